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

// A curveMemory is one policy's latest curve. The lab remembers it too, but the
// view must know before it asks, to draw it along with the points.
type curveMemory struct {
	of     scenario.Scenario
	curves []study.Curve // none, if the policy has no knob
}

// lossKey clears the settings that the loss does not read.
func lossKey(s scenario.Scenario) scenario.Scenario {
	s = s.Settings()
	s.MaxGap, s.Step = 0, 0
	return s
}

// extraSteps returns what the extra policies still need measured.
func (r *request) extraSteps() []frontierStep {
	var steps []frontierStep
	memory := &r.lastGrid
	if r.showsCeiling() && memory.lossOf != lossKey(r.scenario) {
		steps = append(steps, frontierStep{"Splitting FAIR-LA's loss", func(ctx context.Context) error {
			loss, err := r.lab.Loss(ctx, r.scenario)
			if err == nil {
				memory.lossOf, memory.loss = lossKey(r.scenario), loss
			}
			return err
		}})
	}
	for _, id := range r.scenario.ExtraPolicies() {
		if study.Describe(id).Knob == "" || memory.curves[id].of == study.CurveSettings(r.scenario, id) {
			continue
		}
		steps = append(steps, frontierStep{"Tracing " + figure.Name(id), func(ctx context.Context) error {
			curves, err := r.lab.Curves(ctx, r.scenario, []string{id})
			if err != nil {
				return err
			}
			if memory.curves == nil {
				memory.curves = map[string]curveMemory{}
			}
			memory.curves[id] = curveMemory{study.CurveSettings(r.scenario, id), curves}
			return nil
		}})
	}
	return steps
}

func (r *request) showsPolicy(id string) bool { return slices.Contains(r.scenario.ExtraPolicies(), id) }

func (r *request) showsCeiling() bool {
	return slices.ContainsFunc(r.scenario.ExtraPolicies(), func(id string) bool { return study.Describe(id).Ceiling })
}

// drawCurves draws the extra policies' curves that hold for the scenario.
func (r *request) drawCurves(plot *figure.Plot, run *study.Run) {
	for _, id := range r.scenario.ExtraPolicies() {
		memory := r.lastGrid.curves[id]
		if memory.of != study.CurveSettings(r.scenario, id) {
			continue
		}
		for _, curve := range memory.curves {
			p, _ := scenario.Lookup(curve.Knob)
			symbol := cmp.Or(p.Symbol, "limit")
			style := figure.Policy(id).Plain().Named(fmt.Sprintf("%s as %s varies", figure.Name(id), cmp.Or(p.Symbol, "its limit")))
			if study.Describe(id).Ceiling {
				style = style.Dashed()
			}
			var data []figure.Datum
			for _, point := range r.throughOwnPoint(curve, run.Of(id)) {
				data = append(data, figure.Datum{
					X: table.Estimate(point.Gap), Y: table.Estimate(point.CR), Name: symbol + " " + number(point.Value),
				})
			}
			plot.Path(style, data)
		}
	}
}

// throughOwnPoint returns the curve's points with the scenario's own among them.
func (r *request) throughOwnPoint(curve study.Curve, own study.Result) []study.CurvePoint {
	if own.Unreachable {
		return curve.Points
	}
	value, _ := strconv.ParseFloat(r.scenario.Get(curve.Knob), 64) // a knob is a number, spelt exactly
	points := slices.DeleteFunc(slices.Clone(curve.Points), func(p study.CurvePoint) bool { return p.Value == value })
	at, _ := slices.BinarySearchFunc(points, value, func(p study.CurvePoint, v float64) int { return cmp.Compare(p.Value, v) })
	return slices.Insert(points, at, study.CurvePoint{Value: value, CR: own.CR, Gap: own.Gap})
}

// extraBlocks returns the choice of extra policies, with the controls that only
// they read, and the split of the loss if a ceiling is among them.
func (r *request) extraBlocks() []Block {
	compare := Block{ID: "compare", Controls: []string{"policies"}}
	for _, p := range scenario.Parameters() {
		turns := func(id string) bool { return study.Describe(id).Knob == p.Key }
		if !turns(study.FairLA) && slices.ContainsFunc(r.scenario.ExtraPolicies(), turns) {
			compare.Controls = append(compare.Controls, p.Key)
		}
	}
	switch {
	case !r.showsCeiling():
		return []Block{compare}
	case r.lastGrid.lossOf != lossKey(r.scenario):
		return []Block{compare, lossBlock(nil)}
	default:
		return []Block{compare, lossBlock(r.lastGrid.loss)}
	}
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
		number(limit), strings.Join(names, " or "), roundedUp(smallest))
}
