package study_test

import (
	"context"
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// plainScorer returns a function that measures FAIR-LA on the seeds of a fold
// with the plain allocator, and none of the lab.
func plainScorer(s scenario.Scenario, regime string, fold study.Fold) func(alpha, lambda float64) study.RegimeScore {
	s.Regime = regime
	var sequences []*instance.Sequence
	for seed := fold.First; seed <= fold.Last; seed++ {
		sequence, _, err := slates.Generate(filmData(), s, seed)
		sequences = append(sequences, sure(sequence, err))
	}
	return func(alpha, lambda float64) study.RegimeScore {
		var crs, gaps []float64
		for _, sequence := range sequences {
			target := sequence.Pool()
			outcome := sure(sequence.Play(sure(alloc.New(alloc.Config{Alpha: alpha, Lambda: lambda, Target: target})), target))
			crs, gaps = append(crs, outcome.Welfare/sequence.Optimum()), append(gaps, outcome.Ledger.Gap())
		}
		return study.RegimeScore{Regime: regime, CR: study.NewEstimate(crs), Gap: study.NewEstimate(gaps)}
	}
}

func TestTuneAgainstBruteForce(t *testing.T) {
	for scope, regimes := range map[string][]string{"regime": {"adversarial"}, "worst": {"benign", "adversarial", "shift"}} {
		lab, s := onFilms()
		s.Scope, s.MaxGap = scope, 0.04
		tuning := sure(lab.Tune(t.Context(), s, nil))
		seen, held := study.Fold{Unit: "seed", First: 1, Last: 3}, study.Fold{Unit: "seed", First: 4, Last: 6}
		if tuning.ChosenOn != seen || tuning.HeldOut != held {
			t.Fatalf("%s: the folds are %v and %v", scope, tuning.ChosenOn, tuning.HeldOut)
		}

		var scorers []func(alpha, lambda float64) study.RegimeScore
		for i, regime := range regimes {
			onSeen, onHeld := plainScorer(s, regime, seen), plainScorer(s, regime, held)
			scorers = append(scorers, onSeen)
			for _, tryout := range []study.Tryout{tuning.Choice, tuning.Current} {
				if !reflect.DeepEqual(tryout.ChosenOn[i], onSeen(tryout.Alpha, tryout.Lambda)) ||
					!reflect.DeepEqual(tryout.HeldOut[i], onHeld(tryout.Alpha, tryout.Lambda)) {
					t.Errorf("%s: the plain allocator does not give %+v in %s", scope, tryout, regime)
				}
			}
		}
		// A setting's worth is its lowest CR, or 0 if any regime may miss the limit.
		worth := func(alpha, lambda float64) float64 {
			lowest := math.Inf(1)
			for _, scorer := range scorers {
				score := scorer(alpha, lambda)
				if score.Gap.High > s.MaxGap {
					return 0
				}
				lowest = min(lowest, score.CR.Mean)
			}
			return lowest
		}
		best := 0.0
		for _, alpha := range study.Alphas() {
			for _, lambda := range study.Lambdas() {
				best = max(best, worth(alpha, lambda))
			}
		}
		for _, finer := range tuning.Points[len(study.Alphas())*len(study.Lambdas()):] {
			best = max(best, worth(finer.Alpha, finer.Lambda))
		}
		if got := worth(tuning.Choice.Alpha, tuning.Choice.Lambda); !tuning.Met || got != best || best == 0 {
			t.Errorf("%s: the choice is worth %v (met: %v), and the best %v", scope, got, tuning.Met, best)
		}
	}
}

// steadyDuels are rounds in which A leads B by 0.3 in advice, and B pays nothing.
func steadyDuels(rounds int) [][2]float64 {
	return slices.Repeat([][2]float64{{0.8, 0}}, rounds)
}

func TestTuneRefinesLambda(t *testing.T) {
	// Where every pick of B costs reward, the best is to serve A up to the limit:
	// 70 of 100 rounds. A's lead settles at (1 − α)·0.3/λ picks and must be 40. No
	// point of the grid has that: the nearest below it is 0.4·0.3/0.00316 = 38.
	lab, s := onLog(duels(steadyDuels(200)...), nil)
	s.MaxGap = 0.2
	tuning := sure(lab.Tune(t.Context(), s, nil))
	if got := tuning.Choice.ChosenOn[0].CR.Mean; got != 0.7 || !tuning.Met || !tuning.Holds {
		t.Errorf("α %v and λ %v earn %v (met %v, holds %v), want 0.7", tuning.Choice.Alpha, tuning.Choice.Lambda, got, tuning.Met, tuning.Holds)
	}
	if slices.Contains(study.Lambdas(), tuning.Choice.Lambda) {
		t.Errorf("λ %v is on the coarse grid", tuning.Choice.Lambda)
	}
}

func TestLaterRoundsDoNotAffectTheChoice(t *testing.T) {
	tune := func(later [][2]float64, laterGroup int) *study.Tuning {
		log := duels(append(steadyDuels(100), later...)...)
		log.Candidates[len(log.Candidates)-1].Group = laterGroup // moves the whole log's pool
		lab, s := onLog(log, nil)
		s.MaxGap = 0.2
		return sure(lab.Tune(t.Context(), s, nil))
	}
	alike, keener := tune(steadyDuels(100), 1), tune(slices.Repeat([][2]float64{{1, 1}}, 101), 0)
	if !reflect.DeepEqual(alike.Points, keener.Points) || alike.Choice.Alpha != keener.Choice.Alpha || alike.Choice.Lambda != keener.Choice.Lambda {
		t.Errorf("the choice moved from %+v to %+v", alike.Choice, keener.Choice)
	}
	if want := (study.Fold{Unit: "round", First: 101, Last: 201}); keener.HeldOut != want || !keener.Met || keener.Holds {
		t.Errorf("held out %v (met %v, holds %v), want a miss on %v, where A leads by more", keener.HeldOut, keener.Met, keener.Holds, want)
	}
}

func TestHeldOutSeedsDoNotAffectTheChoice(t *testing.T) {
	worker, s := onFilms()
	s.MaxGap = 0.04
	// This lab reports a CR and a gap of 1 for every seed past the scenario's.
	lab := sure(study.NewLab(filmData(), study.Options{Scheduler: func(_ context.Context, job study.Job) (rows [][]float64, _ error) {
		var task struct{ Kind, Link string }
		sure(0, json.Unmarshal([]byte(job.Task), &task))
		first := sure(scenario.ParseStrict(task.Link)).Scenario.Seed
		for i := range job.Count {
			row := sure(worker.Compute(job.Task, i))
			if first+i >= s.Seed+s.Seeds && task.Kind == "study.gridTask" {
				copy(row[1:], slices.Repeat([]float64{1}, len(row))) // the first is the number of points
			}
			rows = append(rows, row)
		}
		return rows, nil
	}}))
	honest, spoilt := sure(worker.Tune(t.Context(), s, nil)), sure(lab.Tune(t.Context(), s, nil))
	if spoilt.Holds || spoilt.Choice.HeldOut[0].Gap.Mean != 1 {
		t.Errorf("the report, %+v, is not from the held-out seeds", spoilt.Choice.HeldOut)
	}
	spoilt.Choice.HeldOut = honest.Choice.HeldOut
	if !reflect.DeepEqual(spoilt.Choice, honest.Choice) || spoilt.Met != honest.Met {
		t.Errorf("the choice moved from %+v to %+v", honest.Choice, spoilt.Choice)
	}
}

func TestTuneHoldsOutOtherSeeds(t *testing.T) {
	for _, c := range []struct{ seed, seeds, first, last int }{{7, 1, 8, 8}, {1e9, 2, 1e9 - 2, 1e9 - 1}} {
		lab, s := onFilms()
		s.Seed, s.Seeds = c.seed, c.seeds
		if got := sure(lab.Tune(t.Context(), s, nil)).HeldOut; got.First != c.first || got.Last != c.last {
			t.Errorf("%+v: held out %v", c, got)
		}
	}
}

func TestTuneReportsTheClosestIfNothingMeetsTheLimit(t *testing.T) {
	// Five rounds split 3 to 2 at best: a gap of 0.1.
	lab, s := onLog(duels(steadyDuels(10)...), nil)
	s.MaxGap, s.Scope = 0.05, "worst"
	var steps []int
	tuning := sure(lab.Tune(t.Context(), s, func(done, total int) { steps = append(steps, total-done) }))
	if tuning.Met || tuning.Holds || len(tuning.Choice.ChosenOn) != 2 {
		t.Fatalf("got %+v, want a miss in the log's two regimes", tuning)
	}
	for _, score := range tuning.Choice.ChosenOn {
		if math.Abs(score.Gap.Mean-0.1) > 1e-12 {
			t.Errorf("the closest has a gap of %v in %s, want 0.1", score.Gap.Mean, score.Regime)
		}
	}
	if want := []int{18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1}; !slices.Equal(steps, want) {
		t.Errorf("the steps left were %v, want %v", steps, want)
	}
}

func TestTuneRefuses(t *testing.T) {
	refuses := func(lab *study.Lab, s scenario.Scenario, want string) {
		t.Helper()
		if _, err := lab.Tune(t.Context(), s, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	lab, s := onFilms()
	s.Horizon, s.Seeds, s.Scope = 1_000_000, 20, "worst"
	refuses(lab, s, "this study would go through")

	lab, s = onLog(duels(steadyDuels(1)...), nil)
	refuses(lab, s, "at least 2 rounds")

	log := duels(steadyDuels(2)...)
	log.Rewards[2] = 0
	lab, s = onLog(log, nil)
	refuses(lab, s, "every reward is 0 in rounds 2 to 2")
}
