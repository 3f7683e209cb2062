package study

import (
	"errors"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/metric"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A fairness is the key of the metric that reward is traded against.
type fairness string

const byGap fairness = metric.Gap

func fairnessOf(s scenario.Scenario) fairness {
	return fairness(strings.ReplaceAll(s.Get("fairness"), "-", "_"))
}

// check refuses a measure that has no meaning under the plan.
func (f fairness) check(plan *runner.Plan) error {
	if f == metric.LeastServed && plan.Bands != nil && !slices.ContainsFunc(plan.Bands, func(b alloc.Band) bool { return b.Floor > 0 }) {
		return errors.New("fairness is least-served, but no group has a floor above 0: set at-least, or measure fairness by the gap")
	}
	return nil
}

// named returns the key for a result's JSON, which leaves the usual one out.
func (f fairness) named() string {
	if f == byGap {
		return ""
	}
	return string(f)
}

// A tradeOff is all that a grid or a curve measures of one setting. It needs no picks.
type tradeOff struct {
	Earned, Gap float64
	// Unfairness is the chosen measure, negated if more of it is fairer.
	Unfairness float64
}

func (f fairness) tradeOff(p *problem.Problem, t problem.TradeOff) tradeOff {
	if f == byGap {
		return tradeOff{t.Earned, t.Gap, t.Gap}
	}
	return tradeOff{t.Earned, t.Gap, f.oriented(metric.Find(string(f)).OfShares(p.Owed, t.Exposure))}
}

// oriented turns a value of the measure into an Unfairness, and back.
func (f fairness) oriented(x float64) float64 {
	if f == metric.LeastServed {
		return -x
	}
	return x
}

// perfect returns the Unfairness of a policy that gives every group just its due.
func (f fairness) perfect() float64 {
	if f == metric.LeastServed {
		return -1
	}
	return 0
}

// Evenness holds the measure that the scenario's fairness chose, if that is not the gap.
type Evenness struct {
	Gini        Estimate `json:"gini,omitzero"`
	LeastServed Estimate `json:"least_served,omitzero"`
}

// evenness sums up the chosen measure of one setting.
func evenness[R any](f fairness, results runner.Results[R], of func(R) tradeOff) Evenness {
	value := func(r R) float64 { return f.oriented(of(r).Unfairness) }
	switch f {
	case metric.Gini:
		return Evenness{Gini: estimate(results, value)}
	case metric.LeastServed:
		return Evenness{LeastServed: estimate(results, value)}
	}
	return Evenness{}
}

// Or returns the measure that was chosen: the one that e holds, or else gap.
func (e Evenness) Or(gap Estimate) Estimate {
	switch {
	case e.Gini.Samples != nil:
		return e.Gini
	case e.LeastServed.Samples != nil:
		return e.LeastServed
	}
	return gap
}
