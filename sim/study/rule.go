package study

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A RuleVerdict holds a scenario's rule against FAIR-LA and PLANNER at the gap that
// the rule itself came to. Each sequence, and each resample of a log, is matched by
// itself, so the intervals are paired and allow for the doubt in that gap. FAIR-LA
// keeps the scenario's α, and takes the smallest λ that brings it to the gap.
type RuleVerdict struct {
	Link     string   `json:"link"`
	Warnings []string `json:"warnings,omitempty"` // as in Shape
	Measure  string   `json:"measure,omitempty"`  // as in Shape: what the differences are in, if not CR
	// Inapplicable says why the rule has no meaning here. There are then no numbers.
	Inapplicable string `json:"inapplicable,omitempty"`

	Gap Estimate `json:"gap,omitzero"` // the rule's
	// OverFair is what the rule earns less what FAIR-LA does, and UnderPlanner what
	// PLANNER earns less what the rule does. Under stock PLANNER ignores the gap.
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
	results, err := measure(ctx, l, ruleSettings(s), ruleTask{})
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
	return v, nil
}

// A ruleTask plays the rule, and then FAIR-LA and PLANNER at the gap that it came to.
type ruleTask struct{}

type ruleResult struct {
	Rule, Fair tradeOff
	Planner    float64
	Evidence   problem.Evidence // the rule's
	Failed     bool             // as in policyResult
}

func (ruleTask) Measure(t *runner.Trial) (ruleResult, error) {
	own, err := t.Metrics(Custom)
	if err != nil && t.Resampled() {
		return ruleResult{Failed: true}, nil //nolint:nilerr // the log itself still has a result
	}
	if err != nil {
		return ruleResult{}, err
	}
	result := ruleResult{Rule: tradeOff{own.CR, own.Gap}, Evidence: own.Evidence}
	if result.Fair, err = matchFair(t, result.Rule); err != nil || t.Conditions().NoCeilings != "" {
		return result, err
	}
	planner, err := t.Play(Planner, t.Settings.With(registry.MaxGap, own.Gap))
	result.Planner = snap(planner.CR, own.CR)
	return result, err
}

// matchFair returns FAIR-LA at the rule's gap, or as near to it as FAIR-LA comes.
//
// A straight line between two of Lambdas would pass under FAIR-LA's curve, and so
// flatter the rule. The step across the gap is therefore split until its ends agree.
// Only gaps choose the λ: choosing by reward would give FAIR-LA the best of the noise.
func matchFair(t *runner.Trial, rule tradeOff) (tradeOff, error) {
	const (
		parts      = 8    // of a step, in each pass
		mostPasses = 4    // FAIR-LA's gap can jump, as at a tie, and then the ends never agree
		agreement  = 0.02 // of the rule's gap
	)
	lambda, _ := scenario.Lookup(string(registry.Lambda))
	lambdas := append(Lambdas(), 3, lambda.Max, t.Settings.Lambda)
	for pass := 0; ; pass++ {
		slices.Sort(lambdas)
		lambdas = slices.Compact(lambdas)
		// The trial keeps the λ of the pass before, and plays only the new ones.
		path, err := t.PlayFair(t.Settings.Alpha, slices.Clone(lambdas))
		if err != nil {
			return tradeOff{}, err
		}
		// The rule may be FAIR-LA itself. Its gap stops falling at a high λ, so the first
		// λ to reach that gap need not be the rule's own.
		if slices.ContainsFunc(path, func(m problem.Metrics) bool {
			return snap(m.CR, rule.CR) == rule.CR && snap(m.Gap, rule.Gap) == rule.Gap
		}) {
			return rule, nil
		}
		at := slices.IndexFunc(path, func(m problem.Metrics) bool { return m.Gap <= rule.Gap+roundingError })
		if at < 0 {
			tightest := slices.MinFunc(path, func(a, b problem.Metrics) int { return cmp.Compare(a.Gap, b.Gap) })
			return tradeOff{tightest.CR, tightest.Gap}, nil
		}
		within := path[at]
		if at == 0 {
			return tradeOff{within.CR, within.Gap}, nil
		}
		if beyond := path[at-1]; pass == mostPasses || beyond.Gap-within.Gap <= agreement*rule.Gap {
			share := max(rule.Gap-within.Gap, 0) / (beyond.Gap - within.Gap)
			return tradeOff{snap(within.CR+float64(share*(beyond.CR-within.CR)), rule.CR), rule.Gap}, nil
		}
		for part := 1.0; part < parts; part++ {
			lambdas = append(lambdas, lambdas[at-1]+float64((lambdas[at]-lambdas[at-1])*part/parts))
		}
	}
}
