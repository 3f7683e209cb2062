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
		about: "It marks the points on the Pareto envelope. --policies adds other policies' curves, at the scenario's α. --rule adds its curve, and its verdict at the scenario's λ. " +
			"--tolerance adds FAIR-LA's curve over the tolerance, at the scenario's α and λ.",
		examples: []string{"frontier --regime shift --format csv", "frontier --policies fairco,hindsight"},
		flags:    []flag{formatFlag}, ignores: []string{"lambda", "max-gap", "step", "sweep", "scope"}, studies: true,
		do: func(ctx context.Context, c *call) error {
			r, err := c.request()
			if err != nil {
				return err
			}
			if r.provisional.Rule != "" || r.provisional.Tolerance > 0 {
				c.command.ignores = slices.DeleteFunc(c.command.ignores, func(key string) bool { return key == "lambda" })
			}
			compares := r.provisional.Policies != "" || r.provisional.Rule != "" || r.provisional.Tolerance > 0
			if c.arguments.has("alpha") && !compares {
				c.tell("--alpha has no effect without --policies: the grid covers every α.")
			}
			for _, id := range r.provisional.ExtraPolicies() {
				if study.Describe(id).Knob == "" {
					c.tell("%s has no knob, and so no curve: run reports it.", id)
				}
			}
			return r.study(ctx, plan{wholeSequences: true, reuses: compares, regimes: ownRegime, measure: c.measureFrontier})
		},
	}
}

func (c *call) measureFrontier(ctx context.Context, lab *study.Lab, s scenario.Scenario) (*result, error) {
	var curved []string
	for _, id := range view.Curved(s) {
		switch why, err := lab.WhyNoCurve(s, id); {
		case err != nil:
			return nil, err
		case why != "":
			c.tell("%s has no curve here. %s", id, why)
		default:
			curved = append(curved, id)
		}
	}
	c.stderr.at("Measuring the grid", 0)
	frontier, err := lab.Frontier(ctx, s)
	if err != nil {
		return nil, err
	}
	points := view.Points(frontier)
	if s.Policies == "" && s.Rule == "" && s.Tolerance == 0 {
		return &result{value: frontier, flat: points, warnings: frontier.Warnings, tables: []*table.Table{points}}, nil
	}
	var curves []study.Curve
	for _, id := range curved {
		c.stderr.at("Tracing "+study.Describe(id).Label, 0)
		curve, err := view.Trace(ctx, lab, s, id)
		if err != nil {
			return nil, err
		}
		curves = append(curves, curve...)
	}
	var verdict *study.RuleVerdict
	var lead []string
	if s.Rule != "" {
		c.stderr.at("Judging the rule", 0)
		if verdict, err = lab.JudgeRule(ctx, s); err != nil {
			return nil, err
		}
		lead = []string{view.RuleSentence(verdict, s)}
	}
	found := &result{
		value: struct {
			*study.Frontier
			Curves []study.Curve      `json:"curves,omitempty"`
			Rule   *study.RuleVerdict `json:"rule,omitempty"`
		}{frontier, curves, verdict},
		lead: lead,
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
	knobs := make([]table.Cell, 2)
	if s.Tolerance > 0 {
		t.Columns, knobs = append(t.Columns, table.Column{Key: "tolerance"}), append(knobs, table.Exact(s.Tolerance))
	}
	for _, row := range grid.Rows {
		t.Add(slices.Concat([]table.Cell{table.Text(study.FairLA)}, row.Cells, knobs)...)
	}
	for _, curve := range curves {
		points := view.CurveTable(curve, s, frontier)
		for _, point := range points.Rows {
			byKey := map[string]table.Cell{"policy": table.Text(curve.Policy), "alpha": table.Exact(s.Alpha)}
			if curve.Knob == "tolerance" {
				byKey["lambda"] = table.Exact(s.Lambda)
			} else if curve.Knob != "max-gap" {
				byKey["tolerance"] = table.Exact(s.Tolerance)
			}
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
