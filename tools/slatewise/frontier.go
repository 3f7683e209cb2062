package main

import (
	"context"
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func frontierCommand() *command {
	return &command{
		name: "frontier", summary: "Measure FAIR-LA over the grid of α and λ",
		about:    "It marks the points on the Pareto envelope. --policies adds other policies' curves, at the scenario's α.",
		examples: []string{"frontier --regime shift --format csv", "frontier --policies fairco,hindsight"},
		flags:    []flag{formatFlag}, ignores: []string{"lambda", "max-gap", "step", "sweep", "scope"}, studies: true,
		do: func(ctx context.Context, c *call) error {
			r, err := c.request()
			if err != nil {
				return err
			}
			if c.arguments.has("alpha") && r.provisional.Policies == "" {
				c.tell("--alpha has no effect without --policies: the grid covers every α.")
			}
			for _, id := range r.provisional.ExtraPolicies() {
				if study.Describe(id).Knob == "" {
					c.tell("%s has no knob, and so no curve: run reports it.", id)
				}
			}
			return r.study(ctx, plan{wholeSequences: true, reuses: r.provisional.Policies != "", regimes: ownRegime, measure: measureFrontier})
		},
	}
}

func measureFrontier(ctx context.Context, lab *study.Lab, s scenario.Scenario) (*result, error) {
	frontier, err := lab.Frontier(ctx, s)
	if err != nil {
		return nil, err
	}
	points := view.Points(frontier)
	if s.Policies == "" {
		return &result{value: frontier, flat: points, warnings: frontier.Warnings, tables: []*table.Table{points}}, nil
	}
	curves, err := lab.Curves(ctx, s, s.ExtraPolicies())
	if err != nil {
		return nil, err
	}
	found := &result{
		value: struct {
			*study.Frontier
			Curves []study.Curve `json:"curves,omitempty"`
		}{frontier, curves},
		flat: everyPoint(frontier, curves, s), tables: []*table.Table{points}, warnings: frontier.Warnings,
	}
	for _, curve := range curves {
		found.tables = append(found.tables, view.CurveTable(curve, s, frontier))
	}
	return found, nil
}

// everyPoint puts the grid and the curves in one table, with a column for each
// knob. A row leaves empty those that its policy lacks.
func everyPoint(frontier *study.Frontier, curves []study.Curve, s scenario.Scenario) *table.Table {
	t, grid := table.New("", "policy", "Policy"), view.Points(frontier)
	t.Columns = slices.Concat(t.Columns, grid.Columns, []table.Column{{Key: "step"}, {Key: "max-gap"}})
	for _, row := range grid.Rows {
		t.Add(slices.Concat([]table.Cell{table.Text(study.FairLA)}, row.Cells, make([]table.Cell, 2))...)
	}
	for _, curve := range curves {
		points := view.CurveTable(curve, s, frontier)
		for _, point := range points.Rows {
			byKey := map[string]table.Cell{"policy": table.Text(curve.Policy), "alpha": table.Exact(s.Alpha)}
			for i, column := range points.Columns {
				byKey[column.Key] = point.Cells[i]
			}
			row := t.Add()
			for _, column := range t.Columns {
				row.Cells = append(row.Cells, byKey[column.Key])
			}
		}
	}
	return t
}
