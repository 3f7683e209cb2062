// Package slatelog writes slate logs that package read takes back. It stands apart
// so that a program can write them without linking the readers.
//
// It imports instance.
package slatelog

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/guard"
)

// Write writes a sequence as a CSV slate log. read.Load gives back the same
// bits and names, with groups, items and users numbered as they first appear. The
// sequence's decisions, propensities, stock and users get columns, and in a production
// log the rewards of the items not shown are left empty. If it showed lists, they
// go in a column named position, and the rewards are named click or relevance. A log
// that knows no reward has no column for it.
func Write(w io.Writer, s *instance.Sequence) error { return WriteWithWarnings(w, s, nil) }

// WriteWithWarnings is Write with one more column if there are any warnings. It
// is named warnings, and its first rows hold one each, or the first row all of
// them if the rows are too few.
func WriteWithWarnings(w io.Writer, s *instance.Sequence, warnings []string) error {
	if len(warnings) > len(s.Candidates) {
		warnings = []string{strings.Join(warnings, " ")}
	}
	header, reward := "round,item,group", rewardHeader(s)
	if reward != "" {
		header += "," + reward
	}
	header += ",advice,fallback,popularity"
	extras, shown := extraColumns(s), s.DecisionsOf(instance.Shown)
	for _, column := range extras {
		header += "," + column.header
	}
	if warnings = csvCells(warnings); len(warnings) > 0 {
		header += ",warnings"
	}
	names, groups := csvCells(s.Names), csvCells(s.Groups)
	out := bufio.NewWriterSize(w, 64<<10)
	// A bufio.Writer keeps its first error for every later call.
	_, _ = out.WriteString(header + "\n")
	var line []byte
	for t := range s.Rounds() {
		for i := s.Starts[t]; i < s.Starts[t+1]; i++ {
			c := s.Candidates[i]
			line = strconv.AppendInt(line[:0], int64(t+1), 10)
			line = append(append(line, ','), names[s.Items[i]]...)
			line = append(append(line, ','), groups[c.Group]...)
			if reward != "" {
				if line = append(line, ','); !s.Partial || shown[i] > 0 {
					line = appendNumber(line, s.Rewards[i])
				}
			}
			for _, x := range [...]float64{c.Advice, c.Fallback, c.Popularity} {
				line = appendNumber(append(line, ','), x)
			}
			for _, column := range extras {
				line = column.appendCell(append(line, ','), i)
			}
			if len(warnings) > 0 {
				line = append(line, ',')
			}
			if i < len(warnings) {
				line = append(line, warnings[i]...)
			}
			line = append(line, '\n')
			if _, err := out.Write(line); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}

func appendNumber(line []byte, x float64) []byte { return strconv.AppendFloat(line, x, 'g', -1, 64) }

// GuardCell puts an apostrophe before text that a spreadsheet would run as a
// formula: text that starts with =, +, -, @, a tab or a carriage return, after
// any apostrophes. read.Load removes exactly that apostrophe. It adds no quotes.
func GuardCell(text string) string { return guard.Add(text) }

// QuoteCell returns text as it stands in every CSV file that Slatewise writes:
// guarded as by GuardCell, and quoted if it holds a separator. Semicolons and tabs
// count, for spreadsheets that split on them too.
func QuoteCell(text string) string {
	if text = GuardCell(text); strings.ContainsAny(text, ",;\t\"\r\n") || strings.HasPrefix(text, " ") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

func csvCells(names []string) []string {
	cells := make([]string, len(names))
	for i, name := range names {
		cells[i] = QuoteCell(name)
	}
	return cells
}
