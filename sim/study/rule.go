package study

import (
	"context"
	"errors"
	"math"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/internal/stat"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A RuleVerdict holds a scenario's rule against FAIR-LA and PLANNER at the gap that
// the rule itself came to. Each sequence, and each resample of a log, is matched by
// itself, so the intervals are paired and allow for the doubt in that gap. FAIR-LA
// takes the smallest λ that brings it to the gap. PLANNER keeps the scenario's α, so it is
// no ceiling for a rule that weighs the advice in another way.
type RuleVerdict struct {
	Link     string   `json:"link"`
	Warnings []string `json:"warnings,omitempty"` // as in Shape
	Measure  string   `json:"measure,omitempty"`  // as in Shape: what the differences are in, if not CR
	// Inapplicable says why the rule has no meaning here. There are then no numbers.
	Inapplicable string `json:"inapplicable,omitempty"`

	Gap Estimate `json:"gap,omitzero"` // the rule's
	// OverFair is what the rule earns less what FAIR-LA does at the scenario's α, and
	// UnderPlanner what PLANNER earns less what the rule does. Under stock PLANNER
	// ignores the gap.
	OverFair     Estimate `json:"over_fair_la,omitzero"`
	UnderPlanner Estimate `json:"under_planner,omitzero"`
	// NoPlanner says why PLANNER was left out, if it was. UnderPlanner is then empty.
	NoPlanner string `json:"no_planner,omitempty"`
	// Doubtful is as in PerRound, for the rule's own estimate.
	Doubtful bool `json:"doubtful,omitempty"`

	// FairGap is the gap at which FAIR-LA was taken. It is the rule's, but on the
	// Tighter of the Sequences, where no λ gives so small a gap and FAIR-LA is taken at
	// its smallest, and on the Looser, where even λ 0 gives a smaller one.
	FairGap   Estimate `json:"fair_la_gap,omitzero"`
	Sequences int      `json:"sequences,omitempty"`
	Tighter   int      `json:"tighter,omitempty"`
	Looser    int      `json:"looser,omitempty"`

	// Best is the comparison with FAIR-LA at whichever α serves it best.
	Best *BestAlpha `json:"best_alpha,omitempty"`
}

// A BestAlpha is FAIR-LA at the α, among Alphas and the scenario's own, at which it
// earns most at a rule's gap. That α is chosen on the same sequences, which favours
// FAIR-LA a little where the rewards are noisy.
type BestAlpha struct {
	Alpha    float64  `json:"alpha"`
	OverFair Estimate `json:"over_fair_la"` // as in RuleVerdict
	FairGap  Estimate `json:"fair_la_gap"`  // likewise
}

// JudgeRule compares s's rule, at s's α and λ, with FAIR-LA and PLANNER. It does not
// depend on s's max-gap.
func (l *Lab) JudgeRule(ctx context.Context, s scenario.Scenario) (*RuleVerdict, error) {
	if s.Rule == "" {
		return nil, errors.New("there is no rule to judge: set rule to a formula")
	}
	plan, err := l.runner.Plan(s)
	if err != nil {
		return nil, err
	}
	shape := l.shapeOf(plan)
	custom, err := plan.Policies.Find(Custom)
	if err != nil {
		return nil, err
	}
	v := &RuleVerdict{Link: s.Link(), Warnings: shape.Warnings, Measure: shape.Measure, Inapplicable: custom.WhyNot(plan.Conditions)}
	if v.Inapplicable != "" {
		return v, nil
	}
	results, err := measure(ctx, l, ruleSettings(s), ruleTask{s.Alpha})
	if err != nil {
		return nil, err
	}
	results = results.SeedsOnlyIf(func(r ruleResult) bool { return r.Failed })
	v.Gap = estimate(results, func(r ruleResult) float64 { return r.Rule.Gap })
	v.FairGap = estimate(results, func(r ruleResult) float64 { return r.Fair.Gap })
	v.OverFair = estimate(results, func(r ruleResult) float64 { return r.Rule.CR - r.Fair.CR })
	if v.NoPlanner = plan.Conditions.NoCeilings; v.NoPlanner == "" {
		v.UnderPlanner = estimate(results, func(r ruleResult) float64 { return r.Planner - r.Rule.CR })
	}
	v.Sequences = len(results.Seeds)
	for _, r := range results.Seeds {
		if r.Fair.Gap > r.Rule.Gap+roundingError {
			v.Tighter++
		} else if r.Fair.Gap < r.Rule.Gap-roundingError {
			v.Looser++
		}
	}
	if plan.Estimable {
		evidence := runner.Part(results, func(r ruleResult) problem.Evidence { return r.Evidence })
		v.Doubtful = doubtsOf(evidence.Seeds, shape.Rounds).any()
	}
	v.Best, err = l.bestAlpha(ctx, s, v)
	return v, err
}

// bestAlpha reads the α off the frontier's grid, and then matches FAIR-LA there as
// closely as at the scenario's own.
func (l *Lab) bestAlpha(ctx context.Context, s scenario.Scenario, v *RuleVerdict) (*BestAlpha, error) {
	grid, err := measure(ctx, l, withoutKnobs(s), gridTask{Alphas(), Lambdas()})
	if err != nil {
		return nil, err
	}
	own := &BestAlpha{s.Alpha, v.OverFair, v.FairGap}
	best, most := s.Alpha, tradeOff{Gap: math.Inf(1)}
	for a, alpha := range Alphas() {
		path := make([]tradeOff, len(Lambdas()))
		for i := range path {
			at := a*len(path) + i
			path[i].CR = stat.Mean(grid.Values(func(all []tradeOff) float64 { return all[at].CR }))
			path[i].Gap = stat.Mean(grid.Values(func(all []tradeOff) float64 { return all[at].Gap }))
		}
		// An α that reaches the gap comes before any that does not.
		point, _ := atGap(path, v.Gap.Mean)
		if point.Gap = max(point.Gap, v.Gap.Mean); point.Gap < most.Gap || point.Gap == most.Gap && point.CR > most.CR+roundingError {
			best, most = alpha, point
		}
	}
	if best == s.Alpha {
		return own, nil
	}
	results, err := measure(ctx, l, ruleSettings(s), ruleTask{best})
	if err != nil {
		return nil, err
	}
	results = results.SeedsOnlyIf(func(r ruleResult) bool { return r.Failed })
	other := &BestAlpha{
		Alpha:    best,
		OverFair: estimate(results, func(r ruleResult) float64 { return r.Rule.CR - r.Fair.CR }),
		FairGap:  estimate(results, func(r ruleResult) float64 { return r.Fair.Gap }),
	}
	if other.OverFair.Mean >= own.OverFair.Mean {
		return own, nil
	}
	return other, nil
}

// A ruleTask plays the rule, and then FAIR-LA at Alpha and the gap that the rule came
// to. At the scenario's own α, it plays PLANNER too.
type ruleTask struct{ Alpha float64 }

type ruleResult struct {
	Rule, Fair tradeOff
	Planner    float64
	Evidence   problem.Evidence // the rule's
	Failed     bool             // as in policyResult
}

func (task ruleTask) Measure(t *runner.Trial) (ruleResult, error) {
	own, err := t.Metrics(Custom)
	if err != nil && t.Resampled() {
		return ruleResult{Failed: true}, nil //nolint:nilerr // the log itself still has a result
	}
	if err != nil {
		return ruleResult{}, err
	}
	result := ruleResult{Rule: tradeOff{own.CR, own.Gap}, Evidence: own.Evidence}
	if result.Fair, err = matchFair(t, task.Alpha, result.Rule); err != nil || task.Alpha != t.Settings.Alpha || t.Conditions().NoCeilings != "" {
		return result, err
	}
	planner, err := t.Play(Planner, t.Settings.With(registry.MaxGap, own.Gap))
	result.Planner = snap(planner.CR, own.CR)
	return result, err
}
