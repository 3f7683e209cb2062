package study_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/study"
)

// A coverage gathers one number's estimates over many logs, each with what is true on its slates.
type coverage struct {
	estimates []study.Estimate
	truth     float64 // the sum of those truths
}

func (c *coverage) add(e study.Estimate, truth float64) {
	c.estimates, c.truth = append(c.estimates, e), c.truth+truth
}

// judge holds the intervals to the mean of the truths. The width needed is that of a normal
// interval for the estimates' distance from it.
func (c *coverage) judge(t *testing.T, name string) {
	t.Helper()
	n := float64(len(c.estimates))
	var mean, squares, margin, covered float64
	truth := c.truth / n
	for _, e := range c.estimates {
		mean, squares, margin = mean+e.Mean/n, squares+(e.Mean-truth)*(e.Mean-truth)/n, margin+(e.High-e.Low)/2/n
		if e.Low <= truth && truth <= e.High {
			covered++
		}
	}
	width := margin / (1.96 * math.Sqrt(squares))
	report := fmt.Sprintf("%s: truth %.4f, estimate %.4f ± %.4f, covered in %.0f of %.0f at %.2f times the width needed", name, truth, mean, math.Sqrt(squares), covered, n, width)
	// On few logs, a sound interval can miss by chance what it meets on many.
	slack := 0.0
	if !*thorough {
		slack = 1 / math.Sqrt(n)
	}
	if t.Log(report); covered < (0.9-slack/3)*n || width > 1.5*(1+slack) {
		t.Error(report)
	}
}

func TestIntervalsHoldForRareClicksRawScoresAndLongVisits(t *testing.T) {
	logs := logCount(t, 16, 150)
	for _, open := range shops {
		source := open(4)
		for _, tr := range []traffic{
			{rounds: 10_000, explore: 0.2}, {rounds: 10_000, explore: 0.3, blocked: true},
			{rounds: 10_000, explore: 0.2, visit: 100}, {rounds: 10_000, explore: 0.2, visit: 100, named: true},
		} {
			var advice, fair, lead, gap coverage
			blocked := 0
			for seed := range logs {
				known := source.known(tr, seed)
				run := runOn(t, tr.logged(known, seed), "baseline=fitted&target=uniform", study.Advice, study.FairLA)
				greedy, shares := serve(known, alloc.Config{Target: equalShares(4)})
				even, _ := serve(known, alloc.Config{Alpha: 0.3, Lambda: 0.002, Target: equalShares(4)})
				a, f := run.Of(study.Advice), run.Of(study.FairLA)
				advice.add(a.Reward, greedy/10_000)
				fair.add(f.Reward, even/10_000)
				lead.add(f.Reward.Minus(a.Reward), (even-greedy)/10_000)
				if gap.add(a.Gap, gapFromEqual(shares)); min(a.Reward.Low, f.Reward.Low) < 0 {
					t.Errorf("%+v: the rewards are %+v and %+v", tr, a.Reward, f.Reward)
				}
				if warns(run.Warnings, "never showed some items") {
					blocked++
				}
			}
			name := fmt.Sprintf("%s %+v", source.name, tr)
			advice.judge(t, name+" ADVICE")
			fair.judge(t, name+" FAIR-LA")
			lead.judge(t, name+" FAIR-LA's lead")
			gap.judge(t, name+" ADVICE's gap")
			if t.Logf("%s: %d logs warn of blocked items", name, blocked); tr.blocked && 10*blocked < 9*logs || !tr.blocked && 10*blocked > logs {
				t.Errorf("%s: %d of %d logs warn of blocked items", name, blocked, logs)
			}
		}
	}
}

func TestRawScoresAsABaselineAreWarnedOf(t *testing.T) {
	tr := traffic{rounds: 10_000, explore: 0.3, blocked: true}
	log := tr.logged(rankerShop(4).known(tr, 1), 1)
	raw, fitted := runOn(t, log, "target=uniform", study.Advice), runOn(t, log, "target=uniform&baseline=fitted", study.Advice)
	for _, warning := range []string{"off the scale of the rewards", "self-normalised estimates of ADVICE disagree"} {
		if !warns(raw.Warnings, warning) || warns(fitted.Warnings, warning) {
			t.Errorf("only the raw score should draw %q, but it has %q, and the fit %q", warning, raw.Warnings, fitted.Warnings)
		}
	}
	// The truth is 0.025.
	if got, wrong := fitted.Policies[0].Reward.Mean, raw.Policies[0].Reward.Mean; math.Abs(got-0.025) > 0.005 || wrong < 0.045 {
		t.Errorf("the fit gives %v, and the raw score %v", got, wrong)
	}
}

func TestAGroupThatIsNeverShownIsWarnedOf(t *testing.T) {
	tr := traffic{rounds: 4000, explore: 0.3, blocked: true}
	known := rankerShop(4).known(tr, 1)
	known.Groups = append(slices.Clone(known.Groups), "blocked")
	for row, item := range known.Items {
		if item/10%20 == 7 {
			known.Candidates[row].Group = 4
		}
	}
	log := tr.logged(known, 1)
	log.Items = make([]int32, len(log.Items)) // as in a log with no names for its items
	if run := runOn(t, log, "target=uniform&baseline=fitted", study.FairLA); !warns(run.Warnings, "never showed some items or groups") || !run.Policies[0].Doubtful {
		t.Errorf("the warnings are %q", run.Warnings)
	}
}

func TestAFittedPredictionIsInTheRewardsUnits(t *testing.T) {
	tr := traffic{rounds: 10_000}
	known := rankerShop(4).known(tr, 1)
	truth, _ := serve(known, alloc.Config{Target: equalShares(4)})
	run := runOn(t, tr.logged(known, 1), "baseline=fitted", study.Advice)
	if got := run.Policies[0].Predicted; run.Measure != study.PredictedReward || got.Low > truth/10_000 || got.High < truth/10_000 || got.High > 0.03 {
		t.Errorf("got %+v, want about %v", got, truth/10_000)
	}
}

func TestNoiseAloneMarksNoPointAsPareto(t *testing.T) {
	tr := traffic{rounds: 3000, explore: 1}
	known := rankerShop(4).known(tr, 1)
	for row := range known.Rewards {
		known.Rewards[row] = 0.05 // so fairness is free, and only the fairest setting is worth having
	}
	_, s := onLog(known, nil)
	s.Target, s.Baseline = "uniform", "fitted"
	points := sure(labOn(tr.logged(known, 1)).Frontier(t.Context(), s)).Points
	gaps := map[float64]bool{}
	for _, p := range points {
		if p.Pareto {
			gaps[p.Gap.Mean] = true
		}
	}
	if len(gaps) != 1 {
		t.Errorf("the marked points have the gaps %v", gaps)
	}
}
