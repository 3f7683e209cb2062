package read

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/survey"
	"github.com/slatewise/slatewise/sim/read/summary"
)

// exampleRound returns an early round for the user to check, or nil if all of those
// were skipped. It prefers one whose rewards differ, as that shows which way up they are.
func exampleRound(r *logReader, log *instance.Sequence) *summary.Round {
	var first *summary.Round
	for number, rows := range r.survey.Rounds {
		t, kept := r.builder.Place(number)
		if !kept {
			continue
		}
		rewards := log.Rewards[log.Starts[t]:log.Starts[t+1]]
		if slices.Min(rewards) < slices.Max(rewards) {
			return describeRound(r, log, t, rows)
		}
		if first == nil {
			first = describeRound(r, log, t, rows)
		}
	}
	return first
}

// describeRound takes round t of the log, and as many of its rows as were surveyed.
func describeRound(r *logReader, log *instance.Sequence, t int, written []survey.Row) *summary.Round {
	const mostRows = 8
	slate, m := log.Slate(t), r.mapping
	round := &summary.Round{Number: t + 1, Candidates: len(slate)}
	order := make([]int, len(slate))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(slate[b].Advice, slate[a].Advice) })
	round.Rows = make([][]summary.Cell, min(len(order), mostRows))
	for role, column := range columnsOf(m, r.main.table.Header) {
		value := valueOf(log, m, role)
		if value == nil {
			continue
		}
		round.Columns = append(round.Columns, column)
		for n := range round.Rows {
			c := summary.Cell{Value: shorten(value(log.Starts[t] + order[n]))}
			if order[n] < len(written) && m.Has(role) {
				cells := written[order[n]].Cells
				if c.Written = shorten(cells[m.Columns[role]]); role == schema.Round {
					c = summary.Cell{Value: c.Written}
					for _, column := range m.Finer {
						c.Value += ", " + shorten(cells[column])
					}
				} else if role == schema.LogUser {
					c = summary.Cell{Value: c.Written}
				}
			}
			if sameValue(c.Written, c.Value) {
				c.Written = ""
			} else if c.Written == "" && role == schema.Reward && r.unjudged > 0 && order[n] < len(written) {
				c.Written = "unrated"
			}
			round.Rows[n] = append(round.Rows[n], c)
		}
	}
	return round
}

// valueOf returns what the log holds for a role in each row, or nil if the role
// plays no part in it.
func valueOf(log *instance.Sequence, m *schema.Mapping, role int) func(row int) string {
	marks := log.DecisionsOf(instance.Shown)
	if role >= schema.FirstPolicy {
		marks = log.DecisionsOf(m.Schema[role].Name[len(schema.PolicyPrefix):])
	}
	unless := func(absent bool, text string) string {
		if absent {
			return ""
		}
		return text
	}
	switch {
	case role == schema.Candidate:
		return func(row int) string { return log.Names[log.Items[row]] }
	case role == schema.Group:
		return func(row int) string { return log.Groups[log.Candidates[row].Group] }
	case role == schema.Advice:
		return func(row int) string { return brief(log.Candidates[row].Advice) }
	case !m.Has(role):
	case role == schema.Round, role == schema.LogUser:
		return func(int) string { return "" } // the log keeps no names of rounds or users
	case role == schema.Reward:
		return func(row int) string {
			return cmp.Or(unless(log.Partial && marks[row] == 0, brief(log.Rewards[row])), "unknown")
		}
	case role == schema.Fallback:
		return func(row int) string { return brief(log.Candidates[row].Fallback) }
	case role == schema.Popularity:
		return func(row int) string { return brief(log.Candidates[row].Popularity) }
	case role == schema.Propensity && log.Propensities != nil:
		return func(row int) string { return unless(marks[row] == 0, brief(log.Propensities[row])) }
	case role == schema.Stock && log.Stock != nil:
		return func(row int) string { return strconv.Itoa(int(log.Stock[log.Items[row]])) }
	case role == schema.Shown && m.Has(schema.Position): // the positions say it all
	case (role == schema.Shown || role == schema.Position || role >= schema.FirstPolicy) && marks != nil:
		return func(row int) string { return unless(marks[row] == 0, strconv.Itoa(int(marks[row]))) }
	}
	return nil
}

// brief writes a number to four significant digits.
func brief(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64) // it is a number
	return plainNumber(rounded)
}

// sameValue reports whether a cell says no more than the value that it became.
func sameValue(written, value string) bool {
	x, err := new(cell.Numbers).Read([]byte(written), 1, "")
	return written == value || value == "" || err == nil && brief(x) == value
}
