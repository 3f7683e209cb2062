package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// A metric is a column of a table of results.
type metric struct {
	table.Column
	cell func(study.Result) table.Cell
}

func estimated(key, label string, of func(study.Result) study.Estimate) metric {
	return metric{table.Column{Key: key, Label: label}, func(r study.Result) table.Cell {
		if of(r).Samples == nil {
			return table.Cell{}
		}
		return table.Estimate(of(r))
	}}
}

// furtherMetrics returns those beside the yield and the gap that runs call for.
func furtherMetrics(runs ...*study.Run) (metrics []metric) {
	some := func(has func(*study.Run, study.Result) bool) bool {
		return slices.ContainsFunc(runs, func(run *study.Run) bool {
			return slices.ContainsFunc(run.Policies, func(r study.Result) bool { return has(run, r) })
		})
	}
	if some(func(run *study.Run, _ study.Result) bool { return run.Positions > 1 && run.Measure == "" }) {
		metrics = append(metrics, estimated("ndcg", "NDCG ↑", func(r study.Result) study.Estimate { return r.NDCG }))
	}
	if some(func(run *study.Run, _ study.Result) bool { return run.Positions > 1 }) {
		metrics = append(metrics, estimated("least_served", "Least served ↑", func(r study.Result) study.Estimate { return r.LeastServed }))
	}
	if some(func(_ *study.Run, r study.Result) bool { return r.Unserved.Samples != nil }) {
		metrics = append(metrics, estimated("unserved", "Unserved ↓", func(r study.Result) study.Estimate { return r.Unserved }))
	}
	if some(func(run *study.Run, r study.Result) bool {
		return run.Measure == study.PredictedReward && r.Reward.Samples != nil
	}) {
		metrics = append(metrics, estimated("reward", "Measured reward", func(r study.Result) study.Estimate { return r.Reward }))
	}
	if some(func(_ *study.Run, r study.Result) bool { return r.Truth != nil }) {
		metrics = append(metrics, metric{table.Column{Key: "truth", Label: "Hidden truth"}, func(r study.Result) table.Cell {
			if r.Truth == nil {
				return table.Cell{}
			}
			return table.Number(*r.Truth)
		}})
	}
	return metrics
}

// resultsTable lists results after the given columns. Add appends one's row.
func resultsTable(caption, measure string, further []metric, keysAndLabels ...string) (t *table.Table, add func(study.Result, ...table.Cell) *table.Row) {
	t = yieldOf(measure).tradeOffTable(caption, append(keysAndLabels, "policy", "Policy")...)
	for _, m := range further {
		t.Columns = append(t.Columns, m.Column)
	}
	return t, func(result study.Result, cells ...table.Cell) *table.Row {
		cells = append(append(cells, table.Text(figure.Name(result.Policy))), metrics(result)...)
		for _, m := range further {
			cells = append(cells, m.cell(result))
		}
		row := t.Add(cells...)
		row.Policy, row.Note = result.Policy, result.Note
		return row
	}
}

// Results lists what each policy earned, and its gap.
func Results(run *study.Run) *table.Table {
	earnings := yieldOf(run.Measure).long
	if run.Measure == "" {
		earnings += " (CR)"
	}
	t, add := resultsTable(earnings+" and exposure gap of each policy", run.Measure, furtherMetrics(run))
	for _, result := range run.Policies {
		add(result).Strong = result.Policy == study.FairLA
	}
	return t
}

// metrics returns the cells for what a result earned, and its gap.
func metrics(result study.Result) []table.Cell {
	switch {
	case result.Unreachable:
		return []table.Cell{
			{Text: "out of reach", Tone: table.Muted},
			{Text: "reachable from " + formatRoundedUp(result.SmallestGap), Tone: table.Muted},
		}
	case result.Inapplicable:
		return []table.Cell{{Text: "does not apply", Tone: table.Muted}, {}}
	case !result.Measured():
		return make([]table.Cell, 2)
	}
	return []table.Cell{earned(result.Earned(), result.Doubtful), table.Estimate(result.Gap)}
}

// compared is Results with the pinned run's numbers alongside. A policy that only
// one of the two has gets empty cells for the other.
func compared(run, pinned *study.Run) *table.Table {
	both := *run
	for _, result := range pinned.Policies {
		if run.Of(result.Policy).Policy == "" {
			both.Policies = append(slices.Clip(both.Policies), study.Result{Policy: result.Policy})
		}
	}
	t := Results(&both)
	t.Caption += ", now and in the pinned scenario"
	t.Columns = append(t.Columns, yieldOf(pinned.Measure).column("Pinned "), table.Column{Key: "pinned_gap", Label: "Pinned gap"})
	for i, result := range both.Policies {
		row, was := &t.Rows[i], pinned.Of(result.Policy)
		row.Cells = append(row.Cells, metrics(was)...)
		if was.Note != "" {
			row.Note = strings.TrimSpace(strings.Join(WithPinned([]string{row.Note}, []string{was.Note}), " "))
		}
	}
	return t
}

// resultsKey says what the columns of a run's table mean.
func resultsKey(run *study.Run) string {
	key := yieldOf(run.Measure).meaning + " The gap is the largest miss of a group's share."
	for _, m := range furtherMetrics(run) {
		key += map[string]string{
			"ndcg":         " NDCG is CR taken list by list, and then averaged.",
			"least_served": " Least served is the smallest share of what it is owed that any group gets.",
			"unserved":     " A round is unserved when all its candidates are sold out.",
			"reward":       " Only the logging policy's own reward was measured.",
			"truth":        " The truth comes from the rewards that the log hides.",
		}[m.Key]
	}
	return key
}

// ScoreErrors gives ε and κ in a sentence, or "" where they are unknown.
func ScoreErrors(run *study.Run) string {
	if run.Measure != "" {
		return ""
	}
	return fmt.Sprintf("Advice error ε = %s, fallback error κ = %s.", table.Format(run.AdviceError.Mean), table.Format(run.FallbackError.Mean))
}
