package table

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"
)

// WriteText writes the table for a terminal.
func (t *Table) WriteText(w io.Writer) error {
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	line := func(cells []string) {
		for i := range cells {
			cells[i] = Printable(cells[i])
		}
		fmt.Fprintln(columns, strings.Join(cells, "\t"))
	}
	line(t.labels())
	for _, row := range t.Rows {
		line(row.texts())
	}
	if err := columns.Flush(); err != nil {
		return err
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// Printable turns control characters into spaces, so that users' text cannot
// break a line or drive a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func (t *Table) labels() []string {
	labels := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		labels[i] = column.Label
	}
	return labels
}

func (r Row) texts() []string {
	texts := make([]string, len(r.Cells))
	for i, cell := range r.Cells {
		texts[i] = cell.String()
	}
	return texts
}

// numeric reports whether column c holds any number.
func (t *Table) numeric(c int) bool {
	return slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cells[c].Value != nil })
}

// records flattens the table for programs. A value is a string, an unrounded
// *float64, or nil. A column with intervals becomes three, and words among
// numbers move to a column of notes.
func (t *Table) records() (keys []string, records [][]any) {
	records = make([][]any, len(t.Rows))
	for c, column := range t.Columns {
		intervals := slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cells[c].Low != nil })
		numeric := t.numeric(c)
		notes := numeric && slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cells[c].note() != "" })
		keys = append(keys, column.Key)
		if intervals {
			keys = append(keys, column.Key+"_low", column.Key+"_high")
		}
		if notes {
			keys = append(keys, column.Key+"_note")
		}
		for r, row := range t.Rows {
			switch cell := row.Cells[c]; {
			case numeric:
				records[r] = append(records[r], cell.Value)
			case column.Key == "policy" && row.Policy != "":
				records[r] = append(records[r], row.Policy)
			default:
				records[r] = append(records[r], cell.Text)
			}
			if intervals {
				records[r] = append(records[r], row.Cells[c].Low, row.Cells[c].High)
			}
			if notes {
				records[r] = append(records[r], row.Cells[c].note())
			}
		}
	}
	if slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Note != "" }) {
		keys = append(keys, "note")
		for r, row := range t.Rows {
			records[r] = append(records[r], row.Note)
		}
	}
	return keys, records
}

func (c Cell) note() string {
	if c.Doubtful {
		return "doubtful"
	}
	if c.Value != nil {
		return ""
	}
	return c.Text
}

// WriteCSV writes the unrounded table, with permalink in a last column, where
// it survives sorting and troubles no parser. Any warnings have a column before it.
func (t *Table) WriteCSV(w io.Writer, permalink string) error {
	keys, records := t.records()
	if len(t.Warnings) > 0 {
		keys = append(keys, "warnings")
		for r := range records {
			records[r] = append(records[r], strings.Join(t.Warnings, " "))
		}
	}
	var header []any
	for _, key := range append(keys, "permalink") {
		header = append(header, key)
	}
	out := newCSVWriter(w)
	if err := out.write(header...); err != nil {
		return err
	}
	for _, record := range records {
		if err := out.write(append(record, permalink)...); err != nil {
			return err
		}
	}
	return out.flush()
}

// WriteJSON writes the unrounded table, each row an object.
func (t *Table) WriteJSON(w io.Writer, permalink string) error {
	keys, records := t.records()
	rows := make([]map[string]any, len(records))
	for r, record := range records {
		rows[r] = map[string]any{}
		for i, key := range keys {
			rows[r][key] = record[i]
		}
	}
	return Encode(w, struct {
		Caption   string `json:"caption"`
		Permalink string `json:"permalink"`
		Caveats
		Columns []string         `json:"columns"`
		Rows    []map[string]any `json:"rows"`
	}{t.Caption, permalink, t.Caveats, keys, rows})
}

// Encode writes value as indented JSON in which a link can be read and copied.
func Encode(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
