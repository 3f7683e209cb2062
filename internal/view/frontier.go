package view

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A frontier is what the Frontier view has measured so far.
type frontier struct {
	run, pinnedRun   *study.Run
	path, pinnedPath []study.Point // FAIR-LA over λ at the scenario's α
	grid             *figure.Backdrop
	// These are drawn once, so that the page can keep them from one step to the next.
	story, picks   Block
	exposure, more []Block
}

// A frontierCache holds the Frontier view's slow measurements between renderings.
// The grid stays valid while only α or λ changes. Once it is stale, its extent
// still keeps the axes from jumping while the next one is measured.
type frontierCache struct {
	gridKey scenario.Scenario
	grid    *figure.Backdrop
	x, y    []float64
	axes    [2]string // of that extent: the key of its fairness, and its measure
	doubts  []string  // the grid's warnings

	// The latest path that was a step of its own.
	pathKey scenario.Scenario
	path    []study.Point

	// The extra policies' curves and the loss each have a key of their own.
	curves  map[string]cachedCurve
	lossKey scenario.Scenario
	loss    *study.Loss
	verdict cachedVerdict
}

// storeGrid draws a grid's points, and caches the drawing under key.
func (c *frontierCache) storeGrid(key scenario.Scenario, grid *study.Frontier) *figure.Backdrop {
	f := fairnessOf(grid.Fairness)
	plot, points := frontierPlot(grid.Measure, f), grid.Points
	c.axes, c.doubts = [2]string{f.Key, grid.Measure}, grid.Warnings
	plot.Cloud("Other α and λ", clickable(points), len(study.Lambdas()))
	name := "Best of those (Pareto envelope)"
	if points[0].Earned().Deviations != nil { // on a log, it passes below the points that lead only by noise
		name = "Best of those beyond the noise (Pareto envelope)"
	}
	plot.Reference(figure.Guide(name).Dotted(), envelope(points)...)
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
	// On lists and under stock a new path takes several times as long as the points,
	// so they do not wait for it.
	pathKey := r.scenario.Settings()
	pathKey.Lambda, pathKey.MaxGap, pathKey.Step, pathKey.Rule = 0, 0, 0, ""
	pathKey.Fairness = r.scenario.Fairness
	pathApart := r.shape.Traits.Positions > 1 || r.shape.Traits.SellsOut
	pathLater := pathApart && r.frontierCache.pathKey != pathKey
	if !pathApart {
		f.run, f.path, err = r.runAndPath(ctx, r.scenario)
	} else if f.run, _, err = r.lab.Glance(ctx, r.scenario, r.lab.Shown(r.scenario), nil); err == nil && !pathLater {
		f.path = throughRun(r.frontierCache.path, r.scenario, f.run)
	}
	if err != nil {
		return nil, err
	}
	r.warn(f.run.Warnings)
	if r.pinned != nil {
		if f.pinnedRun, f.pinnedPath, err = r.runAndPath(ctx, r.pinned.ShownLike(r.scenario)); err != nil {
			return nil, fmt.Errorf("the pinned scenario: %w", err)
		}
		r.warnings = WithPinned(r.warnings, f.pinnedRun.Warnings)
	}
	r.timed("run", start)
	subject := subjectOf(r.scenario, f.run)
	f.story = Block{ID: "summary", Look: Lead, Width: Half, Text: []string{story(r.scenario, r.shape, f.run, subject)}}
	f.exposure, f.more = exposureBlocks(f.run, subject), moreBlocks(f.run, r.scenario, r.shape)
	if f.picks, err = r.picksBlock(f.run, subject); err != nil {
		return nil, err
	}

	key := pathKey
	key.Alpha = 0
	steps := r.extraSteps(f.run)
	if r.frontierCache.gridKey == key {
		f.grid = r.frontierCache.grid
		r.warn(r.frontierCache.doubts)
	} else {
		steps = slices.Insert(steps, 0, frontierStep{"Measuring the α × λ grid", func(ctx context.Context) error {
			start := time.Now()
			measured, err := r.lab.Frontier(ctx, r.scenario)
			if err != nil {
				return err
			}
			r.timed("frontier", start)
			f.grid = r.frontierCache.storeGrid(key, measured)
			r.warn(measured.Warnings)
			return nil
		}})
	}
	if pathLater {
		steps = slices.Insert(steps, 0, frontierStep{"Tracing FAIR-LA", func(ctx context.Context) error {
			path, err := r.lab.Grid(ctx, r.scenario, []float64{r.scenario.Alpha}, study.Lambdas())
			f.path = throughRun(path, r.scenario, f.run)
			if err == nil {
				r.frontierCache.pathKey, r.frontierCache.path = pathKey, path
			}
			return err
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

// runAndPath measures the policies, and FAIR-LA over λ at the α of s.
func (r *request) runAndPath(ctx context.Context, s scenario.Scenario) (*study.Run, []study.Point, error) {
	run, path, err := r.lab.Glance(ctx, s, r.lab.Shown(s), study.Lambdas())
	if err != nil {
		return nil, nil, err
	}
	return run, throughRun(path, s, run), nil
}

// throughRun gives a path over λ the run's own point, so that the rest of it is not played
// again when only λ moves.
func throughRun(path []study.Point, s scenario.Scenario, run *study.Run) []study.Point {
	own := fairnessOf(s.Fairness).pointOf(run.Of(study.FairLA))
	own.Alpha, own.Lambda = s.Alpha, s.Lambda
	return including(path, own, func(p study.Point) float64 { return p.Lambda })
}

func (r *request) frontierBlocks(f *frontier) []Block {
	results := Block{
		ID: "results", Title: "Results", Table: Results(f.run),
		Caption: strings.TrimSpace(resultsKey(f.run) + " " + Sample(r.scenario, r.shape) + " " + ScoreErrors(f.run)),
	}
	notes := PolicyNotes(f.run)
	if f.pinnedRun != nil {
		notes = WithPinned(notes, PolicyNotes(f.pinnedRun))
	}
	results.Caption = strings.Join(append([]string{results.Caption}, notes...), " ")
	if hasCeiling(f.run) && f.run.Traits.CeilingsKeepGap {
		results.Caption += " PLANNER and HINDSIGHT are ceilings, not rivals: they see every slate in advance, and are held to a gap of " + number(r.scenario.MaxGap) + "."
		for _, id := range []string{study.Planner, study.Hindsight} {
			results.Caption += starves(figure.Name(id), f.run.Of(id).Starved)
		}
	}
	if f.run.Of(study.Planner).Measured() {
		results.Caption += " PLANNER is bound to α " + number(r.scenario.Alpha) + ", so a policy that weighs the advice otherwise can pass it."
	}
	verdict, compare := Block{ID: "verdict", Look: Lead, Spare: true, Text: []string{Verdict(f.run)}}, r.compareBlock()
	if r.pinned != nil {
		results.Table, compare.Text = compared(f.run, f.pinnedRun), []string{"This scenario is pinned. Change a setting to compare against it."}
		if changes := differences(r.scenario, *r.pinned); changes != "" {
			results.Text, compare.Text = []string{"Pinned, drawn hollow: " + changes + "."}, []string{againstPinned(f.run, f.pinnedRun, r.scenario.Rule != r.pinned.Rule)}
			verdict.Text = append(verdict.Text, compare.Text...)
		}
	}
	if !r.scenario.More {
		results.Actions = []Action{{Label: "Gini, coverage and more", Set: map[string]string{"more": "true"}}}
	}
	if len(results.Table.Columns) <= 3 {
		compare.Width, results.Width = Half, Half
	}
	chart := Block{ID: "frontier", Title: "The efficiency–fairness frontier", Figure: r.frontierFigure(f), Caption: r.whatIsMissing(f.run)}
	told, measured := []Block{f.story, f.picks}, slices.Concat([]Block{chart, verdict}, r.problemBlocks(), []Block{compare, results}, f.more)
	opening := slices.Concat(told, measured)
	if rule := r.ruleBlocks(); rule != nil { // someone who types a rule wants to see where it lands
		opening = slices.Concat(rule, measured, told)
	}
	return slices.Concat(opening, trustBlocks(f.run), r.lossBlocks(f.run), f.exposure)
}

// compareBlock has what changes the chart above it: the extra policies with the controls that
// only they read, the measure of fairness, and the pin.
func (r *request) compareBlock() Block {
	pin := func(label, command string) Action {
		return Action{Label: label, Set: map[string]string{"pin": command}}
	}
	block := Block{ID: "compare", Controls: []string{"policies", "fairness"}, Actions: []Action{pin("Pin this scenario to compare", "current")}}
	if r.pinned != nil {
		block.Actions = []Action{pin("Pin this one instead", "current"), pin("Swap", "swap"), pin("Unpin", "none")}
	}
	for _, p := range scenario.Parameters() {
		varies := func(id string) bool { return study.Describe(id).Knob == p.Key }
		if !varies(study.FairLA) && slices.ContainsFunc(r.scenario.ExtraPolicies(), varies) {
			block.Controls = append(block.Controls, p.Key)
		}
	}
	return block
}

// problemBlocks puts the controls of a problem beyond the paper's beside its results.
func (r *request) problemBlocks() []Block {
	var keys []string
	if r.scenario.Banded() {
		keys = append(keys, "at-least", "at-most")
	}
	if r.scenario.Banded() || r.scenario.Tolerance > 0 {
		keys = append(keys, "tolerance")
	}
	if r.scenario.Positions > 1 {
		keys = append(keys, "positions", "attention")
	}
	if r.scenario.Stocked() {
		keys = append(keys, "stock")
	}
	if r.scenario.Explore > 0 {
		keys = append(keys, "explore")
	}
	if keys == nil {
		return nil
	}
	return []Block{{ID: "problem", Controls: keys}}
}
