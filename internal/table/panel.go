package table

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
)

// Widths are in ems of a table's small type. A column of a two-column article, and
// the line of a one-column article, hold this many in type of 7 points.
const (
	columnEms = 30
	lineEms   = 45
	// Past these widths a row's name, and any other text, wraps.
	nameEms  = 15
	proseEms = 28
)

// A panel is as many of a table's columns as fit side by side in print.
type panel []printedColumn

type printedColumn struct {
	index   int
	heading []string // its lines
	ems     float64
	numeric bool
}

// panels cuts the table's columns into panels. Each repeats the leading columns
// that tell the rows apart.
func (t *Table) panels() []panel {
	var all panel
	for c := range t.Columns {
		all = append(all, t.printedColumn(c))
	}
	keys := 1
	for keys < len(all) && !t.distinct(keys) && all[:keys+1].width() <= lineEms/2 {
		keys++
	}
	panels := all.cut(keys, lineEms)
	// The least width that needs no more panels makes them even.
	for width := lineEms - 1.0; width > columnEms && len(all.cut(keys, width)) == len(panels); width-- {
		panels = all.cut(keys, width)
	}
	return panels
}

func (p panel) cut(keys int, width float64) []panel {
	panels := []panel{slices.Clone(p[:keys])}
	for _, column := range p[keys:] {
		if last := panels[len(panels)-1]; len(last) > keys && last.width()+1+column.ems > width {
			panels = append(panels, slices.Clone(p[:keys]))
		}
		panels[len(panels)-1] = append(panels[len(panels)-1], column)
	}
	return panels
}

// distinct reports whether the first columns differ from each row to every other.
func (t *Table) distinct(columns int) bool {
	seen := map[string]bool{}
	for _, row := range t.Rows {
		seen[strings.Join(row.texts()[:columns], "\n")] = true
	}
	return len(seen) == len(t.Rows)
}

func (t *Table) printedColumn(c int) printedColumn {
	column := printedColumn{index: c, heading: []string{t.Columns[c].Label}, numeric: t.numeric(c)}
	for _, row := range t.Rows {
		column.ems = max(column.ems, ems(row.Cells[c].String()))
	}
	if ems(column.heading[0]) > column.ems+2 {
		column.heading = inTwoLines(column.heading[0])
	}
	for _, line := range column.heading {
		column.ems = max(column.ems, ems(line))
	}
	if column.ems = min(column.ems, proseEms); c == 0 {
		column.ems = min(column.ems, nameEms)
	}
	return column
}

// inTwoLines breaks a heading at the space that leaves it narrowest.
func inTwoLines(heading string) []string {
	best, narrowest := []string{heading}, ems(heading)-2 // an arrow alone gets no line
	for i, r := range heading {
		if r != ' ' {
			continue
		}
		if width := max(ems(heading[:i]), ems(heading[i+1:])); width < narrowest {
			best, narrowest = []string{heading[:i], heading[i+1:]}, width
		}
	}
	return best
}

// ems estimates the width of text in Computer Modern, which is wider than most.
func ems(text string) (width float64) {
	for _, r := range text {
		switch {
		case strings.ContainsRune(" .,:;'()-fijlrt", r):
			width += 0.34
		case r >= '⺀' || r == 'M' || r == 'W': // East Asian characters are square
			width++
		case unicode.IsUpper(r) || strings.ContainsRune("mw±−+=%", r):
			width += 0.76
		default:
			width += 0.51
		}
	}
	return width
}

func (p panel) width() float64 {
	total := float64(len(p) - 1)
	for _, column := range p {
		total += column.ems
	}
	return total
}

// lines is the height of rows, allowing for the ragged ends of wrapped text.
func (p panel) lines(rows []Row) (total int) {
	for _, row := range rows {
		tallest := 1
		for _, column := range p {
			if width := ems(row.Cells[column.index].String()); width > column.ems {
				tallest = max(tallest, int(math.Ceil(1.15*width/column.ems)))
			}
		}
		total += tallest
	}
	return total
}

func (p panel) alignment() string {
	var letters strings.Builder
	for _, column := range p {
		letters.WriteString(column.alignment())
	}
	return letters.String()
}

func (c printedColumn) alignment() string {
	if c.numeric {
		return "r"
	}
	return "l"
}

func (p panel) heading() string {
	cells := make([]string, len(p))
	for i, column := range p {
		cells[i] = column.cell(column.heading[0])
		if len(column.heading) > 1 {
			cells[i] = fmt.Sprintf(`\begin{tabular}[b]{@{}%s@{}}%s\\%s\end{tabular}`, column.alignment(), cells[i], column.cell(column.heading[1]))
		}
	}
	return latexRow(cells)
}

func (p panel) body(rows []Row) string {
	var body strings.Builder
	cells := make([]string, len(p))
	for _, row := range rows {
		for i, column := range p {
			cells[i] = column.cell(row.Cells[column.index].String())
		}
		body.WriteString(latexRow(cells))
	}
	return body.String()
}

func (c printedColumn) cell(text string) string {
	switch {
	case ems(text) > c.ems:
		return fmt.Sprintf(`\parbox[t]{%.0fem}{\raggedright %s\strut}`, c.ems, escapeLaTeX(text))
	case strings.IndexAny(strings.TrimSpace(Printable(text)), "[*") == 0:
		// The line break or the rule before it would read that as its option.
		return "{}" + escapeLaTeX(text)
	default:
		return escapeLaTeX(text)
	}
}

func latexRow(cells []string) string { return "    " + strings.Join(cells, " & ") + " \\\\\n" }
