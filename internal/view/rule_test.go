package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func TestARulesSentenceClaimsOnlyWhatWasMeasured(t *testing.T) {
	for _, c := range []struct {
		settings string
		verdict  study.RuleVerdict
		want     string
	}{
		{"", study.RuleVerdict{OverFair: about(0.01, 0.002), UnderPlanner: about(0.02, 0.002)},
			"At the same gap, 0.030, your rule earns 0.010 more than FAIR-LA at α 0.3, and 0.020 less than PLANNER, which has that α too."},
		{"alpha=0", study.RuleVerdict{OverFair: about(-0.001, 0.002), UnderPlanner: about(-0.02, 0.002)},
			"At the same gap, 0.030, your rule earns within 0.003 of FAIR-LA at α 0 (too close to call), and 0.020 more than PLANNER, which has that α too."},
		{"stock=2", study.RuleVerdict{OverFair: about(0, 0), UnderPlanner: about(0.02, 0.002)},
			"At the same gap, 0.030, your rule earns the same as FAIR-LA at α 0.3, and 0.020 less than PLANNER, which has that α too and the stock, but ignores the gap."},
		{"", study.RuleVerdict{OverFair: exactly(-0.01), UnderPlanner: exactly(0), Measure: study.PredictedReward},
			"At the same gap, 0.030, your rule is predicted by the advice to earn 0.010 less a round than FAIR-LA at α 0.3, and the same as PLANNER, which has that α too. There is no interval, so this may be chance."},
		{"", study.RuleVerdict{OverFair: about(0.01, 0.002), UnderPlanner: about(0, 0), Measure: study.EstimatedReward, Doubtful: true},
			"At the same gap, 0.030, your rule is estimated to earn 0.010 more a round than FAIR-LA at α 0.3, and the same as PLANNER, which has that α too. The log tells too little of the rule's picks for this to be relied on."},
		{"", study.RuleVerdict{OverFair: about(-0.01, 0.002), UnderPlanner: about(0, 0), FairGap: exactly(0.04), Tighter: 2, Sequences: 5},
			"At a gap of 0.030, your rule earns 0.010 less than FAIR-LA at α 0.3, and the same as PLANNER, which has that α too. No λ gives FAIR-LA so small a gap on 2 of the 5 sequences, so it is taken at its smallest. Its gap is then 0.040."},
		{"", study.RuleVerdict{OverFair: about(-0.01, 0.002), UnderPlanner: about(0, 0), FairGap: exactly(0.02), Looser: 5, Sequences: 5},
			"At a gap of 0.030, your rule earns 0.010 less than FAIR-LA at α 0.3, and the same as PLANNER, which has that α too. FAIR-LA is fairer even at λ 0, so it is taken there. Its gap is then 0.020."},
		{"", study.RuleVerdict{OverFair: about(0.01, 0.002), NoPlanner: "No.", Best: &study.BestAlpha{Alpha: 0.3}},
			"At the same gap, 0.030, your rule earns 0.010 more than FAIR-LA at α 0.3. No other α serves FAIR-LA better. No."},
		{"", study.RuleVerdict{OverFair: about(0.01, 0.002), NoPlanner: "No.", Best: &study.BestAlpha{Alpha: 0.8, OverFair: about(0, 0), FairGap: exactly(0.03)}},
			"At the same gap, 0.030, your rule earns 0.010 more than FAIR-LA at α 0.3. FAIR-LA's best α is 0.8, and your rule earns the same as FAIR-LA there. No."},
		{"", study.RuleVerdict{OverFair: about(0.01, 0.002), NoPlanner: "No.", Best: &study.BestAlpha{Alpha: 1, OverFair: about(-0.04, 0.002), FairGap: exactly(0.01)}},
			"At the same gap, 0.030, your rule earns 0.010 more than FAIR-LA at α 0.3. FAIR-LA's best α is 1, with a gap of 0.010, and your rule earns 0.040 less than FAIR-LA there. No."},
	} {
		c.verdict.Gap = exactly(0.03)
		expect(t, RuleSentence(&c.verdict, linkOf(t, c.settings).Scenario), c.want)
	}
}

func TestEditingARuleMeasuresOnlyItsVerdictAndCurve(t *testing.T) {
	v := filmViewer(t)
	renderSmall(t, v, "policies=fairco,planner&rule=advice")
	partials, whole := renderSmall(t, v, "policies=fairco,planner&rule=(1-alpha)*advice+alpha*fallback-lambda*queue&pin.horizon=150&pin.seeds=3")
	if len(partials) != 2 || partials[0].Progress.Label != "Matching FAIR-LA to your rule's gap" || partials[1].Progress.Label != "Tracing CUSTOM" {
		t.Errorf("the steps are %q", steps(partials))
	}
	blocks := byID(t, whole.Blocks)
	expectIn(t, byID(t, partials[0].Blocks)["rule"].Text, "Comparing your rule", true)
	expectIn(t, blocks["rule"].Text, "earns the same as FAIR-LA", true)
	expectIn(t, legend(blocks["frontier"].Figure), "CUSTOM as λ varies", true)
	expectIn(t, blocks["results"].Text, "rule none (now (1-alpha)", true)
}

func TestEveryViewTakesARuleThatHasNoMeaning(t *testing.T) {
	v := filmViewer(t)
	for _, view := range []string{"noise", "replay", "frontier"} {
		_, whole := render(t, v, "horizon=20&seeds=2&rule=left-lambda&view="+view)
		if view == "frontier" {
			expectIn(t, byID(t, whole.Blocks)["rule"].Text, "stock is unlimited", true)
		}
	}
}
