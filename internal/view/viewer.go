package view

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/read/summary"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A Viewer renders views of one lab's data, one at a time.
type Viewer struct {
	// Summary is how the lab's data was read, if it is the user's.
	Summary *summary.Summary

	lab           *study.Lab
	frontierCache frontierCache
	replay        *replayCache
}

// New returns a viewer for lab.
func New(lab *study.Lab) *Viewer { return &Viewer{lab: lab} }

// A request is one rendering under way.
type request struct {
	*Viewer
	scenario scenario.Scenario
	pinned   *scenario.Scenario
	shape    study.Shape
	// warnings are the scenario's, unless the view shows results of other scenarios
	// and replaces them with theirs.
	warnings []string
	emit     func(Document)
	timings  []Timing
}

// Render returns the view that link names. A view that takes a while first
// passes emit what it has so far.
func (v *Viewer) Render(ctx context.Context, link scenario.Link, emit func(Document)) (Document, error) {
	r := &request{Viewer: v, scenario: link.Scenario, pinned: link.Pinned, emit: emit}
	var err error
	if r.shape, err = v.lab.Shape(r.scenario); err != nil {
		return Document{}, err
	}
	r.warnings = r.shape.Warnings
	if r.scenario.View != "replay" {
		v.replay = nil
	}
	start := time.Now()
	blocks, err := r.render(ctx)
	if r.scenario.View != "frontier" {
		r.timed("run", start)
	}
	return r.document(blocks, nil), err
}

func (r *request) render(ctx context.Context) ([]Block, error) {
	switch r.scenario.View {
	case "frontier":
		return r.frontier(ctx)
	case "noise":
		return r.noise(ctx)
	case "replay":
		return r.replayed()
	case "guarantees":
		return r.guarantees(ctx)
	case "incentives":
		return r.incentives(ctx)
	case "paper":
		return r.paper(ctx)
	case "tune":
		return r.tune(ctx)
	case "data":
		return r.data()
	default:
		return nil, fmt.Errorf("there is no view %q", r.scenario.View)
	}
}

// show emits the blocks so far, when done of the view's total steps are finished.
func (r *request) show(blocks []Block, label string, done, total int) {
	r.emit(r.document(blocks, &Progress{label, done, total}))
	r.timings = nil
}

func (r *request) document(blocks []Block, progress *Progress) Document {
	return Document{
		Blocks: append(counterexampleBanner(r.scenario), blocks...), Progress: progress, Timings: r.timings,
		Caveats: table.Caveats{Warnings: r.warnings, Intervals: Coverage(r.scenario, r.shape)},
	}
}

// warn adds warnings that only a result could show.
func (r *request) warn(warnings []string) {
	for _, warning := range warnings {
		var merged bool
		if r.warnings, merged = study.MergeWarning(r.warnings, warning, ""); !merged {
			r.warnings = append(slices.Clip(r.warnings), warning)
		}
	}
}

func (r *request) timed(name string, start time.Time) {
	r.timings = append(r.timings, Timing{name, float64(time.Since(start).Microseconds()) / 1000})
}
