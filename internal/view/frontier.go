package view

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A frontier is what the Frontier view has measured so far.
type frontier struct {
	run, pinnedRun   *study.Run
	path, pinnedPath []study.Point // FAIR-LA over λ at the scenario's α
	grid             *figure.Backdrop
}

// A frontierCache holds the Frontier view's slow measurements between renderings.
// The grid stays valid while only α or λ changes. Once it is stale, its extent
// still keeps the axes from jumping while the next one is measured.
type frontierCache struct {
	gridKey scenario.Scenario
	grid    *figure.Backdrop
	x, y    []float64

	// The extra policies' curves and the loss each have a key of their own.
	curves  map[string]cachedCurve
	lossKey scenario.Scenario
	loss    *study.Loss
}

// storeGrid draws a grid's points, and caches the drawing under key.
func (c *frontierCache) storeGrid(key scenario.Scenario, points []study.Point) *figure.Backdrop {
	plot := frontierPlot()
	plot.Cloud("Other α and λ", clickable(points), len(study.Lambdas()))
	plot.Reference(figure.Guide("Pareto envelope"), envelope(points)...)
	c.x, c.y = plot.Extent()
	c.gridKey, c.grid = key, plot.Backdrop()
	return c.grid
}

// A frontierStep is a slow measurement, made after the policies' points are shown.
type frontierStep struct {
	label   string
	measure func(context.Context) error
}

func (r *request) frontier(ctx context.Context) ([]Block, error) {
	f := &frontier{}
	start := time.Now()
	var err error
	if f.run, f.path, err = r.runAndPath(ctx, r.scenario); err != nil {
		return nil, err
	}
	if r.pinned != nil {
		if f.pinnedRun, f.pinnedPath, err = r.runAndPath(ctx, *r.pinned); err != nil {
			return nil, fmt.Errorf("the pinned scenario: %w", err)
		}
		r.warnings = WithPinned(r.warnings, f.pinnedRun.Warnings)
	}
	r.timed("run", start)

	key := r.scenario.Settings()
	key.Alpha, key.Lambda, key.MaxGap, key.Step = 0, 0, 0, 0
	steps := r.extraSteps()
	if r.frontierCache.gridKey == key {
		f.grid = r.frontierCache.grid
	} else {
		steps = slices.Insert(steps, 0, frontierStep{"Measuring the α × λ grid", func(ctx context.Context) error {
			start := time.Now()
			measured, err := r.lab.Frontier(ctx, r.scenario)
			if err != nil {
				return err
			}
			r.timed("frontier", start)
			f.grid = r.frontierCache.storeGrid(key, measured.Points)
			return nil
		}})
	}
	for done, step := range steps {
		r.show(r.frontierBlocks(f), step.label, done, len(steps))
		if err := step.measure(ctx); err != nil {
			return nil, err
		}
	}
	return r.frontierBlocks(f), nil
}

func (r *request) runAndPath(ctx context.Context, s scenario.Scenario) (*study.Run, []study.Point, error) {
	// The path includes the scenario's own λ. It is measured first, so that the run
	// can reuse its results for ROBUST-LA and FAIR-LA.
	lambdas := study.Lambdas()
	if at, found := slices.BinarySearch(lambdas, s.Lambda); !found {
		lambdas = slices.Insert(lambdas, at, s.Lambda)
	}
	path, err := r.lab.Grid(ctx, s, []float64{s.Alpha}, lambdas)
	if err != nil {
		return nil, nil, err
	}
	run, err := r.lab.Run(ctx, s, study.Shown(r.scenario))
	return run, path, err
}

