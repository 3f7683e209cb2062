package study

import (
	"context"
	"errors"
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A RuleVerdict holds a scenario's rule against FAIR-LA and PLANNER at the gap that
// the rule itself came to. Each sequence, and each resample of a log, is matched by
// itself, so the intervals are paired and allow for the doubt in that gap. FAIR-LA
// takes the smallest λ that brings it to the gap. PLANNER keeps the scenario's α, so it is
// no ceiling for a rule that weighs the advice in another way.
//
// If the scenario measures fairness by another metric, FAIR-LA is matched on that one.
// PLANNER can be held only to a gap, so it keeps to the rule's.
type RuleVerdict struct {
	Link     string   `json:"link"`
	Warnings []string `json:"warnings,omitempty"` // as in Shape
	Measure  string   `json:"measure,omitempty"`  // as in Shape: what the differences are in, if not CR
	// Inapplicable says why the rule has no meaning here. There are then no numbers.
	Inapplicable string `json:"inapplicable,omitempty"`

	Gap Estimate `json:"gap,omitzero"` // the rule's
	// Fairness is the key of the metric that is matched, if that is not the gap. Evenness
	// is then the rule's, and FairEvenness that at which FAIR-LA was taken.
	Fairness string `json:"fairness,omitempty"`
	Evenness
	FairEvenness Evenness `json:"fair_la,omitzero"`
	// Starved is of the rule, and FairStarved of FAIR-LA where it was taken.
	Starved     *Starved `json:"starved,omitempty"`
	FairStarved *Starved `json:"fair_la_starved,omitempty"`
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
	Alpha        float64  `json:"alpha"`
	OverFair     Estimate `json:"over_fair_la"`     // as in RuleVerdict
	FairGap      Estimate `json:"fair_la_gap"`      // likewise
	FairEvenness Evenness `json:"fair_la,omitzero"` // likewise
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
	shape, f := l.shapeOf(plan), fairnessOf(s)
	if err := f.check(plan); err != nil {
		return nil, err
	}
	custom, err := plan.Policies.Find(Custom)
	if err != nil {
		return nil, err
	}
	v := &RuleVerdict{Link: s.Link(), Warnings: shape.Warnings, Measure: shape.Measure, Inapplicable: custom.WhyNot(plan.Conditions)}
	if v.Inapplicable != "" {
		return v, nil
	}
	results, matched, err := l.match(ctx, s, s.Alpha)
	if err != nil {
		return nil, err
	}
	v.OverFair, v.FairGap, v.FairEvenness = matched.OverFair, matched.FairGap, matched.FairEvenness
	v.Gap = estimate(results, func(r ruleResult) float64 { return r.Rule.Gap })
	v.Fairness, v.Evenness = f.named(), evenness(f, results, func(r ruleResult) tradeOff { return r.Rule })
	v.Starved = starvedAmong(shape.Groups, runner.Part(results, func(r ruleResult) served { return served{r.Bands, r.Exposure} }))
	v.FairStarved = starvedAmong(shape.Groups, runner.Part(results, func(r ruleResult) served { return served{r.Bands, r.Fair.Exposure} }))
	if v.NoPlanner = plan.Conditions.NoCeilings; v.NoPlanner == "" {
		v.UnderPlanner = estimate(results, func(r ruleResult) float64 { return r.Planner - r.Rule.Earned })
	}
	v.Sequences = len(results.Seeds)
	for _, r := range results.Seeds {
		if r.Fair.At.Unfairness > r.Rule.Unfairness+roundingError {
			v.Tighter++
		} else if r.Fair.At.Unfairness < r.Rule.Unfairness-roundingError {
			v.Looser++
		}
	}
	if v.Best, err = l.bestAlpha(ctx, s, matched, f.oriented(v.Or(v.Gap).Mean)); err != nil {
		return nil, err
	}
	support := supportOf(plan, runner.Part(results, func(r ruleResult) problem.Evidence { return r.Evidence }).Seeds)
	support.widenAlike(estimate(results, func(r ruleResult) float64 { return r.Rule.Earned }), &v.OverFair, &v.UnderPlanner, &v.Best.OverFair)
	v.Doubtful = support.any()
	return v, nil
}

// match sets the rule against FAIR-LA at alpha.
func (l *Lab) match(ctx context.Context, s scenario.Scenario, alpha float64) (runner.Results[ruleResult], *BestAlpha, error) {
	results, err := measure(ctx, l, ruleSettings(s), ruleTask{alpha, fairnessOf(s)})
	if err != nil {
		return results, nil, err
	}
	results = results.SeedsOnlyIf(func(r ruleResult) bool { return r.Failed })
	return results, &BestAlpha{
		Alpha:        alpha,
		OverFair:     estimate(results, func(r ruleResult) float64 { return r.Rule.Earned - r.Fair.At.Earned }),
		FairGap:      estimate(results, func(r ruleResult) float64 { return r.Fair.At.Gap }),
		FairEvenness: evenness(fairnessOf(s), results, func(r ruleResult) tradeOff { return r.Fair.At }),
	}, nil
}

// bestAlpha reads the α off the frontier's grid, and then matches FAIR-LA there as
// closely as at the scenario's own. The unfairness is the rule's.
func (l *Lab) bestAlpha(ctx context.Context, s scenario.Scenario, own *BestAlpha, unfairness float64) (*BestAlpha, error) {
	grid, err := measure(ctx, l, withoutKnobs(s), gridTask{Alphas(), Lambdas(), fairnessOf(s)})
	if err != nil {
		return nil, err
	}
	best, most := s.Alpha, tradeOff{Unfairness: math.Inf(1)}
	for a, alpha := range Alphas() {
		path := make([]tradeOff, len(Lambdas()))
		for i := range path {
			at := a*len(path) + i
			path[i].Earned = grid.Mean(func(all []tradeOff) float64 { return all[at].Earned })
			path[i].Unfairness = grid.Mean(func(all []tradeOff) float64 { return all[at].Unfairness })
		}
		// An α that is as fair as the rule comes before any that is not.
		point, _ := asFairAs(path, unfairness)
		point.Unfairness = max(point.Unfairness, unfairness)
		if point.Unfairness < most.Unfairness || point.Unfairness == most.Unfairness && point.Earned > most.Earned+roundingError {
			best, most = alpha, point
		}
	}
	if best == s.Alpha {
		return own, nil
	}
	_, other, err := l.match(ctx, s, best)
	if err != nil || other.OverFair.Mean < own.OverFair.Mean {
		return other, err
	}
	return own, nil
}

// A ruleTask plays the rule, and then FAIR-LA at Alpha and as fair as the rule. At the
// scenario's own α, it plays PLANNER too.
type ruleTask struct {
	Alpha    float64
	Fairness fairness
}

type ruleResult struct {
	Rule     tradeOff
	Exposure []float64        // the rule's
	Evidence problem.Evidence // likewise
	Bands    []alloc.Band
	Fair     matched
	Planner  float64
	Failed   bool // as in policyResult
}

func (task ruleTask) Measure(t *runner.Trial) (ruleResult, error) {
	own, err := t.Play(Custom, t.Settings)
	if err != nil && t.Resampled() {
		return ruleResult{Failed: true}, nil //nolint:nilerr // the log itself still has a result
	}
	if err != nil {
		return ruleResult{}, err
	}
	result := ruleResult{Rule: task.Fairness.tradeOff(own.Problem, own.TradeOff), Exposure: own.Exposure, Evidence: own.Evidence(), Bands: own.Owed.Bands}
	if result.Fair = task.match(t, result.Rule); task.Alpha != t.Settings.Alpha || t.Conditions().NoCeilings != "" {
		return result, nil
	}
	planner, err := t.Play(Planner, t.Settings.With(registry.MaxGap, own.Gap))
	if err != nil {
		return result, err
	}
	result.Planner = snap(planner.Earned, own.Earned)
	return result, nil
}
