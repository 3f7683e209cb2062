package study_test

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slatelog"
	"github.com/slatewise/slatewise/sim/study"
)

func tuneOn(t *testing.T, log *instance.Sequence, settings string) *study.Tuning {
	t.Helper()
	return sure(labOn(log).Tune(t.Context(), sure(scenario.ParseStrict("v=1&slates=log&"+settings)).Scenario, nil))
}

func configOf(r study.Recommendation, groups int) alloc.Config {
	return alloc.Config{Alpha: r.Alpha, Lambda: r.Lambda, Tolerance: r.Tolerance, Target: equalShares(groups)}
}

// bestWithin finds by brute force the most that a setting earns within a limit on the gap.
func bestWithin(known *instance.Sequence, limit float64) (best float64) {
	for _, alpha := range []float64{0, 0.2} {
		for _, lambda := range study.Lambdas()[3:11] {
			for _, tolerance := range []float64{0, 0.8 * limit, 0.95 * limit} {
				config := alloc.Config{Alpha: alpha, Lambda: lambda, Tolerance: tolerance, Target: equalShares(len(known.Groups))}
				if reward, shares := serve(known, config); gapFromEqual(shares) <= limit {
					best = max(best, reward)
				}
			}
		}
	}
	return best
}

func TestOnRareClicksTheRecommendationEarnsNearlyTheBest(t *testing.T) {
	logs := logCount(t, 3, 30)
	for _, open := range shops {
		source, tr := open(4), traffic{rounds: 20_000, explore: 0.2}
		fresh := source.known(traffic{rounds: 40_000}, -1)
		best, mean, least := bestWithin(fresh, 0.02), 0.0, 1.0
		for seed := range logs {
			r := tuneOn(t, tr.logged(source.known(tr, seed), seed), "baseline=fitted&target=uniform&max-gap=0.02").Recommended
			reward, shares := serve(fresh, configOf(r, 4))
			if mean, least = mean+reward/best/float64(logs), min(least, reward/best); r.Alpha > 0.9 || !r.Met || gapFromEqual(shares) > 0.02 {
				t.Errorf("%s, seed %d: %+v has a gap of %v in service", source.name, seed, configOf(r, 4), gapFromEqual(shares))
			}
		}
		if t.Logf("%s: the recommendation earns %.4f of the best on average, and %.4f at least", source.name, mean, least); mean < 0.97 {
			t.Error("that is under 0.97")
		}
	}
}

func TestTheRecommendationHoldsInService(t *testing.T) {
	logs := logCount(t, 1, 8)
	for _, open := range shops {
		for _, groups := range []int{4, 20, 100} {
			source := open(groups)
			later, furthest, widest, least := source.known(traffic{rounds: 150_000}, -1), 0.0, 0.0, 1.0
			for seed := range logs {
				r := tuneOn(t, source.known(traffic{rounds: 10_000}, seed), "target=uniform&max-gap=0.02").Recommended
				reward, shares := serve(later, configOf(r, groups))
				if r.HeldOut[0].Gap.Mean > 0.02 || r.Starved != nil {
					t.Errorf("%s, %d groups: got %+v", source.name, groups, r)
				}
				furthest = max(furthest, math.Abs(reward/later.Optimum()-r.HeldOut[0].CR.Mean))
				widest, least = max(widest, gapFromEqual(shares)), min(least, slices.Min(shares)*float64(groups))
			}
			t.Logf("%s, %d groups: CR is at most %.4f from the promise, the gap at most %.4f, and a group gets at least %.3f of its due", source.name, groups, furthest, widest, least)
			if furthest > 0.015 || widest > 0.02 || least < 0.5 {
				t.Error("that breaks the promise")
			}
		}
	}
}

func TestAFallbackThatKnowsMoreMovesAlphaOnlyOnEvidence(t *testing.T) {
	known := rankerShop(4).known(traffic{rounds: 2000}, 1)
	if r := tuneOn(t, known, "target=uniform&alpha=0.55").Recommended; r.Alpha != 0.55 {
		t.Errorf("the fallback is constant, but α moved to %v", r.Alpha)
	}
	if r := tuneOn(t, known, "target=uniform&alpha=1").Recommended; r.Alpha != 0 {
		t.Errorf("α 1 throws the model away, but it became %v", r.Alpha)
	}
	for row, chance := range known.Rewards {
		known.Candidates[row].Fallback = min(10*chance, 1)
	}
	if r := tuneOn(t, known, "target=uniform").Recommended; r.Alpha < 0.6 || r.Alpha == 1 {
		t.Errorf("the fallback is the truth, but α is %v", r.Alpha)
	}
	tuning := tuneOn(t, traffic{explore: 0.2}.logged(known, 1), "target=uniform&baseline=fitted")
	if r := tuning.Recommended; r.Alpha > 0.2 || r.Gain.Low > 0 || r.Gain.High < 0 || r.RoundsNeeded < 4000 || r.Today.Policy != study.Logger {
		t.Errorf("about 50 clicks can tell nothing, but got %+v", r)
	}
}