func (r *request) frontierBlocks(f *frontier) []Block {
	results := Block{
		ID: "results", Title: "Results", Width: Half, Table: Results(f.run),
		Caption: fmt.Sprintf("CR is the reward earned, as a share of the best possible. The gap is the largest miss of a group's share. "+
			"%s Advice error ε = %s, fallback error κ = %s.",
			Sample(r.scenario, r.shape), table.Format(f.run.AdviceError.Mean), table.Format(f.run.FallbackError.Mean)),
		Actions: []Action{{Label: "Pin this scenario to compare", Set: map[string]string{"pin": "current"}}},
	}
	exposure := Block{
		ID: "exposure", Title: "Exposure against target", Width: Half,
		Figure: figure.Exposure(f.run, exposureSummary(f.run)), Caption: exposureSummary(f.run),
	}
	if groups := len(f.run.Groups); groups > figure.MostGroups {
		exposure.Caption += fmt.Sprintf(" The chart shows the %d of %d groups that are missed most; its data has all.", figure.MostGroups, groups)
	}
	results.Caption = strings.Join(append([]string{results.Caption}, PolicyNotes(f.run)...), " ")
	if r.showsCeiling() {
		results.Caption += " PLANNER and HINDSIGHT are ceilings, not rivals: they see every slate in advance, and are held to a gap of " + number(r.scenario.MaxGap) + "."
	}
	verdict := []string{Verdict(f.run)}
	if r.pinned != nil {
		changes := differences(r.scenario, *r.pinned)
		results.Table, results.Text = compared(f.run, f.pinnedRun), []string{"This scenario is pinned. Change a setting to compare against it."}
		if changes != "" {
			results.Text[0], verdict = "Pinned, drawn hollow: "+changes+".", append(verdict, againstPinned(f.run, f.pinnedRun))
		}
		results.Width, exposure.Width = "", ""
		results.Actions = []Action{
			{Label: "Pin this one instead", Set: map[string]string{"pin": "current"}},
			{Label: "Swap", Set: map[string]string{"pin": "swap"}},
			{Label: "Unpin", Set: map[string]string{"pin": "none"}},
		}
	}
	return append([]Block{
		{ID: "frontier", Title: "The efficiency–fairness frontier", Figure: r.frontierFigure(f), Caption: outOfReach(f.run, r.scenario.MaxGap)},
		{ID: "verdict", Look: Lead, Text: verdict},
		results,
		exposure,
	}, r.extraBlocks()...)
}

func frontierPlot() *figure.Plot {
	x := figure.GapAxis
	x.Label = "Exposure gap (log scale; lower is fairer)"
	return figure.New(x, figure.CRAxis)
}

func (r *request) frontierFigure(f *frontier) *figure.Figure {
	plot, fair := frontierPlot(), figure.Policy(study.FairLA).Plain()
	if f.grid != nil {
		plot = f.grid.Plot()
	}
	plot.Cover(r.frontierCache.x, r.frontierCache.y)
	if f.pinnedRun != nil {
		plot.Key("Pinned scenario: " + cmp.Or(differences(r.scenario, *r.pinned), "the same"))
		plot.Reference(fair.Named("Pinned FAIR-LA as λ varies").Dashed(), coordinates(f.pinnedPath)...)
		for _, result := range reachable(f.pinnedRun) {
			plot.Hollow(figure.Policy(result.Policy), []figure.Datum{{X: table.Estimate(result.Gap), Y: table.Estimate(result.CR), Name: "pinned"}})
		}
		for _, point := range coordinates(f.pinnedPath) {
			plot.Cover(point[:1], point[1:])
		}
	}
	r.drawCurves(plot, f.run)
	plot.Path(fair.Named("FAIR-LA as λ varies"), clickable(f.path))
	labelPolicies(plot, f.run)
	plot.Corner("↖ better")
	return plot.Figure(440, "Competitive ratio against exposure gap for each policy. "+Verdict(f.run))
}

// labelPolicies draws each policy of a run as a labelled point.
func labelPolicies(plot *figure.Plot, run *study.Run) {
	for _, result := range reachable(run) {
		plot.Labelled(figure.Policy(result.Policy), figure.Datum{X: table.Estimate(result.Gap), Y: table.Estimate(result.CR)})
	}
}

func reachable(run *study.Run) []study.Result {
	return slices.DeleteFunc(slices.Clone(run.Policies), func(r study.Result) bool { return r.Unreachable })
}

// clickable turns points into chart data. A click on one sets its α and λ.
func clickable(points []study.Point) []figure.Datum {
	data := make([]figure.Datum, len(points))
	for i, p := range points {
		alpha, lambda := number(p.Alpha), number(p.Lambda)
		data[i] = figure.Datum{
			X: table.Estimate(p.Gap), Y: table.Estimate(p.CR), Name: "α " + alpha + ", λ " + lambda,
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
		pairs[i] = [2]float64{p.Gap.Mean, p.CR.Mean}
	}
	return pairs
}

// Points lists grid points, and says which are on the Pareto envelope.
func Points(points []study.Point) *table.Table {
	t := table.New("FAIR-LA over α and λ", "alpha", "α", "lambda", "λ", "cr", "CR ↑", "gap", "Gap ↓", "pareto", "Pareto")
	for _, p := range points {
		t.Add(table.Exact(p.Alpha), table.Exact(p.Lambda), table.Estimate(p.CR), table.Estimate(p.Gap), table.Text(fmt.Sprint(p.Pareto)))
	}
	return t
}
