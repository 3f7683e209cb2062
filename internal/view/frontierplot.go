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

func frontierPlot(measure string, f fairness) *figure.Plot {
	return figure.New(f.axis, yieldOf(measure).axis)
}

func (r *request) frontierFigure(f *frontier) *figure.Figure {
	measure := fairnessOf(r.scenario.Fairness)
	plot, fair := frontierPlot(f.run.Measure, measure), figure.Policy(study.FairLA).Plain()
	if f.grid != nil {
		plot = f.grid.Plot()
	}
	if r.frontierCache.axes == [2]string{measure.Key, f.run.Measure} {
		plot.Cover(r.frontierCache.x, r.frontierCache.y)
	}
	if f.pinnedRun != nil && f.pinnedRun.Measure == f.run.Measure {
		plot.Key("Pinned scenario: " + cmp.Or(differences(r.scenario, *r.pinned), "the same"))
		plot.Reference(fair.Named("Pinned FAIR-LA as λ varies").Dashed(), coordinates(f.pinnedPath)...)
		for _, result := range reachable(f.pinnedRun) {
			plot.Hollow(figure.Policy(result.Policy), []figure.Datum{datum(measure.pointOf(result), "pinned")})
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
		drawTruth(plot, f.run, measure)
	}
	for _, result := range reachable(f.run) {
		plot.Labelled(figure.Policy(result.Policy), datum(measure.pointOf(result), ""))
	}
	plot.MarkBetter(measure.Higher)
	if lowest, shown := lowestOfHindsight(f.run, r.curveOf(study.Hindsight)); shown {
		plot.SkipBelow(lowest)
	}
	against := measure.name
	if measure.isGap() {
		against = "exposure gap"
	}
	return plot.Figure(400, yieldOf(f.run.Measure).long+" against "+against+" for each policy. "+Verdict(f.run))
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

func reachable(run *study.Run) []study.Result {
	return slices.DeleteFunc(slices.Clone(run.Policies), func(r study.Result) bool { return !r.Measured() })
}

// clickable turns points into chart data. A click on one sets its α and λ.
func clickable(points []study.Point) []figure.Datum {
	data := make([]figure.Datum, len(points))
	for i, p := range points {
		alpha, lambda := number(p.Alpha), number(p.Lambda)
		data[i] = datum(p, "α "+alpha+", λ "+lambda)
		data[i].Set = map[string]string{"alpha": alpha, "lambda": lambda}
	}
	return data
}

// envelope returns the Pareto points from left to right.
func envelope(points []study.Point) [][2]float64 {
	best := slices.DeleteFunc(slices.Clone(points), func(p study.Point) bool { return !p.Pareto })
	slices.SortFunc(best, func(p, q study.Point) int { return cmp.Compare(p.Or(p.Gap).Mean, q.Or(q.Gap).Mean) })
	return coordinates(best)
}

func coordinates(points []study.Point) [][2]float64 {
	pairs := make([][2]float64, len(points))
	for i, p := range points {
		pairs[i] = [2]float64{p.Or(p.Gap).Mean, p.Earned().Mean}
	}
	return pairs
}

// Points lists a frontier's grid, and says which points are on the Pareto envelope.
func Points(grid *study.Frontier) *table.Table {
	f := fairnessOf(grid.Fairness)
	t := f.withColumn(yieldOf(grid.Measure).tradeOffTable("FAIR-LA over α and λ", "alpha", "α", "lambda", "λ"))
	t.Columns = append(t.Columns, table.Column{Key: "pareto", Label: "Pareto"})
	for _, p := range grid.Points {
		t.Add(slices.Concat([]table.Cell{table.Exact(p.Alpha), table.Exact(p.Lambda)}, f.cells(p), []table.Cell{table.Text(fmt.Sprint(p.Pareto))})...)
	}
	return t
}

// CurveTable lists a policy's curve, which was measured at s as grid was.
func CurveTable(curve study.Curve, s scenario.Scenario, grid *study.Frontier) *table.Table {
	f, caption := fairnessOf(grid.Fairness), fmt.Sprintf("%s as %s varies, at α %s", figure.Name(curve.Policy), curve.Knob, s.Get("alpha"))
	if curve.Knob == "tolerance" {
		caption += " and λ " + s.Get("lambda")
	}
	t := f.withColumn(yieldOf(grid.Measure).tradeOffTable(caption, curve.Knob, curve.Knob))
	for _, p := range curve.Points {
		t.Add(append([]table.Cell{table.Exact(p.Value)}, f.cells(asPoint(p))...)...)
	}
	return t
}

func asPoint(p study.CurvePoint) study.Point {
	return study.Point{CR: p.CR, PerRound: p.PerRound, Gap: p.Gap, Evenness: p.Evenness}
}
