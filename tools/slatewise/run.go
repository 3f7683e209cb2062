package main

import (
	"context"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func runCommand() *command {
	return &command{
		name: "run", summary: "Run every policy on one scenario, and check the guarantees",
		about: "It prints the result in a sentence, then each policy's competitive ratio (CR) and exposure gap, its other metrics, each group's exposure, and a line on the guarantees. " +
			"CSV holds every metric of every policy.",
		examples: []string{
			"run --regime benign --sigma 0.5",
			"run --link 'index.html#v=1&alpha=0.5&regime=shift' --format json",
			"run --slates log.csv --target uniform",
			"run --ratings ml-1m.zip",
		},
		flags: []flag{
			formatFlag,
			{name: "guarantees", takes: "true or false", help: "List each guarantee, in place of one line on them all. JSON and LaTeX always do."},
		},
		ignores: []string{"policies", "sweep", "scope"}, studies: true,
		do: func(ctx context.Context, c *call) error {
			r, err := c.request()
			if err != nil {
				return err
			}
			listed, err := c.switched("guarantees")
			if err != nil {
				return err
			}
			listed = listed || c.arguments.last("format", formats[0]) != "table"
			return r.study(ctx, plan{wholeSequences: true, regimes: ownRegime, measure: func(ctx context.Context, lab *study.Lab, s scenario.Scenario) (*result, error) {
				return measureRun(ctx, lab, s, listed)
			}})
		},
	}
}

func measureRun(ctx context.Context, lab *study.Lab, s scenario.Scenario, listsBounds bool) (*result, error) {
	report, err := lab.Report(ctx, s)
	if err != nil {
		return nil, err
	}
	results, more := view.Results(report.Run), view.MoreResults(report.Run)
	addNotes(more, []string{view.MoreKey(report.Run)})
	addNotes(results, view.PolicyNotes(report.Run))
	found := withMore(results, more)
	found.value, found.warnings, found.headline = report, report.Warnings, []string{view.Verdict(report.Run)}
	if report.Rule != nil {
		found.headline = append(found.headline, view.RuleSentence(report.Rule, s))
	}
	if trust := view.TrustTable(report.Run); trust != nil {
		found.tables = append(found.tables, trust)
	}
	if positions := view.PositionTable(report.Run); positions != nil {
		found.tables = append(found.tables, positions)
	}
	exposure := figure.ExposureTable
	if len(report.Groups) > figure.MostGroups {
		exposure = view.WorstServed
	}
	found.tables = append(found.tables, exposure(report.Run))
	if listsBounds {
		found.tables = append(found.tables, view.Bounds(report.Bounds))
	} else {
		found.closing = []string{view.BoundsLine(report.Bounds) + " For each, add --guarantees."}
	}
	if errors := view.ScoreErrors(report.Run); errors != "" {
		found.lead = append(found.lead, errors)
	}
	return found, nil
}

// withMore returns a result that begins with two tables of metrics. CSV has them as one.
func withMore(first, more *table.Table) *result {
	more.Name = "more"
	return &result{flat: first.Beside(more), tables: []*table.Table{first, more}}
}

// addNotes puts notes in t's caption, which a terminal and LaTeX show.
func addNotes(t *table.Table, notes []string) {
	for _, note := range notes {
		t.Caption = strings.TrimSuffix(t.Caption, ".") + ". " + note
	}
}
