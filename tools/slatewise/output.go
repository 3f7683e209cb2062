package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// write prints found, and pinned unless it is nil.
func write(out *bytes.Buffer, format string, found, pinned *result, permalink string) error {
	switch {
	case format == "json" && pinned != nil:
		return table.Encode(out, withPinned{found.value, pinned.value})
	case format == "json":
		return table.Encode(out, found.value)
	case format == "csv" && pinned != nil:
		return stack(found.flat, pinned.flat).WriteCSV(out, permalink)
	case format == "csv":
		return found.flat.WriteCSV(out, permalink)
	}
	results := []*result{found}
	if pinned != nil {
		for _, t := range pinned.tables {
			t.Name, t.Caption = t.Name+"-pinned", "Pinned scenario. "+t.Caption
		}
		results = append(results, pinned)
	}
	var tables []*table.Table
	for _, r := range results {
		if format == "latex" {
			tables = append(tables, r.tables...)
		} else if err := r.writeText(out); err != nil {
			return err
		}
	}
	if format == "latex" {
		return table.WriteLaTeX(out, permalink, tables...)
	}
	fmt.Fprintln(out, "Link:", table.Printable(permalink))
	return nil
}

// describe readies the tables that a command found for s to stand alone in a paper.
func (r *result) describe(c *command, opens string, s scenario.Scenario, shape study.Shape) {
	s.View = cmp.Or(opens, "frontier")
	if c.name == "paper" { // its link may open another view
		s.View = c.name
	}
	number := 0
	for _, t := range r.tables {
		if t.Name == "" { // one with a name takes no number, so that papers' references to the others hold
			number++
			t.Name = fmt.Sprint(number)
		}
		t.Name, t.Scenario = c.name+"-"+t.Name, view.Describe(t, s, shape, c.ignores...)
	}
}

func (r *result) writeText(out *bytes.Buffer) error {
	// The warnings stand just before the first sentences that give a result.
	tell := func(sentences []string) {
		for _, warning := range r.warnings {
			paragraphs(out, "Warning: "+warning)
		}
		paragraphs(out, sentences...)
	}
	if r.headline != nil {
		tell(r.headline)
	}
	for i, t := range r.tables {
		paragraphs(out, t.Caption)
		narrow, footnotes := withoutProse(t)
		if err := narrow.WriteText(out); err != nil {
			return err
		}
		out.WriteString("\n")
		paragraphs(out, footnotes...)
		if i == 0 && r.headline == nil {
			tell(r.lead)
		} else if i == 0 {
			paragraphs(out, r.lead...)
		}
	}
	paragraphs(out, r.closing...)
	return nil
}

// withoutProse moves a last column of sentences, which would wrap across a
// terminal's other columns, into footnotes. Rows with the same one share it.
func withoutProse(t *table.Table) (narrow *table.Table, footnotes []string) {
	last := len(t.Columns) - 1
	if !slices.ContainsFunc(t.Rows, func(row table.Row) bool { return len(row.Cells[last].Text) > width/2 }) {
		return t, nil
	}
	narrow = &table.Table{Columns: t.Columns[:last]}
	names := map[string][]string{}
	for _, row := range t.Rows {
		narrow.Add(row.Cells[:last]...)
		if text := row.Cells[last].Text; text != "" {
			if names[text] == nil {
				footnotes = append(footnotes, text)
			}
			names[text] = append(names[text], row.Cells[0].Text)
		}
	}
	for i, text := range footnotes {
		footnotes[i] = strings.Join(names[text], ", ") + ": " + text
	}
	return narrow, footnotes
}

func paragraphs(out io.Writer, texts ...string) {
	for _, text := range texts {
		fmt.Fprintln(out, wrap(table.Printable(text), ""))
	}
}

// stack joins two tables, and says which row is whose. A row is empty in any column
// that only the other table has, such as cr beside a production log's reward.
func stack(current, pinned *table.Table) *table.Table {
	both := table.New(current.Caption, "scenario", "Scenario")
	both.Warnings = view.WithPinned(current.Warnings, pinned.Warnings)
	place := func(key string) int {
		return slices.IndexFunc(both.Columns, func(c table.Column) bool { return c.Key == key })
	}
	for _, column := range slices.Concat(current.Columns, pinned.Columns) {
		if place(column.Key) < 0 {
			both.Columns = append(both.Columns, column)
		}
	}
	add := func(name string, t *table.Table) {
		for _, row := range t.Rows {
			cells := make([]table.Cell, len(both.Columns))
			cells[0] = table.Text(name)
			for c, column := range t.Columns {
				cells[place(column.Key)] = row.Cells[c]
			}
			row.Cells = cells
			both.Rows = append(both.Rows, row)
		}
	}
	add("current", current)
	add("pinned", pinned)
	return both
}

// withPinned is the object current with one more field, "pinned".
type withPinned struct{ current, pinned any }

func (w withPinned) MarshalJSON() ([]byte, error) {
	var current, pinned strings.Builder
	if err := table.Encode(&current, w.current); err != nil {
		return nil, err
	}
	if err := table.Encode(&pinned, w.pinned); err != nil {
		return nil, err
	}
	return []byte(strings.TrimSuffix(current.String(), "}\n") + `,"pinned":` + pinned.String() + "}"), nil
}
