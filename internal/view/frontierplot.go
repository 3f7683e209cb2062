package view

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func frontierPlot(measure string) *figure.Plot {
	x := figure.GapAxis
	x.Label = "Worst miss of a group's share (exposure gap; log scale)"
	return figure.New(x, yieldOf(measure).axis)
}

func (r *request) frontierFigure(f *frontier) *figure.Figure {
	plot, fair := frontierPlot(f.run.Measure), figure.Policy(study.FairLA).Plain()
	if f.grid != nil {
		plot = f.grid.Plot()
	}
	if r.frontierCache.measure == f.run.Measure {
		plot.Cover(r.frontierCache.x, r.frontierCache.y)
	}
	if f.pinnedRun != nil && f.pinnedRun.Measure == f.run.Measure {
		plot.Key("Pinned scenario: " + cmp.Or(differences(r.scenario, *r.pinned), "the same"))
		plot.Reference(fair.Named("Pinned FAIR-LA as λ varies").Dashed(), coordinates(f.pinnedPath)...)
		for _, result := range reachable(f.pinnedRun) {
			plot.Hollow(figure.Policy(result.Policy), []figure.Datum{{X: table.Estimate(result.Gap), Y: earned(result.Earned(), result.Doubtful), Name: "pinned"}})
		}
		for _, point := range coordinates(f.pinnedPath) {
			plot.Cover(point[:1], point[1:])
		}
	}
	r.drawCurves(plot, f.run)
	if f.run.Measure == study.EstimatedReward {
		plot.Line(fair.Named("FAIR-LA as λ varies, in its 95% interval"), clickable(f.path))
	} else {
		plot.Path(fair.Named("FAIR-LA as λ varies"), clickable(f.path))
	}
	if f.pinnedRun == nil { // its marks are hollow too
		drawTruth(plot, f.run)
	}
	labelPolicies(plot, f.run)
	plot.Corner("↖ better")
	if lowest, shown := lowestOfHindsight(f.run, r.curveOf(study.Hindsight)); shown {
		plot.SkipBelow(lowest)
	}
	return plot.Figure(400, yieldOf(f.run.Measure).long+" against exposure gap for each policy. "+Verdict(f.run))
}

// lowestOfHindsight returns the least that is drawn of HINDSIGHT, which stands so far
// above any policy that it would squeeze them.
func lowestOfHindsight(run *study.Run, curves []study.Curve) (lowest float64, shown bool) {
	var lows []float64
	add := func(e study.Estimate) { lows = append(lows, min(e.Mean, *cmp.Or(table.Estimate(e).Low, &e.Mean))) }
	if own := run.Of(study.Hindsight); own.Measured() {
		add(own.Earned())
	}
	for _, curve := range curves {
		for _, point := range curve.Points {
			add(point.Earned())
		}
	}
	if lows == nil {
		return 0, false
	}
	return slices.Min(lows), true
}

// labelPolicies draws each policy of a run as a labelled point.
func labelPolicies(plot *figure.Plot, run *study.Run) {
	for _, result := range reachable(run) {
		plot.Labelled(figure.Policy(result.Policy), figure.Datum{X: table.Estimate(result.Gap), Y: earned(result.Earned(), result.Doubtful)})
	}
}

func reachable(run *study.Run) []study.Result {
	return slices.DeleteFunc(slices.Clone(run.Policies), func(r study.Result) bool { return !r.Measured() })
}

// clickable turns points into chart data. A click on one sets its α and λ.
func clickable(points []study.Point) []figure.Datum {
	data := make([]figure.Datum, len(points))
	for i, p := range points {
		alpha, lambda := number(p.Alpha), number(p.Lambda)
		data[i] = figure.Datum{
			X: table.Estimate(p.Gap), Y: earned(p.Earned(), p.Doubtful), Name: "α " + alpha + ", λ " + lambda,
			Set: map[string]string{"alpha": alpha, "lambda": lambda},
		}
	}
	return data
}

// envelope returns the Pareto points by rising gap.
func envelope(points []study.Point) [][2]float64 {
	best := slices.DeleteFunc(slices.Clone(points), func(p study.Point) bool { return !p.Pareto })
	slices.SortFunc(best, func(p, q study.Point) int { return cmp.Compare(p.Gap.Mean, q.Gap.Mean) })
	return coordinates(best)
}

func coordinates(points []study.Point) [][2]float64 {
	pairs := make([][2]float64, len(points))
	for i, p := range points {
		pairs[i] = [2]float64{p.Gap.Mean, p.Earned().Mean}
	}
	return pairs
}

// Points lists a frontier's grid, and says which points are on the Pareto envelope.
func Points(grid *study.Frontier) *table.Table {
	t := yieldOf(grid.Measure).tradeOffTable("FAIR-LA over α and λ", "alpha", "α", "lambda", "λ")
	t.Columns = append(t.Columns, table.Column{Key: "pareto", Label: "Pareto"})
	for _, p := range grid.Points {
		t.Add(table.Exact(p.Alpha), table.Exact(p.Lambda), earned(p.Earned(), p.Doubtful), table.Estimate(p.Gap), table.Text(fmt.Sprint(p.Pareto)))
	}
	return t
}

// CurveTable lists a policy's curve, which was measured at s as grid was.
func CurveTable(curve study.Curve, s scenario.Scenario, grid *study.Frontier) *table.Table {
	t := yieldOf(grid.Measure).tradeOffTable(fmt.Sprintf("%s as %s varies, at α %s", figure.Name(curve.Policy), curve.Knob, s.Get("alpha")), curve.Knob, curve.Knob)
	for _, p := range curve.Points {
		t.Add(table.Exact(p.Value), earned(p.Earned(), p.Doubtful), table.Estimate(p.Gap))
	}
	return t
}
