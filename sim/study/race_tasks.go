package study

import (
	"slices"

	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
)

// inflate has each group inflate its advice by so many steps.
func inflate(t *runner.Trial, steps []int) {
	hundredths := make([]byte, len(steps))
	for g, n := range steps {
		hundredths[g] = byte(n * raceStep)
	}
	stress := t.Stress
	stress.Inflation = generate.Inflation(hundredths)
	t.Restress(stress)
}

func playInflated(t *runner.Trial, steps []int) (problem.Metrics, error) {
	inflate(t, steps)
	played, err := t.PlayFair(t.Settings.Alpha, []float64{t.Settings.Lambda})
	if err != nil {
		return problem.Metrics{}, err
	}
	return played[0], nil
}

// A replyTask gives Group's exposure at each number of steps, while the others keep
// their Steps.
type replyTask struct {
	Group int
	Steps []int
}

func (task replyTask) Measure(t *runner.Trial) ([]float64, error) {
	if c := t.Conditions(); c.Positions == 1 && !c.Stocked {
		if l := runner.Derive(t, newLeaders); l.exact(t.Settings.Lambda) {
			return l.exposures(task, t.Settings.Lambda, t.Settings.Target), nil
		}
	}
	return task.play(t)
}

func (task replyTask) play(t *runner.Trial) ([]float64, error) {
	exposures, steps := make([]float64, raceSteps+1), slices.Clone(task.Steps)
	for own := range exposures {
		steps[task.Group] = own
		metrics, err := playInflated(t, steps)
		if err != nil {
			return nil, err
		}
		exposures[own] = metrics.Exposure[task.Group]
	}
	return exposures, nil
}

// An inflatedTask gives FAIR-LA's mean metrics over several states of a race, each
// of which has every group's steps.
type inflatedTask struct{ States [][]int }

type inflatedResult struct {
	CR, Gap  float64
	Exposure []float64
}

func (task inflatedTask) Measure(t *runner.Trial) (inflatedResult, error) {
	mean, count := inflatedResult{Exposure: make([]float64, len(t.Settings.Target))}, float64(len(task.States))
	for _, steps := range task.States {
		metrics, err := playInflated(t, steps)
		if err != nil {
			return mean, err
		}
		mean.CR, mean.Gap = mean.CR+metrics.CR/count, mean.Gap+metrics.Gap/count
		for g, exposure := range metrics.Exposure {
			mean.Exposure[g] += exposure / count
		}
	}
	return mean, nil
}
