// Package figure builds charts from go-echarts' option types, as plain ECharts
// JSON with no functions in it. Each comes with a legend, a summary and its
// data as a table.
//
// Users' text may appear in tips, legends and labels, which the page shows as
// text. The package imports table and study.
package figure

import (
	"cmp"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/slatewise/slatewise/internal/table"
)

// A Figure is a chart as the page gets it.
type Figure struct {
	Option  Option       `json:"option"`
	Height  int          `json:"height"` // in pixels, on a wide screen
	Legend  []Style      `json:"legend,omitempty"`
	Summary string       `json:"summary"` // what it shows, for those who cannot see it
	Data    *table.Table `json:"data"`
	// Columns, if not 0, says that the points that can be adopted form a grid
	// this wide, for the arrow keys.
	Columns  int    `json:"columns,omitempty"`
	Backdrop *Layer `json:"backdrop,omitempty"`
	// Playback, if there is one, is shown in the chart's place.
	Playback *Playback `json:"playback,omitempty"`
}

// Option is an ECharts option.
type Option struct {
	Grid   opts.Grid  `json:"grid"`
	XAxis  axisOption `json:"xAxis"`
	YAxis  axisOption `json:"yAxis"`
	Series []series   `json:"series"`
}

// A Datum is one point. X and Y are numeric cells, from table.Number, Exact or
// Estimate; their intervals are drawn where the mark has a way to.
type Datum struct {
	X, Y table.Cell
	Name string            // what tells it from the rest of its series
	Set  map[string]string // the parameters that a click on it adopts
}

// A Plot collects marks on two axes. Later marks are drawn on top.
type Plot struct {
	x, y   Axis
	marks  []func(x, y scale) []series
	legend []Style
	data   *table.Table
	grid   int

	backdrop *Backdrop
}

// New returns an empty plot.
func New(x, y Axis) *Plot {
	data := table.New("", "series", "Series", x.Key, x.Label, y.Key, y.Label)
	return &Plot{x: x.Covering(), y: y.Covering(), data: data}
}

// Extent returns the values that span each axis so far. Plots that cover each
// other's extents share their scales.
func (p *Plot) Extent() (x, y []float64) { return extremes(p.x.Covers), extremes(p.y.Covers) }

// Cover makes the axes include more values.
func (p *Plot) Cover(x, y []float64) {
	p.x.Covers, p.y.Covers = append(p.x.Covers, x...), append(p.y.Covers, y...)
}

// extremes keeps the least, the greatest, and the least that a log axis shows.
func extremes(values []float64) []float64 {
	if len(values) == 0 {
		return nil
	}
	kept := []float64{slices.Min(values), slices.Max(values)}
	if positive := slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return x < faintest }); len(positive) > 0 {
		kept = append(kept, slices.Min(positive))
	}
	return kept
}

// Figure settles the axes and builds the chart.
func (p *Plot) Figure(height int, summary string) *Figure {
	x, y := p.x.scale(), p.y.scale()
	f := &Figure{Height: height, Legend: p.legend, Summary: summary, Data: p.data, Columns: p.grid}
	f.Data.Caption = summary
	f.Option = Option{
		Grid:  opts.Grid{Left: "62", Right: "18", Top: "14", Bottom: "46"},
		XAxis: x.option(28), YAxis: y.option(46), Series: []series{},
	}
	if x.max >= 100_000 { // half of the last label stands past the end of the axis
		f.Option.Grid.Right = "30"
	}
	if p.backdrop != nil {
		f.Backdrop = p.backdrop.layerOn(x, y)
		f.Option.Series = append(f.Option.Series, f.Backdrop.drawn...)
	}
	f.Option.Series = append(f.Option.Series, p.draw(x, y)...)
	if y.skip.length > 0 {
		f.Option.Series = append(f.Option.Series, zigzag(x, y))
	}
	return f
}

func (p *Plot) draw(x, y scale) (drawn []series) {
	for _, mark := range p.marks {
		drawn = append(drawn, mark(x, y)...)
	}
	return drawn
}

// record lists data in the table and makes room for it on the axes. The result
// places it once they are settled.
func (p *Plot) record(style Style, data []Datum) func(x, y scale) []item {
	first := len(p.data.Rows)
	for _, d := range data {
		p.data.Add(table.Text(title(style, d)), d.X, d.Y)
		p.x.include(d.X)
		p.y.include(d.Y)
	}
	return func(x, y scale) []item {
		items := make([]item, len(data))
		for i, d := range data {
			items[i] = item{Value: [2]float32{x.place(*d.X.Value), y.place(*d.Y.Value)}, Row: first + i + 1, Set: d.Set}
		}
		return items
	}
}

func (a *Axis) include(cell table.Cell) {
	a.Covers = append(a.Covers, *cell.Value)
	if cell.Low != nil && !a.Log {
		a.Covers = append(a.Covers, *cell.Low, *cell.High)
	}
}

// list puts style in the legend, once.
func (p *Plot) list(style Style) {
	if style.Name != "" && !slices.ContainsFunc(p.legend, func(s Style) bool { return s.Name == style.Name }) {
		p.legend = append(p.legend, style)
	}
}

func title(style Style, d Datum) string {
	if style.Name != "" && d.Name != "" {
		return style.Name + ": " + d.Name
	}
	return cmp.Or(d.Name, style.Name)
}
