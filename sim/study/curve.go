package study

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/optimum"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Curve is one policy's CR and gap as its knob turns.
type Curve struct {
	Policy string       `json:"policy"`
	Knob   string       `json:"knob"`   // a scenario's key: lambda, step, max-gap or tolerance
	Points []CurvePoint `json:"points"` // by rising value
	// SmallestGap, for a ceiling, is the smallest limit that every seed can
	// meet. Limits below it have no point.
	SmallestGap float64 `json:"smallest_gap,omitempty"`
}

// A CurvePoint is a policy at one value of its knob.
type CurvePoint struct {
	Value float64  `json:"value"`
	CR    Estimate `json:"cr,omitzero"`
	PerRound
	Gap Estimate `json:"gap"` // what it came to; a ceiling's may be under its limit
	Evenness
}

// gapLimits are the limits on a ceiling's curve.
var gapLimits = []float64{0, 1e-4, 2e-4, 5e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1}

// tolerances are the values on FAIR-LA's curve over its tolerance.
func tolerances() []float64 {
	return []float64{0, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5}
}

// Curves returns a curve for each of policies that has a knob, in their order:
// FairLA, AdaptiveLA and FairCo over Lambdas, DualDescent over the same values
// of its step, and the ceilings over limits from 0 to 1. No curve depends on s's
// own λ, step or max-gap. WhyNoCurve says why a policy is left out.
//
// An online policy's points have the bits that Run gives. A ceiling reaches the
// same optimum as in Run, but of tied allocations it may take another, with
// another gap and, for Planner, another CR.
func (l *Lab) Curves(ctx context.Context, s scenario.Scenario, policies []string) ([]Curve, error) {
	plan, err := l.runner.Plan(s)
	if err != nil {
		return nil, err
	}
	curves := []Curve{}
	for _, id := range policies {
		p, err := plan.Policies.Find(id)
		if err != nil {
			return nil, err
		}
		if whyNoCurve(plan, p) != "" {
			continue
		}
		curve, err := l.curve(ctx, CurveSettings(s, id), plan, curveTask{id, p.Knob, valuesOf(p.Knob), fairnessOf(s)})
		if err != nil {
			return nil, err
		}
		curves = append(curves, curve)
	}
	return curves, nil
}

func valuesOf(knob registry.Knob) []float64 {
	if knob == registry.MaxGap {
		return gapLimits
	}
	return Lambdas()
}

// ToleranceCurve returns FAIR-LA's curve over its tolerance, at s's α and λ. It does not
// depend on s's own tolerance.
func (l *Lab) ToleranceCurve(ctx context.Context, s scenario.Scenario) (Curve, error) {
	plan, err := l.runner.Plan(s)
	if err != nil {
		return Curve{}, err
	}
	at := withoutKnobs(s)
	at.Alpha, at.Lambda, at.Tolerance = s.Alpha, s.Lambda, 0
	return l.curve(ctx, at, plan, curveTask{FairLA, registry.Tolerance, tolerances(), fairnessOf(s)})
}

// WhyNoCurve returns, at once, a sentence on why Curves would leave the policy id out, or
// "" if it would not.
func (l *Lab) WhyNoCurve(s scenario.Scenario, id string) (string, error) {
	plan, err := l.runner.Plan(s)
	if err != nil {
		return "", err
	}
	p, err := plan.Policies.Find(id)
	return whyNoCurve(plan, p), err
}

func whyNoCurve(plan *runner.Plan, p registry.Policy) string {
	switch why := p.WhyNot(plan.Conditions); {
	case why != "":
		return why
	case p.Knob == "":
		return p.Label + " has no knob to turn."
	case p.Knob != registry.MaxGap:
		return ""
	case !plan.Conditions.CeilingsKeepGap:
		return noteOn(p, plan)
	}
	return plan.WhyNoCeilings(len(gapLimits))
}

