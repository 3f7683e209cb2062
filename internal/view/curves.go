package view

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A cachedCurve is one policy's latest curve. The lab caches curves too, but cannot
// say whether one is ready, and the view draws those that are in its first figure.
type cachedCurve struct {
	key    scenario.Scenario
	curves []study.Curve // none, if the policy has no knob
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
	for _, id := range study.Curved(r.scenario) {
		if cache.curves[id].key == study.CurveSettings(r.scenario, id) {
			continue
		}
		steps = append(steps, frontierStep{"Tracing " + figure.Name(id), func(ctx context.Context) error {
			curves, err := r.lab.Curves(ctx, r.scenario, []string{id})
			if err != nil {
				return err
			}
			if cache.curves == nil {
				cache.curves = map[string]cachedCurve{}
			}
			cache.curves[id] = cachedCurve{study.CurveSettings(r.scenario, id), curves}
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
func splitsLoss(run *study.Run) bool { return hasCeiling(run) && run.Measure == "" }

// curveOf returns the cached curve of the extra policy id, but not one that was measured
// under other settings.
func (r *request) curveOf(id string) []study.Curve {
	if cache := r.frontierCache.curves[id]; slices.Contains(study.Curved(r.scenario), id) && cache.key == study.CurveSettings(r.scenario, id) {
		return cache.curves
	}
	return nil
}

func (r *request) drawCurves(plot *figure.Plot, run *study.Run) {
	for _, id := range study.Curved(r.scenario) {
		for _, curve := range r.curveOf(id) {
			p, _ := scenario.Lookup(curve.Knob)
			symbol := cmp.Or(p.Symbol, "limit")
			style := figure.Policy(id).Plain().Named(fmt.Sprintf("%s as %s varies", figure.Name(id), cmp.Or(p.Symbol, "its limit")))
			if id == study.Planner {
				style = style.Dashed()
			}
			var data []figure.Datum
			for _, point := range r.throughOwnPoint(curve, run.Of(id)) {
				data = append(data, figure.Datum{
					X: table.Estimate(point.Gap), Y: earned(point.Earned(), point.Doubtful), Name: symbol + " " + number(point.Value),
				})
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
	points := slices.DeleteFunc(slices.Clone(curve.Points), func(p study.CurvePoint) bool { return p.Value == value })
	at, _ := slices.BinarySearchFunc(points, value, func(p study.CurvePoint, v float64) int { return cmp.Compare(p.Value, v) })
	return slices.Insert(points, at, study.CurvePoint{Value: value, CR: own.CR, PerRound: own.PerRound, Gap: own.Gap})
}

// extraBlocks returns the choice of extra policies, with the controls that only
// they read, and the split of the loss if a ceiling is among them.
func (r *request) extraBlocks(run *study.Run) []Block {
	compare := Block{ID: "compare", Controls: []string{"policies"}}
	for _, p := range scenario.Parameters() {
		varies := func(id string) bool { return study.Describe(id).Knob == p.Key }
		if !varies(study.FairLA) && slices.ContainsFunc(r.scenario.ExtraPolicies(), varies) {
			compare.Controls = append(compare.Controls, p.Key)
		}
	}
	switch {
	case !splitsLoss(run):
		return []Block{compare}
	case r.frontierCache.lossKey != lossKey(r.scenario):
		return []Block{compare, lossBlock(nil)}
	default:
		return []Block{compare, lossBlock(r.frontierCache.loss)}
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