func TestTheRecommendationKeepsToBandsAndSaysWhatCannotBeSupplied(t *testing.T) {
	known := rankerShop(4).known(traffic{rounds: 4000}, 1)
	r := tuneOn(t, known, "at-least=g003=0.2&at-most=g000=0.4&max-gap=0.03").Recommended
	config := alloc.Config{Alpha: r.Alpha, Lambda: r.Lambda, Tolerance: r.Tolerance, Bands: []alloc.Band{{Cap: 0.4}, {Cap: 1}, {Cap: 1}, {Floor: 0.2, Cap: 1}}}
	if _, shares := serve(rankerShop(4).known(traffic{rounds: 40_000}, 2), config); !r.Met || r.Tolerance == 0 || shares[0] > 0.43 || shares[3] < 0.17 {
		t.Errorf("%+v gives %v", config, shares)
	}
	if !slices.IsSortedFunc(r.Prices, func(a, b study.Price) int { return int(math.Copysign(1, a.CR.Mean-b.CR.Mean-1e-3)) }) || len(r.Prices) != 7 {
		t.Errorf("a looser limit should earn no less, but the prices are %+v", r.Prices)
	}
	known.Groups = append(slices.Clone(known.Groups), "rare")
	for row := 0; row < len(known.Candidates); row += 1600 { // it is on 1 slate in 200
		known.Candidates[row].Group = 4
	}
	if r := tuneOn(t, known, "at-least=rare=0.02&max-gap=0.03").Recommended; r.Starved == nil || r.Starved.Group != "rare" || !r.Unsupplied || !r.Met {
		t.Errorf("got %+v", r)
	}
}

// Group B earns 0.2 less, so in the long run each share of the picks that it gets costs that much.
func TestTheRecommendationDoesNotCountTheWarmUp(t *testing.T) {
	log := &instance.Sequence{Groups: []string{"A", "B"}, Names: []string{"x"}, Starts: []int{0}}
	for range 2000 {
		log.Candidates = append(log.Candidates, alloc.Candidate{Advice: 1}, alloc.Candidate{Group: 1, Advice: 0.8})
		log.Rewards, log.Items, log.Starts = append(log.Rewards, 1, 0.8), append(log.Items, 0, 0), append(log.Starts, len(log.Candidates))
	}
	tuning := tuneOn(t, log, "target=uniform&max-gap=0.1")
	r := tuning.Recommended
	if want := 1 - 0.2*(0.5-r.Tolerance); math.Abs(r.HeldOut[0].CR.Mean-want) > 0.001 || r.Tolerance != 0.09 || math.Abs(r.Gain.Mean-(want-1)) > 0.001 {
		t.Errorf("got %+v, want a CR of %v", r, want)
	}
}

func BenchmarkAMillionRowsToARecommendation(b *testing.B) {
	tr := traffic{rounds: 125_000, explore: 0.2}
	b.Run("one pick", func(b *testing.B) { timeTuning(b, tr.logged(newsShop(4).known(tr, 1), 1)) })
	b.Run("lists of 5", func(b *testing.B) { timeTuning(b, clicked(newsShop(4).known(tr, 1), 5, 1)) })
}

func timeTuning(b *testing.B, log *instance.Sequence) {
	var file bytes.Buffer
	sure(0, slatelog.Write(&file, log))
	path := filepath.Join(b.TempDir(), "log.csv")
	sure(0, os.WriteFile(path, file.Bytes(), 0o600))
	for b.Loop() {
		files := sure(sim.Open(b.Context(), sim.Options{Study: study.Options{Memory: 128 << 20}}, path))
		files.Scenario.Target = "uniform"
		sure(files.Lab.Tune(b.Context(), files.Scenario, nil))
	}
}
