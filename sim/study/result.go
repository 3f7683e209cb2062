package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/logged"
	"github.com/slatewise/slatewise/sim/internal/metric"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
)

// A Result is one policy's part of a Run. Metric gives any of its metrics by key.
type Result struct {
	Policy   string    `json:"policy"`
	Exposure []float64 `json:"exposure,omitempty"`
	Welfare  Estimate  `json:"welfare,omitzero"` // W
	CR       Estimate  `json:"cr,omitzero"`
	PerRound
	Gap Estimate `json:"gap,omitzero"`

	// NDCG is the mean over rounds of W/OPT, leaving out those whose OPT is 0. It
	// needs every reward and unlimited stock.
	NDCG Estimate `json:"ndcg,omitzero"`
	// LeastServed is the smallest exposure/floor among the groups that have a floor. The
	// floor is ρ unless a band is set.
	LeastServed Estimate `json:"least_served,omitzero"`
	// Starved is nil if every group gets at least half of that.
	Starved *Starved `json:"starved,omitempty"`
	// Unserved counts, under limited stock, the rounds in which nothing was picked.
	Unserved Estimate `json:"unserved,omitzero"`
	// Trust is what an estimated Reward rests on.
	Trust *Trust `json:"trust,omitempty"`
	// Unshown is, on a log of ranked lists, the share of the policy's attention that goes to
	// candidates that the log did not show. Their rewards are the fitted baseline's guess.
	Unshown *float64 `json:"unshown,omitempty"`
	// Truth is the mean reward itself, on a production log that explore made.
	Truth *float64 `json:"truth,omitempty"`

	// Note is a sentence that should be read with these numbers, or in their place.
	Note string `json:"note,omitempty"`
	// Inapplicable means that the policy has no meaning here, and so no numbers.
	// Note says why.
	Inapplicable bool `json:"inapplicable,omitempty"`

	// Unreachable means that on some seed no allocation meets max-gap, so this
	// ceiling has no numbers. Every seed can meet SmallestGap.
	Unreachable bool    `json:"unreachable,omitempty"`
	SmallestGap float64 `json:"smallest_gap,omitempty"`
	// DualityGap is the certificate of a ceiling on lists. On no seed can lists
	// within max-gap have more of what it maximises by more than this share of the
	// most with no limit; for Hindsight, that is a CR. It is at most 1e-6.
	DualityGap *float64 `json:"duality_gap,omitempty"`

	// Gini is of the groups' exposure over their targets, and ItemGini of the items' attention.
	Gini     Estimate `json:"gini,omitzero"`
	ItemGini Estimate `json:"item_gini,omitzero"`
	// Coverage is the share of the items on offer that were ever shown.
	Coverage Estimate `json:"coverage,omitzero"`
	// WorstWindow is the largest gap within any one tenth of the rounds.
	WorstWindow Estimate `json:"worst_window,omitzero"`
	// More has, by key, any of the Metrics that has no field above.
	More map[string]Estimate `json:"more,omitempty"`
}

// Measured reports whether the result has numbers.
func (r Result) Measured() bool { return r.Exposure != nil || r.Gap.Samples != nil }

// summarise sums r's policy up over the seeds.
func (r *Result) summarise(plan *runner.Plan, results runner.Results[policyResult]) doubts {
	p, _ := plan.Policies.Find(r.Policy) // the task has found it
	if r.Note = p.WhyNot(plan.Conditions); results.Seeds[0].Learns {
		r.Note = p.Label + " cannot run: " + problem.ErrLearner.Error() + "."
	}
	if r.Inapplicable = r.Note != ""; r.Inapplicable {
		return doubts{}
	}
	if r.SmallestGap = slices.Max(results.Values(func(r policyResult) float64 { return r.SmallestGap })); r.SmallestGap > 0 {
		r.Unreachable = true
		return doubts{}
	}
	results = results.SeedsOnlyIf(func(r policyResult) bool { return r.Failed })
	r.Note = noteOn(p, plan)
	r.Exposure = results.Means(func(r policyResult) []float64 { return r.Exposure })
	for i, m := range metric.Table {
		if e, has := estimateMetric(m, runner.Part(results, func(r policyResult) float64 { return r.Metrics[i] })); has {
			r.setMetric(m.Key, e)
		}
	}
	if p.Maximises != nil && !plan.Conditions.CeilingsPick {
		r.DualityGap = new(slices.Max(results.Values(func(r policyResult) float64 { return r.DualityGap })))
	}
	return r.weighEvidence(plan, runner.Part(results, func(r policyResult) problem.Evidence { return r.Evidence }))
}

// estimateMetric reports false if the metric has no value on some seed.
func estimateMetric(m metric.Metric, values runner.Results[float64]) (Estimate, bool) {
	if slices.ContainsFunc(values.Seeds, math.IsNaN) {
		return Estimate{}, false
	}
	values, itself := values.SeedsOnlyIf(func(x float64) bool { return m.Unresampled || math.IsNaN(x) }), func(x float64) float64 { return x }
	if m.Total {
		return Estimate(values.Total(itself)), true
	}
	return estimate(values, itself), true
}

// noteOn returns what a reader should know of a policy's numbers, if anything.
func noteOn(p registry.Policy, plan *runner.Plan) string {
	isLogged := strings.HasPrefix(p.ID, logged.Prefix) && p.Reading != nil
	note := ""
	switch {
	case p.ID == Popularity && plan.Generator.EquallyPopular():
		note = "This log has no popularity to go by, so POPULARITY merely takes each slate's first candidate."
	case p.Maximises != nil && !plan.Conditions.CeilingsKeepGap:
		note = p.Label + " keeps to the stock and ignores max-gap."
	case p.ID == Logger && plan.Conditions.FromLists:
		if t, filled := logged.FirstShort(plan.Generator.Log(), instance.Shown, plan.Conditions.Positions); t >= 0 {
			note = fmt.Sprintf("%s leaves some positions empty that the other policies fill, which flatters them: in round %d it fills %d of %d.", p.Label, t+1, filled, plan.Conditions.Positions)
		}
	case isLogged && p.ID != Logger:
		note = p.Label + " was decided elsewhere: Slatewise cannot check that it kept from peeking at rewards or later rounds, and no noise or bias moves it."
	}
	if isLogged && plan.Conditions.SellsOut {
		note = strings.TrimSpace(note + " Where its pick is sold out, " + p.Label + " serves nothing.")
	}
	return note
}
