package study

import (
	"fmt"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/attention"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// An estimate from clicks on lists is only as right as the attention curve, and the log cannot
// tell which curve is right. So each verdict is tried again under the others, on the same picks.

// judged are the pairs of policies that verdicts compare.
var judged = [][2]string{{FairLA, Advice}, {FairLA, Logger}, {Custom, FairLA}, {Custom, Advice}}

// flipWarnings warns of the first of a run's verdicts that another curve would change.
func flipWarnings(s scenario.Scenario, run *Run, results runner.Results[[]policyResult]) []string {
	place := func(id string) int {
		return slices.IndexFunc(run.Policies, func(r Result) bool { return r.Policy == id && r.Measured() })
	}
	for _, pair := range judged {
		a, b := place(pair[0]), place(pair[1])
		if a < 0 || b < 0 {
			continue
		}
		both := results.SeedsOnlyIf(func(r []policyResult) bool { return r[a].Failed || r[b].Failed })
		curves := runner.Part(both, func(r []policyResult) [2][]float64 { return [2][]float64{r[a].UnderCurves, r[b].UnderCurves} })
		lead := run.Policies[a].Earned().Minus(run.Policies[b].Earned())
		if warning := flipWarning(s, Describe(pair[0]).Label, Describe(pair[1]).Label, lead, curves); warning != nil {
			return warning
		}
	}
	return nil
}

// flipWarning is for the lead of one policy over another. Results has what each of the two
// earns under every curve, which is nothing unless the rewards are clicks on lists.
func flipWarning(s scenario.Scenario, one, other string, lead Estimate, results runner.Results[[2][]float64]) []string {
	remedy := ""
	if slices.Contains(attention.Curves, s.Get("attention")) {
		remedy = " Set attention to your own weights if you have measured them, as by swapping positions at random."
	}
	for i := range results.Seeds[0][0] {
		under := estimate(results, func(r [2][]float64) float64 { return r[0][i] - r[1][i] })
		// A lead at the edge of the noise would flip at any touch, which says nothing of the curve.
		moved := math.Abs(under.Mean-lead.Mean) > min(lead.High-lead.Mean, under.High-under.Mean)
		if moved && standing(under) != standing(lead) {
			return []string{fmt.Sprintf("The verdict depends on the attention curve, which this log cannot check. With attention %s, %s earns %s %s. With %s, the same lists earn %s it.%s",
				s.Get("attention"), one, standing(lead), other, attention.Curves[i], standing(under), remedy)}
		}
	}
	return nil
}

// standing puts a difference in reward into words.
func standing(lead Estimate) string {
	switch {
	case lead.Low > roundingError:
		return "more than"
	case lead.High < -roundingError:
		return "less than"
	}
	return "about as much as"
}
