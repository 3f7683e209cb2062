package view

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A cachedCurve is one policy's latest curve. The lab caches curves too, but cannot
// say whether one is ready, and the view draws those that are in its first figure.
type cachedCurve struct {
	key    scenario.Scenario
	curves []study.Curve // none, if the policy has no knob
}

// Curved returns the policies whose curves are drawn beside the frontier. FAIR-LA is among
// them if s has a tolerance, and its curve is then the one over that.
func Curved(s scenario.Scenario) []string {
	if s.Tolerance > 0 {
		return append([]string{study.FairLA}, study.Curved(s)...)
	}
	return study.Curved(s)
}

// Trace measures the curve of one of Curved, if it has one.
func Trace(ctx context.Context, lab *study.Lab, s scenario.Scenario, id string) ([]study.Curve, error) {
	if id != study.FairLA {
		return lab.Curves(ctx, s, []string{id})
	}
	curve, err := lab.ToleranceCurve(ctx, s)
	return []study.Curve{curve}, err
}

// curveKey returns s without the settings that Trace does not depend on.
func curveKey(s scenario.Scenario, id string) scenario.Scenario {
	key := study.CurveSettings(s, id)
	if id == study.FairLA {
		key.Lambda, key.Tolerance = s.Lambda, 0
	}
	return key
}

// lossKey returns the cache key of the loss: s without the settings that the loss
// does not depend on.
func lossKey(s scenario.Scenario) scenario.Scenario {
	s = s.Settings()
	s.MaxGap, s.Step, s.Rule = 0, 0, ""
	return s
}

// extraSteps returns a step for the rule's verdict, for the loss and for each extra policy's curve, unless
// it is cached.
func (r *request) extraSteps(run *study.Run) []frontierStep {
	steps := r.ruleSteps()
	cache := &r.frontierCache
	if splitsLoss(run) && cache.lossKey != lossKey(r.scenario) {
		steps = append(steps, frontierStep{"Splitting FAIR-LA's loss", func(ctx context.Context) error {
			loss, err := r.lab.Loss(ctx, r.scenario)
			if err == nil {
				cache.lossKey, cache.loss = lossKey(r.scenario), loss
			}
			return err
		}})
	}
	for _, id := range Curved(r.scenario) {
		if cache.curves[id].key == curveKey(r.scenario, id) {
			continue
		}
		steps = append(steps, frontierStep{"Tracing " + figure.Name(id), func(ctx context.Context) error {
			curves, err := Trace(ctx, r.lab, r.scenario, id)
			if err != nil {
				return err
			}
			if cache.curves == nil {
				cache.curves = map[string]cachedCurve{}
			}
			cache.curves[id] = cachedCurve{curveKey(r.scenario, id), curves}
			return nil
		}})
	}
	return steps
}

// hasCeiling reports whether run has a ceiling that applies.
func hasCeiling(run *study.Run) bool {
	return slices.ContainsFunc(run.Policies, func(r study.Result) bool { return study.Describe(r.Policy).Ceiling && !r.Inapplicable })
}

// splitsLoss reports whether FAIR-LA's loss is split beside run. That needs HINDSIGHT,
// and so every reward.
func splitsLoss(run *study.Run) bool { return hasCeiling(run) && run.Traits.KnowsRewards }

// curveOf returns the cached curve of the extra policy id, but not one that was measured
// under other settings.
func (r *request) curveOf(id string) []study.Curve {
	if cache := r.frontierCache.curves[id]; slices.Contains(Curved(r.scenario), id) && cache.key == curveKey(r.scenario, id) {
		return cache.curves
	}
	return nil
}

func (r *request) drawCurves(plot *figure.Plot, run *study.Run) {
	for _, id := range Curved(r.scenario) {
		for _, curve := range r.curveOf(id) {
			p, _ := scenario.Lookup(curve.Knob)
			knob := cmp.Or(p.Symbol, strings.Replace(p.Key, "max-gap", "limit", 1))
			style := figure.Policy(id).Plain().Named(fmt.Sprintf("%s as %s varies", figure.Name(id), cmp.Or(p.Symbol, "its "+knob)))
			if id == study.Planner || id == study.FairLA {
				style = style.Dashed()
			}
			var data []figure.Datum
			for _, point := range r.throughOwnPoint(curve, run.Of(id)) {
				data = append(data, datum(asPoint(point), knob+" "+number(point.Value)))
			}
			plot.Path(style, data)
		}
	}
}

// throughOwnPoint returns the curve's points with the scenario's own result among
// them, so that the line passes through the policy's labelled point.
func (r *request) throughOwnPoint(curve study.Curve, own study.Result) []study.CurvePoint {
	if !own.Measured() {
		return curve.Points
	}
	value, _ := strconv.ParseFloat(r.scenario.Get(curve.Knob), 64) // Get writes a number in full, so it always parses
	p := fairnessOf(r.scenario.Fairness).pointOf(own)
	point := study.CurvePoint{Value: value, CR: p.CR, PerRound: p.PerRound, Gap: p.Gap, Evenness: p.Evenness}
	return including(curve.Points, point, func(p study.CurvePoint) float64 { return p.Value })
}

// including returns a copy of points, which are by rising value, with own in its place.
func including[P any](points []P, own P, value func(P) float64) []P {
	points = slices.DeleteFunc(slices.Clone(points), func(p P) bool { return value(p) == value(own) })
	at, _ := slices.BinarySearchFunc(points, own, func(p, q P) int { return cmp.Compare(value(p), value(q)) })
	return slices.Insert(points, at, own)
}

// lossBlocks returns the split of the loss, if a ceiling is among the policies.
func (r *request) lossBlocks(run *study.Run) []Block {
	switch {
	case !splitsLoss(run):
		return nil
	case r.frontierCache.lossKey != lossKey(r.scenario):
		return []Block{lossBlock(nil)}
	default:
		return []Block{lossBlock(r.frontierCache.loss)}
	}
}

// whatIsMissing says why a ceiling that applies has no point or no curve, or returns "".
func (r *request) whatIsMissing(run *study.Run) string {
	caption := outOfReach(run, r.scenario.MaxGap)
	for _, id := range study.Curved(r.scenario) {
		// The scenario has run, so there is no error. A policy's own note is beside the results.
		if why, _ := r.lab.WhyNoCurve(r.scenario, id); why != run.Of(id).Note && !strings.Contains(caption, why) {
			caption += " " + why
		}
	}
	return strings.TrimSpace(caption)
}

// outOfReach says why a ceiling has no point, or returns "".
func outOfReach(run *study.Run, limit float64) string {
	var names []string
	smallest := 0.0
	for _, result := range run.Policies {
		if result.Unreachable {
			names, smallest = append(names, figure.Name(result.Policy)), result.SmallestGap
		}
	}
	if names == nil {
		return ""
	}
	return fmt.Sprintf("A gap of at most %s is out of reach for any allocation, so there is no point for %s. The smallest gap that every sequence can reach is %s.",
		number(limit), strings.Join(names, " or "), formatRoundedUp(smallest))
}
