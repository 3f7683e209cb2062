package study_test

import (
	"math"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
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
	for _, alpha := range []float64{0, 0.2, 0.5} {
		for _, lambda := range study.Lambdas()[1:12] {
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
	logs := logCount(t, 4, 40)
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
	logs := logCount(t, 1, 10)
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
