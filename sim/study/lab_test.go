package study_test

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

var coreBundle = sync.OnceValue(func() slates.Data { return slates.Data{Model: movielens.Model(), Ratings: movielens.Ratings()} })

func coreMust[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func coreLab(options study.Options) *study.Lab { return coreMust(study.NewLab(coreBundle(), options)) }

func coreScenario(settings string) scenario.Scenario {
	return coreMust(scenario.ParseStrict("v=1&" + settings)).Scenario
}

// coreTour changes the stress, the deck and the seeds, and comes back to each.
func coreTour(lab *study.Lab) (results []any) {
	for _, settings := range []string{"", "sigma=0.5", "regime=shift", "advice=perfect", "seed=3", "slate=6", "regime=benign&sigma=0", "alpha=0.7", "target=uniform", "lambda=0.5", "favoured=Drama", "onset=0.5"} {
		s := coreScenario("horizon=60&seeds=4&" + settings)
		results = append(results, coreMust(lab.Run(context.Background(), s, lab.Policies())),
			coreMust(lab.Grid(context.Background(), s, []float64{0.2}, []float64{0, 0.01})))
	}
	return results
}

func TestResultsDoNotDependOnMemorySchedulerOrCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := coreTour(coreLab(study.Options{}))
	runtime.GOMAXPROCS(4)

	workers := []*study.Lab{coreLab(study.Options{}), coreLab(study.Options{Memory: 1 << 20})}
	backwards := func(_ context.Context, job study.Job) ([][]float64, error) {
		rows := make([][]float64, job.Count)
		for i := job.Count - 1; i >= 0; i-- {
			rows[i] = coreMust(workers[i%2].Compute(job.Task, i))
		}
		return rows, nil
	}
	for name, options := range map[string]study.Options{
		"four cores": {}, "room for two sequences": {Memory: 130_000}, "room for all": {Memory: 1 << 30}, "other labs": {Scheduler: backwards},
	} {
		if !reflect.DeepEqual(coreTour(coreLab(options)), want) {
			t.Errorf("%s gave other results", name)
		}
	}

	shared := coreLab(study.Options{Memory: 1 << 20})
	var callers sync.WaitGroup
	for range 3 {
		callers.Go(func() {
			if !reflect.DeepEqual(coreTour(shared), want) {
				t.Error("callers of one lab disturbed each other")
			}
		})
	}
	callers.Wait()
}

func TestASliderLeavesNoTraceInLaterResults(t *testing.T) {
	remembering := coreLab(study.Options{Memory: 1 << 20})
	rapid.Check(t, func(t *rapid.T) {
		s := coreScenario("horizon=30&seeds=2")
		for range 6 {
			// A new max-gap changes none of these results, but has the lab measure them again.
			s.MaxGap = rapid.Float64Range(0, 1).Draw(t, "max-gap")
			switch value := rapid.SampledFrom([]float64{0, 0.01, 0.3}).Draw(t, "value"); rapid.IntRange(0, 3).Draw(t, "slider") {
			case 0:
				s.Alpha = value
			case 1:
				s.Lambda = value
			case 2:
				s.Sigma = value
			default:
				s.Target = rapid.SampledFrom([]string{"pool", "uniform"}).Draw(t, "target")
			}
			lambdas := []float64{0, s.MaxGap, s.Lambda}
			measure := func(lab *study.Lab) []any {
				return []any{coreMust(lab.Grid(t.Context(), s, []float64{s.Alpha}, lambdas)), coreMust(lab.Run(t.Context(), s, study.PaperPolicies()))}
			}
			if !reflect.DeepEqual(measure(remembering), measure(coreLab(study.Options{}))) {
				t.Fatalf("%s differs from a fresh lab's", s.Link())
			}
		}
	})
}

func TestALabRemembersResultsButNotFailures(t *testing.T) {
	worker, jobs := coreLab(study.Options{}), 0
	lab := coreLab(study.Options{Scheduler: func(ctx context.Context, job study.Job) ([][]float64, error) {
		jobs++
		return [][]float64{coreMust(worker.Compute(job.Task, 0))}, ctx.Err()
	}})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	const base = "horizon=20&seeds=1&"
	for _, l := range []*study.Lab{lab, worker} {
		if _, err := l.Frontier(cancelled, coreScenario(base)); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelling gave %v", err)
		}
	}
	for _, step := range []struct {
		settings string
		jobs     int
	}{{"", 2}, {"alpha=0.9&lambda=1", 2}, {"view=noise", 2}, {"sigma=0.3", 3}, {"", 3}} {
		if coreMust(lab.Frontier(t.Context(), coreScenario(base+step.settings))); jobs != step.jobs {
			t.Errorf("after %q there were %d jobs, want %d", step.settings, jobs, step.jobs)
		}
	}
}

func TestALabRefusesBeforeItWorks(t *testing.T) {
	lab := coreLab(study.Options{Scheduler: func(context.Context, study.Job) ([][]float64, error) {
		return nil, errors.New("work began")
	}})
	if shape := coreMust(lab.Shape(scenario.Default())); shape.Favoured != "Action" || shape.Rounds != 2000 || shape.Candidates != 24_000 {
		t.Errorf("the default's shape is %+v", shape)
	}
	for settings, want := range map[string]string{
		"horizon=1000000&seeds=21": "252,000,000 candidates, past the limit of 250,000,000",
		"favoured=Opera":           `"Opera"`,
		"slates=a&horizon=2000":    "made on a slate log", // and deals like the default, which the lab remembers
	} {
		if _, err := lab.Run(t.Context(), coreScenario(settings), lab.Policies()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", settings, err, want)
		}
	}
}

func TestAnEntrantNeedsAnIDOfItsOwnAndItsErrorsNameIt(t *testing.T) {
	broken := func(study.Setup) (alloc.Policy, error) { return nil, errors.New("no luck") }
	for _, entrant := range []study.Entrant{{ID: study.FairLA, New: broken}, {New: broken}, {ID: "mine"}} {
		if _, err := study.NewLab(coreBundle(), study.Options{Entrants: []study.Entrant{entrant}}); err == nil {
			t.Errorf("the entrant %q was accepted", entrant.ID)
		}
	}
	lab := coreLab(study.Options{Entrants: []study.Entrant{{ID: "mine", New: broken}}})
	for id, want := range map[string]string{"mine": "mine: no luck", "yours": `hindsight, custom, mine, got "yours"`} {
		if _, err := lab.Run(t.Context(), coreScenario("horizon=5"), []string{id}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
