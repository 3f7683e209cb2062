package study

import (
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/internal/logged"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
)

// A Result is one policy's part of a Run.
type Result struct {
	Policy   string    `json:"policy"`
	Exposure []float64 `json:"exposure,omitempty"`
	Welfare  Estimate  `json:"welfare,omitzero"` // W
	CR       Estimate  `json:"cr,omitzero"`
	PerRound
	Gap Estimate `json:"gap,omitzero"`

	// NDCG is the mean over rounds of W/OPT, leaving out those whose OPT is 0. It
	// needs every reward and unlimited stock. With one position, only a Report and a
	// sweep over positions have it.
	NDCG Estimate `json:"ndcg,omitzero"`
	// LeastServed is the smallest exposure/ρ among the groups owed anything.
	LeastServed Estimate `json:"least_served,omitzero"`
	// Unserved counts, under limited stock, the rounds in which nothing was picked.
	Unserved Estimate `json:"unserved,omitzero"`
	// Trust is what an estimated Reward rests on.
	Trust *Trust `json:"trust,omitempty"`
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
}

// Measured reports whether the result has numbers.
func (r Result) Measured() bool { return r.Exposure != nil || r.Gap.Samples != nil }

// summarise sums r's policy up over the seeds. A metric is reported by a line here.
func (r *Result) summarise(plan *runner.Plan, withNDCG bool, results runner.Results[policyResult]) doubts {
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
	r.CR, r.PerRound = named(plan, estimate(results, func(r policyResult) float64 { return r.CR }))
	r.Gap = estimate(results, func(r policyResult) float64 { return r.Gap })
	r.LeastServed = estimate(results, func(r policyResult) float64 { return r.LeastServed })
	if p.Maximises != nil && plan.Conditions.Positions > 1 {
		r.DualityGap = new(slices.Max(results.Values(func(r policyResult) float64 { return r.DualityGap })))
	}
	if plan.Conditions.Partial {
		return r.estimateReward(plan, runner.Part(results, func(r policyResult) problem.Metrics { return r.Metrics }))
	}
	r.Welfare = Estimate(results.Total(func(r policyResult) float64 { return r.Welfare }))
	if plan.Conditions.Stocked {
		r.Unserved = Estimate(results.Total(func(r policyResult) float64 { return r.Unserved }))
	} else if withNDCG || plan.Conditions.Positions > 1 {
		r.NDCG = estimate(results, func(r policyResult) float64 { return r.NDCG })
	}
	return doubts{}
}

// noteOn returns what a reader should know of a policy's numbers, if anything.
func noteOn(p registry.Policy, plan *runner.Plan) string {
	isLogged := strings.HasPrefix(p.ID, logged.Prefix) && p.Reading != nil
	note := ""
	switch {
	case p.ID == Popularity && plan.Generator.EquallyPopular():
		note = "This log has no popularity to go by, so POPULARITY merely takes each slate's first candidate."
	case p.Maximises != nil && plan.Conditions.Stocked:
		note = p.Label + " keeps to the stock and ignores max-gap."
	case isLogged && p.ID != Logger:
		note = p.Label + " was decided elsewhere: Slatewise cannot check that it kept from peeking at rewards or later rounds, and no noise or bias moves it."
	}
	if isLogged && plan.Conditions.Stocked {
		note = strings.TrimSpace(note + " Where its pick is sold out, " + p.Label + " serves nothing.")
	}
	return note
}