func (l *Lab) curve(ctx context.Context, s scenario.Scenario, plan *runner.Plan, task curveTask) (Curve, error) {
	if err := task.Fairness.check(plan); err != nil {
		return Curve{}, err
	}
	results, err := measure(ctx, l, s, task)
	if err != nil {
		return Curve{}, err
	}
	curve := Curve{Policy: task.Policy, Knob: string(task.Knob), SmallestGap: slices.Max(results.Values(func(r curveResult) float64 { return r.SmallestGap }))}
	for i, value := range task.Values {
		if slices.ContainsFunc(results.Seeds, func(r curveResult) bool { return i < r.Unreached }) {
			continue
		}
		point := CurvePoint{Value: value, Gap: estimate(results, func(r curveResult) float64 { return r.Points[i].Gap })}
		point.CR, point.PerRound = named(plan, estimate(results, func(r curveResult) float64 { return r.Points[i].Earned }))
		point.Evenness = evenness(task.Fairness, results, func(r curveResult) tradeOff { return r.Points[i] })
		supportOf(plan, runner.Part(results, func(r curveResult) problem.Evidence { return r.Evidence[i] }).Seeds).apply(&point.PerRound)
		curve.Points = append(curve.Points, point)
	}
	return curve, nil
}

// CurveSettings returns s with all that the curve of the policy id does not read
// at its default. Scenarios with equal CurveSettings have the same curve.
func CurveSettings(s scenario.Scenario, id string) scenario.Scenario {
	reads, at := registry.Describe(id).Reads, withoutKnobs(s.Settings())
	if at.Fairness = s.Get("fairness"); registry.Describe(id).Maximises != nil {
		at.Tolerance = 0
	}
	if reads.Has(registry.Cautious) {
		at.Alpha = s.Alpha
	}
	if id == Custom {
		at.Rule = s.Rule
	}
	if !reads.Has(registry.Advised) && s.Explore == 0 { // a logging policy follows the advice
		at = withoutAdvice(at)
	}
	return at
}

// withoutAdvice resets what changes only the advice, leaving slates and rewards.
func withoutAdvice(s scenario.Scenario) scenario.Scenario {
	d := s.Default()
	s.Sigma, s.Bias, s.Favoured, s.Advice = d.Sigma, d.Bias, d.Favoured, d.Advice
	if s.Regime != scenario.Shift {
		s.Regime, s.Onset = d.Regime, d.Onset
	}
	return s
}

// A curveTask plays a policy at each of the rising values of a knob.
type curveTask struct {
	Policy   string
	Knob     registry.Knob
	Values   []float64
	Fairness fairness
}

type curveResult struct {
	Points   []tradeOff
	Evidence []problem.Evidence // beside Points
	// For a ceiling: the smallest gap within reach, and how many of the first
	// limits are below it.
	SmallestGap float64
	Unreached   int
}

func (task curveTask) Measure(t *runner.Trial) (curveResult, error) {
	result := curveResult{Points: make([]tradeOff, len(task.Values)), Evidence: make([]problem.Evidence, len(task.Values))}
	p, err := t.Policy(task.Policy)
	if err != nil {
		return result, err
	}
	play := func(value float64) (*problem.Play, error) { return t.Play(p.ID, t.Settings.With(task.Knob, value)) }
	var ceiling problem.Ceiling
	if p.Maximises != nil {
		if ceiling, err = t.Ceiling(p); err != nil {
			return result, err
		}
		play = ceiling.Solve
	}
	// For a ceiling the order is part of the result: it decides among tied optima.
	for i, value := range slices.Backward(task.Values) {
		t.Begin(len(task.Values)-1-i, len(task.Values))
		played, err := play(value)
		if _, unreachable := errors.AsType[*optimum.UnreachableError](err); unreachable {
			result.Unreached = i + 1
			break
		}
		if err != nil && p.ID == Custom { // the user did not choose this λ
			return result, fmt.Errorf("%w (on its curve, at lambda %s)", err, scenario.FormatNumber(value))
		}
		if err != nil {
			return result, err
		}
		result.Points[i], result.Evidence[i] = task.Fairness.tradeOff(t.Problem(), played.TradeOff), played.Evidence()
	}
	if ceiling != nil { // last, as on lists the tightest limit has found it
		result.SmallestGap = ceiling.SmallestGap()
	}
	return result, nil
}
