package view

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
)

// expect compares lines of text.
func expect[Text string | []string](t *testing.T, got Text, want ...string) {
	t.Helper()
	if got, want := joined(got), joined(want); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// expectIn checks that text has part if and only if wanted.
func expectIn[Text string | []string](t *testing.T, text Text, part string, wanted bool) {
	t.Helper()
	if strings.Contains(joined(text), part) != wanted {
		t.Errorf("having %q should be %v of\n%s", part, wanted, joined(text))
	}
}

func joined(text any) string {
	if lines, ok := text.([]string); ok {
		return strings.Join(lines, "\n")
	}
	return text.(string)
}

// header writes a table's columns as key=label.
func header(t *table.Table) string {
	var columns []string
	for _, c := range t.Columns {
		columns = append(columns, c.Key+"="+c.Label)
	}
	return strings.Join(columns, " | ")
}

// rows writes each row's cells with their tones, then its policy, then a star if
// it stands out.
func rows(t *table.Table) (lines []string) {
	for _, row := range t.Rows {
		var cells []string
		for _, cell := range row.Cells {
			cells = append(cells, toned(cell))
		}
		line := strings.Join(cells, " | ")
		if row.Policy != "" {
			line += " [" + row.Policy + "]"
		}
		if row.Strong {
			line += " *"
		}
		lines = append(lines, line)
	}
	return lines
}

func toned(cell table.Cell) string {
	if cell.Tone == "" {
		return cell.String()
	}
	return fmt.Sprintf("%s <%s>", cell, cell.Tone)
}

// buttons writes each action's label, and what it sets, opens or downloads.
func buttons(actions []Action) (lines []string) {
	for _, a := range actions {
		line := a.Label + " →"
		for _, key := range slices.Sorted(maps.Keys(a.Set)) {
			line += " " + key + "=" + a.Set[key]
		}
		lines = append(lines, strings.TrimSpace(line+" "+a.Link+a.Download))
	}
	return lines
}

// steps writes the progress that each partial document reports.
func steps(partials []Document) (lines []string) {
	for _, d := range partials {
		lines = append(lines, fmt.Sprintf("%s %d/%d", d.Progress.Label, d.Progress.Done, d.Progress.Total))
	}
	return lines
}

func legend(f *figure.Figure) (names []string) {
	for _, style := range f.Legend {
		names = append(names, strings.TrimSpace(style.Name+" "+style.Line))
	}
	return names
}

// labels returns the text that is written on a figure itself.
func labels(f *figure.Figure) (texts []string) {
	for _, series := range f.Option.Series {
		if series.Label != nil {
			texts = append(texts, fmt.Sprint(series.Label.Formatter))
		}
	}
	return texts
}

// drawn writes the points of the named reference line, which is in no table.
func drawn(f *figure.Figure, name string) string {
	for _, series := range f.Option.Series {
		if series.Name == name {
			return fmt.Sprint(series.Data)
		}
	}
	return ""
}

func axes(f *figure.Figure) string {
	x, y := f.Option.XAxis, f.Option.YAxis
	return fmt.Sprintf("%s %v to %v, %s %v to %v", x.Type, x.Min, x.Max, y.Type, y.Min, y.Max)
}
