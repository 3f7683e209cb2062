package main

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// formats are the values of --format, the default first.
var formats = []string{"table", "json", "csv", "latex"}

// slateMemory is how many bytes of slates a study that reuses them may keep.
const slateMemory = 128 << 20

// A result is what a study found, for each format.
type result struct {
	value    any          // JSON
	flat     *table.Table // CSV, which holds one table
	tables   []*table.Table
	headline []string // sentences, before the first table
	lead     []string // after it
	closing  []string // after the last
	warnings []string
	coverage string // what its intervals cover
}

// A plan is how a command goes from a scenario to a result.
type plan struct {
	view   string // the page's view of the same study, for the permalink
	reuses bool   // it goes over the same slates many times
	// wholeSequences means that every number is from the scenario's own rounds and seeds.
	wholeSequences bool
	regimes        func(scenario.Scenario) []string
	measure        func(context.Context, *study.Lab, scenario.Scenario) (*result, error)
	// If the command writes a file, check refuses before the work begins, and save
	// writes once all of it has succeeded. Neither sees a pinned scenario.
	check func(*study.Lab, scenario.Scenario) error
	save  func(*study.Lab, scenario.Scenario, *result) error
}

// run measures s, and ends the lead by saying what the numbers rest on.
func (p plan) run(ctx context.Context, c *command, lab *study.Lab, s scenario.Scenario) (*result, error) {
	found, err := p.measure(ctx, lab, s)
	if err != nil {
		return nil, err
	}
	shape, err := lab.Shape(s)
	found.describe(c, p.view, s, shape)
	found.coverage = view.Coverage(s, shape)
	switch {
	case p.wholeSequences:
		found.lead = append(found.lead, view.Sample(s, shape))
	case shape.Intervals != "":
		found.lead = append(found.lead, found.coverage)
	}
	return found, err
}

func ownRegime(s scenario.Scenario) []string { return []string{s.Regime} }

// study carries out p on the scenario, and on the pinned one if there is one.
// It prints nothing until all has succeeded.
func (r *request) study(ctx context.Context, p plan) error {
	format := r.arguments.last("format", formats[0])
	if !slices.Contains(formats, format) {
		return r.refuse("format", format)
	}
	if err := study.CheckWork(r.provisional); err != nil {
		return err
	}
	data, link, err := r.open(ctx)
	if err != nil {
		return err
	}
	if p.view != "" && !r.arguments.has("view") {
		link.Scenario.View = p.view
	}
	r.noteIdleFlags(p.regimes(link.Scenario))
	lab, err := r.lab(data, p.reuses)
	if err != nil {
		return err
	}
	if p.check != nil {
		if err := p.check(lab, link.Scenario); err != nil {
			return err
		}
	}
	found, err := p.run(ctx, r.command, lab, link.Scenario)
	if err != nil {
		return err
	}
	var pinned *result
	if link.Pinned != nil {
		r.stderr.at("Running the pinned scenario", 0)
		if pinned, err = p.run(ctx, r.command, lab, link.Pinned.ShownLike(link.Scenario)); err != nil {
			return fmt.Errorf("the pinned scenario: %w", err)
		}
	}
	r.stderr.rest()
	if p.save != nil {
		if err := p.save(lab, link.Scenario, found); err != nil {
			return err
		}
	}
	r.caveats(found, pinned, format)
	var out bytes.Buffer
	if err := write(&out, format, found, pinned, r.permalink(link)); err != nil {
		return err
	}
	_, err = out.WriteTo(r.stdout)
	return err
}

// lab returns a lab that shows its progress, and keeps within the memory that is left.
func (r *request) lab(data slates.Data, reuses bool) (*study.Lab, error) {
	r.stderr.at("Running", 0)
	options := study.Options{Warnings: r.warnings, MostMemory: r.room.left(), Progress: r.stderr.advance}
	if reuses {
		options.Memory = slateMemory
	}
	if options.MostMemory > 0 {
		options.Memory = min(options.Memory, options.MostMemory/16)
		options.MostMemory -= options.Memory
	}
	return study.NewLab(data, options)
}

// caveats gives each table what must go with its numbers, and tells of any
// warnings unless they are about to stand on the same screen.
func (r *request) caveats(found, pinned *result, format string) {
	all := found.warnings
	for _, one := range []*result{found, pinned} {
		if one == nil {
			continue
		}
		all = view.WithPinned(all, one.warnings)
		for _, t := range append([]*table.Table{one.flat}, one.tables...) {
			t.Caveats = table.Caveats{Warnings: one.warnings, Intervals: one.coverage}
		}
	}
	if _, onScreen := r.stdout.(*terminal); !onScreen || format != "table" {
		r.tellWarnings(all)
	}
}

func (c *call) tellWarnings(warnings []string) {
	for _, warning := range warnings {
		c.tell("Warning: %s", warning)
	}
}
