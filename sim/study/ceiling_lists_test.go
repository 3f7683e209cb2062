package study_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func TestHindsightOnListsGivesTheReferenceResults(t *testing.T) {
	checked := 0
	for _, c := range cases.AllBeyond() {
		want, ok := c.Policies[study.Hindsight]["cr"]
		if !ok {
			continue
		}
		checked++
		s := coreScenario("slates=a&" + c.Settings)
		run := coreMust(coreMust(study.NewLab(slates.Data{Log: c.Sequence}, study.Options{})).Run(t.Context(), s, []string{study.Hindsight, study.FairLA}))
		got := run.Policies[0]
		if !(math.Abs(got.CR.Mean-want) <= 1e-9) || got.Gap.Mean > s.MaxGap || got.DualityGap == nil || *got.DualityGap > 1e-9 {
			t.Errorf("%s, %s: got %+v, want a CR of %v", c.Log, c.Settings, got, want)
		}
		if encoded := string(coreMust(json.Marshal(run))); strings.Count(encoded, `"duality_gap":`) != 1 {
			t.Errorf("only HINDSIGHT has a duality gap, yet got %s", encoded)
		}
	}
	if checked != 5 {
		t.Errorf("checked %d entries, want 5", checked)
	}
}

// With weights of 2/3 and 1/3, A is on top in 4 of 5 lists at a gap of 0.1.
func TestPlannerOnListsFollowsItsScoresAndEarnsTheRewards(t *testing.T) {
	log, _, _ := slates.Example("corollary4") // A earns 1 and B 0, but B has the better fallback
	lab := coreMust(study.NewLab(slates.Data{Log: log}, study.Options{}))
	run := coreMust(lab.Run(t.Context(), coreScenario("slates=a&positions=2&attention=inverse&alpha=1&max-gap=0.1"), []string{study.Hindsight, study.Planner}))
	for i, first := range []float64{0.6, 0.4} {
		got := run.Policies[i]
		for name, off := range map[string]float64{
			"welfare": got.Welfare.Mean - first, "CR": got.CR.Mean - first/(2.0/3), "NDCG": got.NDCG.Mean - first/(2.0/3),
			"exposure": got.Exposure[0] - first, "gap": got.Gap.Mean - 0.1, "least served": got.LeastServed.Mean - 0.8,
		} {
			if !(math.Abs(off) <= 1e-12) {
				t.Errorf("%s's %s is off by %v", got.Policy, name, off)
			}
		}
	}
}

func TestNoPolicyWithinTheGapBeatsHindsightOnLists(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		log, _ := cases.Draw(t, cases.Shape{Rounds: 12, Groups: 4, Slate: 6})
		if log.Optimum() == 0 {
			t.Skip()
		}
		lab := coreMust(study.NewLab(slates.Data{Log: log}, study.Options{}))
		s := coreScenario("slates=a&target=uniform&max-gap=1")
		s.Positions, s.Lambda = rapid.IntRange(2, 5).Draw(t, "positions"), rapid.SampledFrom([]float64{0.05, 1}).Draw(t, "lambda")
		s.Attention = rapid.SampledFrom([]string{"log", "inverse", "geometric", "flat"}).Draw(t, "attention")
		s.Advice = rapid.SampledFrom([]string{"model", "perfect"}).Draw(t, "advice")
		id := rapid.SampledFrom(append(study.BuiltInPolicies(), "per-list")).Draw(t, "policy")
		rival := coreMust(lab.Run(t.Context(), s, []string{id})).Policies[0]
		if id == study.Hindsight && (rival.CR.Mean != 1 || rival.NDCG.Mean != 1) {
			t.Fatalf("with no limit, HINDSIGHT has %+v", rival)
		}
		s.MaxGap = rival.Gap.Mean
		if best := coreMust(lab.Run(t.Context(), s, []string{study.Hindsight})).Policies[0]; best.Unreachable || best.CR.Mean < rival.CR.Mean-1e-9 || best.Gap.Mean > s.MaxGap+1e-12 {
			t.Fatalf("%s has a CR of %v at a gap of %v, and HINDSIGHT %+v", id, rival.CR.Mean, s.MaxGap, best)
		}
	})
}

// Both candidates are shown, so A gets at most 2/3 of the 0.9 that it is owed.
func TestACurveOnListsStartsAtTheSmallestGap(t *testing.T) {
	log, _, _ := slates.Example("corollary4")
	lab := coreMust(study.NewLab(slates.Data{Log: log}, study.Options{}))
	s := coreScenario("slates=a&positions=2&attention=inverse&target=" + log.Groups[0] + "=0.9," + log.Groups[1] + "=0.1")
	curve := coreMust(lab.Curves(t.Context(), s, []string{study.Planner}))[0]
	result := coreMust(lab.Run(t.Context(), s, []string{study.Planner})).Policies[0]
	if math.Abs(curve.SmallestGap-(0.9-2.0/3)) > 1e-12 || curve.Points[0].Value != 0.3 || !result.Unreachable || result.SmallestGap != curve.SmallestGap {
		t.Errorf("got the curve %+v and the result %+v", curve, result)
	}
}

func TestReplayLeavesOutAMixtureOfLists(t *testing.T) {
	replay := coreMust(coreLab(study.Options{}).Replay(coreScenario("horizon=20&positions=3"), []string{study.FairLA, study.Hindsight}))
	if len(replay.Policies) != 1 {
		t.Errorf("it replays %v", replay.Policies)
	}
}
