package view

import (
	"context"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func (r *request) noise(ctx context.Context) ([]Block, error) {
	if r.scenario.Sweep == "explore" && r.shape.Traits.KnowsRewards { // every run is then of a production log
		r.scenario.Explore, r.shape.Intervals = 1, "rounds"
	}
	var warmUp []Block
	if r.scenario.Sweep == "horizon" { // if it fails, so does the sweep, which says why
		warmUp, _ = r.warmUpBlocks(ctx)
	}
	begun := false
	sweep, err := r.lab.Sweep(ctx, r.scenario, study.SweepPlan{Brief: true}, func(sweep *study.Sweep) {
		begun = true
		if len(sweep.Points) > 0 { // before its first run, a sweep has no warnings yet
			r.warnings = sweep.Warnings
		}
		r.show(r.noiseBlocks(sweep, warmUp), "Sweeping "+sweep.Parameter, len(sweep.Points), len(sweep.Regimes)*len(sweep.Values))
	})
	if err != nil && !begun { // the scenario can run, so another parameter can be chosen
		return []Block{{ID: "sweep", Title: "This cannot be varied here", Text: []string{asSentence(err)}, Controls: []string{"sweep"}}}, nil
	}
	if err != nil {
		return nil, err
	}
	r.warnings = sweep.Warnings
	return r.noiseBlocks(sweep, warmUp), nil
}

func (r *request) noiseBlocks(sweep *study.Sweep, warmUp []Block) []Block {
	name := lowerFirst(label(sweep.Parameter))
	if sweep.Parameter == "onset" { // its label is not a noun
		name = "the time at which trouble starts"
	}
	intro := "Every policy at each value, in each regime, with the other settings as you have them."
	if sweep.Parameter == "sigma" && !r.scenario.IsLog() {
		intro += " These correspond to the paper's Figures 2 and 3."
	}
	blocks := []Block{{ID: "sweep", Title: "What changes with " + name, Text: []string{intro}, Controls: []string{"sweep"}}}
	blocks = append(blocks, r.sweepPanels(sweep, yieldOf(sweep.Measure).axis, "reward", func(result study.Result) table.Cell { return tradeOffCells(result)[0] })...)
	blocks = append(blocks, r.sweepPanels(sweep, figure.GapAxis, "gap", func(result study.Result) table.Cell { return tradeOffCells(result)[1] })...)

	blocks = append(blocks, warmUp...)

	sample := Sample(r.scenario, r.shape)
	switch { // the size of the sample is not given where the sweep varies it
	case sweep.Parameter == "horizon" && r.shape.Intervals == "":
		sample = "One sequence at each value, so there are no intervals."
	case sweep.Parameter == "horizon" || sweep.Parameter == "seeds":
		sample = Coverage(r.scenario, r.shape)
	}
	notes := []string{sample + " Panels in a row share their scale."}
	if r.scenario.IsLog() {
		notes = append(notes, "There is no shift regime here: a slate log has no users to draw a new audience from.")
	}
	notes = append(notes, SweepNotes(sweep)...)
	for _, skipped := range sweep.Skipped {
		notes = append(notes, "Left out "+skipped+".")
	}
	return append(blocks, Block{ID: "notes", Look: Note, Text: notes}, Block{ID: "compare", Controls: []string{"policies"}})
}

// SweepNotes returns each policy's note, once. If a policy has it at only some of the
// values, it says which is the first.
func SweepNotes(sweep *study.Sweep) (notes []string) {
	for _, id := range sweptPolicies(sweep) {
		at := slices.IndexFunc(sweep.Points, func(p study.SweepPoint) bool { return p.Of(id).Note != "" })
		if at < 0 {
			continue
		}
		note := sweep.Points[at].Of(id).Note
		if slices.ContainsFunc(sweep.Points, func(p study.SweepPoint) bool { return p.Of(id).Note != note }) {
			note = fmt.Sprintf("At %s %s: %s", sweep.Parameter, number(sweep.Points[at].Value), note)
		}
		if !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

// sweepPanels draws one metric in each regime, on one scale.
func (r *request) sweepPanels(sweep *study.Sweep, y figure.Axis, noun string, metric func(study.Result) table.Cell) []Block {
	p, _ := scenario.Lookup(sweep.Parameter)
	x := figure.Axis{Key: p.Key, Label: label(p.Key), Log: p.Slider[0] > 0, Whole: p.Kind == scenario.Integer, Covers: sweep.Values}
	plots := make([]*figure.Plot, len(sweep.Regimes))
	summaries := make([]string, len(plots))
	var extent []float64
	for i, regime := range sweep.Regimes {
		plots[i] = figure.New(x, y)
		summaries[i] = fmt.Sprintf("%s against %s. %s.", y.Label, x.Label, regimeTitle(regime))
		for _, id := range sweptPolicies(sweep) {
			var data []figure.Datum
			for _, point := range sweep.Points {
				if result := point.Of(id); point.Regime == regime && result.Measured() {
					data = append(data, figure.Datum{X: table.Exact(point.Value), Y: metric(result)})
				}
			}
			plots[i].Line(figure.Policy(id), data)
			if len(data) > 0 && (id == study.Advice || id == study.FairLA) {
				summaries[i] += fmt.Sprintf(" %s goes from %s to %s.", figure.Name(id), data[0].Y.Text, data[len(data)-1].Y.Text)
			}
		}
		_, own := plots[i].Extent()
		extent = append(extent, own...)
	}
	blocks := make([]Block, len(plots))
	for i, regime := range sweep.Regimes {
		plots[i].Cover(nil, extent)
		blocks[i] = Block{
			ID: y.Key + "-" + regime, Title: regimeTitle(regime) + ": " + noun, Width: panelWidth(len(plots)),
			Figure: plots[i].Figure(270, summaries[i]),
		}
	}
	return blocks
}

// sweptPolicies returns the ids that each run of a sweep has.
func sweptPolicies(sweep *study.Sweep) (ids []string) {
	if len(sweep.Points) > 0 {
		for _, result := range sweep.Points[0].Policies {
			ids = append(ids, result.Policy)
		}
	}
	return ids
}

// Swept lists a sweep as Results does a run, with a row for each regime, value and policy.
func Swept(sweep *study.Sweep) *table.Table {
	return firstListing("Each policy against "+sweep.Parameter, sweep.Measure, runsOf(sweep), sweptColumns(sweep)...).ofSweep(sweep)
}

// MoreSwept lists the metrics that Swept leaves out, in the same rows.
func MoreSwept(sweep *study.Sweep) *table.Table {
	caption := "More measures of each policy against " + sweep.Parameter + ". " + MoreKey(runsOf(sweep)...)
	return secondListing(caption, runsOf(sweep), sweptColumns(sweep)...).ofSweep(sweep)
}

func sweptColumns(sweep *study.Sweep) []string {
	return []string{"regime", "Regime", sweep.Parameter, sweep.Parameter}
}

func runsOf(sweep *study.Sweep) (runs []*study.Run) {
	for _, point := range sweep.Points {
		runs = append(runs, point.Run)
	}
	return runs
}

func (l listing) ofSweep(sweep *study.Sweep) *table.Table {
	for _, point := range sweep.Points {
		for _, result := range point.Policies {
			l.add(result, table.Text(point.Regime), table.Exact(point.Value))
		}
	}
	return l.Table
}
