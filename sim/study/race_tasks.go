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

func playInflated(t *runner.Trial, steps []int) problem.TradeOff {
	inflate(t, steps)
	return t.Trace(t.Settings.Alpha, []float64{t.Settings.Lambda})[0]
}

// A replyTask gives Group's exposure at each number of steps, while the others keep
// their Steps.
type replyTask struct {
	Group int
	Steps []int
}

func (task replyTask) Measure(t *runner.Trial) ([]float64, error) {
	if c := t.Conditions(); c.Positions == 1 && !c.SellsOut {
		if l := runner.Derive(t, newLeaders); l.exact(t.Settings.Lambda) {
			return l.exposures(task, t.Settings.Lambda, t.Problem().Owed.Edges(t.Settings.Tolerance)), nil
		}
	}
	return task.play(t), nil
}

func (task replyTask) play(t *runner.Trial) []float64 {
	exposures, steps := make([]float64, raceSteps+1), slices.Clone(task.Steps)
	for own := range exposures {
		steps[task.Group] = own
		exposures[own] = playInflated(t, steps).Exposure[task.Group]
	}
	return exposures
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
		played := playInflated(t, steps)
		mean.CR, mean.Gap = mean.CR+played.Earned/count, mean.Gap+played.Gap/count
		for g, exposure := range played.Exposure {
			mean.Exposure[g] += exposure / count
		}
	}
	return mean, nil
}
