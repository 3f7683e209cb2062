package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// A column is one measure in a table of results.
type column struct {
	table.Column
	meaning string
	cell    func(study.Result) table.Cell
}

func columnOf(m study.Metric) column {
	arrow := " ↓"
	if m.Higher {
		arrow = " ↑"
	}
	return column{table.Column{Key: m.Key, Label: m.Label + arrow}, m.Meaning, func(r study.Result) table.Cell {
		if e, has := r.Metric(m.Key); has {
			return table.Estimate(e)
		}
		return table.Cell{}
	}}
}

func metricOf(key string) study.Metric {
	all := study.Metrics()
	return all[slices.IndexFunc(all, func(m study.Metric) bool { return m.Key == key })]
}

// columnsOf returns the measures that runs have beside the yield and the gap: those for
// the first table, and those for the second.
func columnsOf(runs ...*study.Run) (first, second []column) {
	some := func(has func(study.Result) bool) bool {
		return slices.ContainsFunc(runs, func(run *study.Run) bool { return slices.ContainsFunc(run.Policies, has) })
	}
	var last []column
	for _, m := range study.Metrics() {
		c := columnOf(m)
		switch {
		case !m.Listed || !some(func(r study.Result) bool { _, has := r.Metric(m.Key); return has }):
		case m.Key == "gap" || m.Key == yieldOf(runs[0].Measure).Key:
		case m.Key == study.EstimatedReward && some(func(r study.Result) bool { return r.Unshown != nil }):
			c.Label, c.meaning = "Estimated clicks", "The clicks a round are estimated from a simulated log of whole lists."
			c.cell = func(r study.Result) table.Cell {
				if r.Reward.Samples == nil {
					return table.Cell{}
				}
				return earned(r.Reward, r.Doubtful)
			}
			last = append(last, c)
		case m.Key == study.EstimatedReward:
			c.Label, c.meaning = "Measured reward", "Only the logging policy's own reward was measured."
			last = append(last, c)
		case slices.ContainsFunc(runs, func(run *study.Run) bool { return m.Leads(run.Traits) }):
			first = append(first, c)
		default:
			second = append(second, c)
		}
	}
	if some(func(r study.Result) bool { return r.Truth != nil }) {
		last = append(last, truthColumn)
	}
	return append(first, last...), second
}

var truthColumn = column{table.Column{Key: "truth", Label: "Hidden truth"}, "The truth comes from the rewards that the log hides.", func(r study.Result) table.Cell {
	if r.Truth == nil {
		return table.Cell{}
	}
	return table.Number(*r.Truth)
}}

// A listing is a table of results that is being filled.
type listing struct {
	*table.Table
	columns  []column
	tradeOff bool // the yield and the gap come before the columns
}

// firstListing lists the yield, the gap and the leading measures, after the given columns.
func firstListing(caption, measure string, runs []*study.Run, keysAndLabels ...string) listing {
	first, _ := columnsOf(runs...)
	return listing{yieldOf(measure).tradeOffTable(caption, append(keysAndLabels, "policy", "Policy")...), first, true}.withColumns()
}

// secondListing lists the other measures.
func secondListing(caption string, runs []*study.Run, keysAndLabels ...string) listing {
	_, second := columnsOf(runs...)
	return listing{table.New(caption, append(keysAndLabels, "policy", "Policy")...), second, false}.withColumns()
}

func (l listing) withColumns() listing {
	for _, c := range l.columns {
		l.Columns = append(l.Columns, c.Column)
	}
	return l
}

// add appends a result's row, which begins with cells.
func (l listing) add(result study.Result, cells ...table.Cell) *table.Row {
	if cells = append(cells, table.Text(figure.Name(result.Policy))); l.tradeOff {
		cells = append(cells, tradeOffCells(result)...)
	}
	for _, c := range l.columns {
		cells = append(cells, c.cell(result))
	}
	row := l.Add(cells...)
	row.Policy, row.Note = result.Policy, result.Note
	return row
}

func (l listing) of(run *study.Run) *table.Table {
	for _, result := range run.Policies {
		l.add(result).Strong = result.Policy == study.FairLA
	}
	return l.Table
}

// Results lists what each policy earned, and its gap.
func Results(run *study.Run) *table.Table {
	return firstListing(yieldOf(run.Measure).title+" and exposure gap of each policy", run.Measure, []*study.Run{run}).of(run)
}

// MoreResults lists the metrics that Results leaves out, in the same rows.
func MoreResults(run *study.Run) *table.Table {
	return secondListing("More measures of each policy", []*study.Run{run}).of(run)
}

// MoreKey says what the columns of MoreResults or MoreSwept mean.
func MoreKey(runs ...*study.Run) string {
	_, second := columnsOf(runs...)
	key := meanings(second)
	for _, c := range second {
		measured, unresampled := 0, 0
		for _, r := range runs[0].Policies {
			if e, has := r.Metric(c.Key); has {
				if measured++; runs[0].Intervals == "rounds" && e.Deviations == nil {
					unresampled++
				}
			}
		}
		const lack = " has no interval for the luck of which rounds were logged"
		if unresampled > 0 && unresampled == measured {
			key += " " + metricOf(c.Key).Label + lack + "."
		} else if unresampled > 0 {
			key += " " + metricOf(c.Key).Label + lack + " under some policies."
		}
	}
	return key
}

func meanings(columns []column) string {
	var sentences []string
	for _, c := range columns {
		sentences = append(sentences, c.meaning)
	}
	return strings.Join(sentences, " ")
}

// tradeOffCells returns the cells for what a result earned, and its gap.
func tradeOffCells(result study.Result) []table.Cell {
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
	return []table.Cell{earned(result.Earned(), result.Doubtful && result.Predicted.Samples == nil), table.Estimate(result.Gap)}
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
		row.Cells = append(row.Cells, tradeOffCells(was)...)
		if was.Note != "" {
			row.Note = strings.TrimSpace(strings.Join(WithPinned([]string{row.Note}, []string{was.Note}), " "))
		}
	}
	return t
}

// resultsKey says what the columns of a run's first table mean.
func resultsKey(run *study.Run) string {
	first, _ := columnsOf(run)
	gap := metricOf("gap").Meaning
	if run.Bands != nil {
		gap = "The gap is the furthest that a group's share lies below its floor or above its cap."
	}
	return strings.TrimSpace(yieldOf(run.Measure).Meaning + " " + gap + " " + meanings(first))
}

// ScoreErrors gives ε and κ in a sentence, or "" where they are unknown.
func ScoreErrors(run *study.Run) string {
	if !run.Traits.KnowsRewards {
		return ""
	}
	return fmt.Sprintf("Advice error ε = %s, fallback error κ = %s.", table.Format(run.AdviceError.Mean), table.Format(run.FallbackError.Mean))
}
