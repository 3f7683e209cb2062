// Package table holds results as tables, and writes them for a terminal, as
// CSV, as JSON and as LaTeX. A cell keeps its unrounded number beside its text.
//
// It imports study, slates and slatelog.
package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/study"
)

// A Table is rows of cells under columns. The first cell names its row.
type Table struct {
	Caption string   `json:"caption"`
	Columns []Column `json:"columns"`
	Rows    []Row    `json:"rows"`
	// In LaTeX, Name goes in the label, and Scenario, which gives the data and the
	// settings, in the caption.
	Name, Scenario string `json:"-"`
	// Caveats are shown once for a whole view, and given to each of its tables
	// that is written to a file.
	Caveats
}

// Caveats are what must go wherever a result's numbers go.
type Caveats struct {
	Warnings  []string `json:"warnings,omitempty"`
	Intervals string   `json:"intervals,omitempty"` // what any intervals cover, in words
}

// A Column has a Key for programs and a Label for people.
type Column struct {
	Key   string `json:"key"`
	Label string `json:"label"`
}

// A Row has one cell per column.
type Row struct {
	Policy string `json:"policy,omitempty"` // the id of the policy that it is about
	Strong bool   `json:"strong,omitempty"` // it stands out
	Cells  []Cell `json:"cells"`
	// Note must be read with the row's numbers, or in their place. CSV and JSON give
	// it a column, as they have no caption to hold it.
	Note string `json:"note,omitempty"`
}

// A Tone colours a verdict. Its words must still say everything.
type Tone string

// The tones.
const (
	Good  Tone = "good"
	Bad   Tone = "bad"
	Muted Tone = "muted"
)

// A Cell is text, or a number with its text.
type Cell struct {
	Text     string   `json:"text"`
	Margin   string   `json:"margin,omitempty"` // the interval's half-width, as "± 0.002"
	Value    *float64 `json:"value,omitempty"`
	Low      *float64 `json:"low,omitempty"`
	High     *float64 `json:"high,omitempty"`
	Tone     Tone     `json:"tone,omitempty"`
	Policies []string `json:"policies,omitempty"` // ids whose symbols stand for Text on the page

	Doubtful bool `json:"doubtful,omitempty"` // the number may mean nothing
}

// New returns an empty table. Its columns are given as key, label, key, label…
func New(caption string, keysAndLabels ...string) *Table {
	t := &Table{Caption: caption, Rows: []Row{}}
	for i := 0; i < len(keysAndLabels); i += 2 {
		t.Columns = append(t.Columns, Column{keysAndLabels[i], keysAndLabels[i+1]})
	}
	return t
}

// Add appends a row and returns it, for use before the next Add.
func (t *Table) Add(cells ...Cell) *Row {
	t.Rows = append(t.Rows, Row{Cells: cells})
	return &t.Rows[len(t.Rows)-1]
}

// AddColumn appends a column, and its cell to each row. It leaves alone any table that t
// was copied from, if t has its own Rows.
func (t *Table) AddColumn(column Column, cell func(row int) Cell) {
	t.Columns = append(slices.Clip(t.Columns), column)
	for r := range t.Rows {
		t.Rows[r].Cells = append(slices.Clip(t.Rows[r].Cells), cell(r))
	}
}

// Beside returns a copy of t with the columns of other that it lacks. They have the same rows.
func (t *Table) Beside(other *Table) *Table {
	both := *t
	both.Rows = slices.Clone(t.Rows)
	for c, column := range other.Columns {
		if !slices.Contains(t.Columns, column) {
			both.AddColumn(column, func(row int) Cell { return other.Rows[row].Cells[c] })
		}
	}
	return &both
}

// Text returns a cell of text.
func Text(text string) Cell { return Cell{Text: text} }

// Number returns a cell for a measured x.
func Number(x float64) Cell { return Cell{Text: Format(x), Value: &x} }

// Exact returns a cell for a setting or a count, which is not rounded.
func Exact(x float64) Cell { return Cell{Text: minus(strconv.FormatFloat(x, 'f', -1, 64)), Value: &x} }

// Estimate returns a cell for a mean and its interval.
func Estimate(e study.Estimate) Cell {
	cell := Number(e.Mean)
	if e.HasInterval() {
		margin := e.High - e.Mean
		if margin < 1e-12 { // the seeds differ only by rounding error
			margin = 0
		}
		cell.Margin, cell.Low, cell.High = "± "+Format(margin), &e.Low, &e.High
		// A small mean gets a second digit, unless its interval would swamp it.
		if size := math.Abs(e.Mean); size >= 1e-6 && size < 0.0095 && margin < size/4 {
			cell.Text = minus(strconv.FormatFloat(e.Mean, 'f', len(Format(size))-len("0.")+1, 64))
		}
	}
	return cell
}

// Difference is Estimate with the sign always shown.
func Difference(e study.Estimate) Cell {
	cell := Estimate(e)
	if e.Mean > 0 {
		cell.Text = "+" + cell.Text
	}
	return cell
}

// Doubted returns the cell of a number, marked as one that may mean nothing.
func (c Cell) Doubted() Cell {
	c.Margin, c.Doubtful = strings.TrimSpace(c.Margin+" (doubtful)"), true
	return c
}

// String returns the cell as it reads.
func (c Cell) String() string { return strings.TrimSpace(c.Text + " " + c.Margin) }

// Format rounds x for reading: to three decimals, or to one significant digit
// where three would show a 0 that is not one.
func Format(x float64) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0.000"
	case size < 1e-6:
		return minus(strconv.FormatFloat(x, 'e', 0, 64))
	case size < 0.00095:
		decimals := 4
		for scaled := size * 1e4; scaled < 0.95; scaled *= 10 {
			decimals++
		}
		return minus(strconv.FormatFloat(x, 'f', decimals, 64))
	case size < 100:
		return minus(strconv.FormatFloat(x, 'f', 3, 64))
	default:
		return minus(strconv.FormatFloat(x, 'f', 2, 64))
	}
}

func minus(number string) string {
	if rest, negative := strings.CutPrefix(number, "-"); negative {
		return "−" + rest
	}
	return number
}
