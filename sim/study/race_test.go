package study_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// raceDuel offers the same two items in every round. They tie, and A's is worth more.
func raceDuel(rounds int) *instance.Sequence {
	log := &instance.Sequence{Groups: []string{"A", "B"}, Names: []string{"a", "b"}, Starts: []int{0}}
	for range rounds {
		log.Candidates = append(log.Candidates, alloc.Candidate{Group: 0, Advice: 0.25}, alloc.Candidate{Group: 1, Advice: 0.25})
		log.Rewards, log.Items = append(log.Rewards, 1, 0.5), append(log.Items, 0, 1)
		log.Starts = append(log.Starts, len(log.Candidates))
	}
	return log
}

func TestBestRepliesThatGoRoundAreReportedAsACycle(t *testing.T) {
	// B outbids A by a step, and A matches it, until B cannot and drops to 0. Then A
	// does too. So A wins after its own 11 turns, and after B's last.
	lab, s := stockLab(raceDuel(2), "alpha=0&lambda=0")
	got := coreMust(lab.Race(t.Context(), s, nil)).Outcomes[0]
	if got.Ending != study.Cycle || got.Period != 11 || got.Passes != 12 || got.StaysHonest() {
		t.Fatalf("it ends as %q with a period of %d, after %d passes", got.Ending, got.Period, got.Passes)
	}
	if !slices.Equal(got.Least, []float64{0, 0}) || !slices.Equal(got.Most, []float64{0.5, 0.5}) {
		t.Errorf("m runs from %v to %v", got.Least, got.Most)
	}
	if got.Honest.CR.Mean != 1 || math.Abs(got.Inflated.CR.Mean-17.0/22) > 1e-12 || math.Abs(got.Inflated.Exposure[0]-12.0/22) > 1e-12 {
		t.Errorf("honest: %+v; over the cycle: %+v", got.Honest, got.Inflated)
	}
}

// The check inflates a log by hand and runs it, so it shares none of the race's code.
func TestAtAnEquilibriumNoGroupGainsByAnotherMove(t *testing.T) {
	log, _, err := slates.Generate(coreBundle(), coreScenario("regime=benign&sigma=0&horizon=60&slate=6&group-count=3"), 3)
	if err != nil {
		t.Fatal(err)
	}
	for _, settings := range []string{"positions=1", "positions=3", "stock=1"} {
		// An example has no resamples, which would only slow this down.
		lab, s := coreMust(study.NewLab(slates.Data{Log: log}, study.Options{})), coreScenario("example=triangle&race-cost=0.1&"+settings)
		race := coreMust(lab.Race(t.Context(), s, nil))
		inflating := 0
		for _, o := range race.Outcomes {
			if o.Ending != study.Equilibrium || o.Alpha != s.Alpha && o.Lambda > 0 {
				continue
			}
			if !o.StaysHonest() {
				inflating++
			}
			play := func(moves []float64) study.Result {
				inflated, at := *log, s
				inflated.Candidates, at.Alpha, at.Lambda = slices.Clone(log.Candidates), o.Alpha, o.Lambda
				for i, c := range log.Candidates {
					inflated.Candidates[i].Advice = min(c.Advice+moves[c.Group], 1)
				}
				return coreMust(coreMust(study.NewLab(slates.Data{Log: &inflated}, study.Options{})).Run(t.Context(), at, []string{study.FairLA})).Policies[0]
			}
			end := play(o.Most)
			if end.CR.Mean != o.Inflated.CR.Mean || !slices.Equal(end.Exposure, o.Inflated.Exposure) || !slices.Equal(o.Least, o.Most) {
				t.Fatalf("%s: a run gives %+v, and the race %+v", settings, end, o)
			}
			for g, own := range o.Most {
				for hundredths := 0.0; hundredths <= 50; hundredths += 5 {
					moves := slices.Clone(o.Most)
					moves[g] = hundredths / 100
					if gain := play(moves).Exposure[g] - end.Exposure[g] - s.RaceCost*(moves[g]-own); gain > 1e-9 {
						t.Errorf("%s, α %v, λ %v: group %d gains %v by m = %v", settings, o.Alpha, o.Lambda, g, gain, moves[g])
					}
				}
			}
		}
		if inflating == 0 {
			t.Errorf("%s: no equilibrium has any inflation to check", settings)
		}
	}
}

func TestARaceIsTheSameOnWorkersAndIsRemembered(t *testing.T) {
	s, worker, jobs := coreScenario("horizon=20&slate=4&group-count=2&seeds=2"), coreLab(study.Options{Memory: 1 << 20}), 0
	lab := coreLab(study.Options{Scheduler: func(_ context.Context, job study.Job) (rows [][]float64, _ error) {
		jobs++
		for i := range job.Count {
			rows = append(rows, coreMust(worker.Compute(job.Task, i)))
		}
		return rows, nil
	}})
	if !reflect.DeepEqual(coreMust(lab.Race(t.Context(), s, nil)), coreMust(coreLab(study.Options{}).Race(t.Context(), s, nil))) {
		t.Error("workers gave another race")
	}
	before := jobs
	s.Lambda, s.Bias = 0.02, 0.9
	if coreMust(lab.Race(t.Context(), s, nil)); jobs != before {
		t.Errorf("a λ that was among those tried took %d more jobs", jobs-before)
	}
	s.RaceCost = 0.5
	if coreMust(lab.Race(t.Context(), s, nil)); jobs == before {
		t.Error("another cost took no more jobs")
	}
}

func TestOnAProductionLogARaceHasExposureAlone(t *testing.T) {
	lab, s := coreLab(study.Options{Memory: 1 << 20}), coreScenario("horizon=20&slate=4&group-count=2&seeds=1&sigma=0&alpha=0&lambda=0")
	want := coreMust(lab.Race(t.Context(), s, nil)).Outcomes[0]
	s.Explore = 0.2
	got := coreMust(lab.Race(t.Context(), s, nil)).Outcomes[0]
	if !reflect.DeepEqual(got.Turns, want.Turns) || got.StaysHonest() || got.Honest.CR.Samples != nil || got.Inflated.CR.Samples != nil {
		t.Errorf("got %+v, want the turns %+v and no CR", got, want.Turns)
	}
}

func TestARaceCanBeCancelledOrRefused(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	lab, shown := coreLab(study.Options{}), 0
	if _, err := lab.Race(ctx, coreScenario("horizon=20&seeds=1"), func(*study.Race, int) { shown++; cancel() }); !errors.Is(err, context.Canceled) || shown != 1 {
		t.Errorf("after %d passes, got the error %v", shown, err)
	}
	if _, err := lab.Race(t.Context(), coreScenario("horizon=20000"), nil); !errors.Is(err, study.ErrRaceTooLarge) || !strings.Contains(err.Error(), "4,800,000 candidates") {
		t.Errorf("got the error %v", err)
	}
}
