package figure

import (
	"cmp"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// A series is put together from go-echarts' option types. Its own series type
// lives in package charts, which would bring an HTML renderer and a gazetteer
// into the module that every visitor downloads.
type series struct {
	Type         string          `json:"type"`
	Name         string          `json:"name,omitempty"`
	Data         any             `json:"data"`
	Z            int             `json:"z,omitempty"`
	Clip         bool            `json:"clip"`
	Symbol       string          `json:"symbol,omitempty"`
	SymbolSize   int             `json:"symbolSize,omitempty"`
	SymbolOffset [2]int          `json:"symbolOffset,omitzero"`
	BarWidth     string          `json:"barWidth,omitempty"`
	BarGap       string          `json:"barGap,omitempty"`
	Stack        string          `json:"stack,omitempty"`
	ItemStyle    *opts.ItemStyle `json:"itemStyle,omitempty"`
	LineStyle    *opts.LineStyle `json:"lineStyle,omitempty"`
	AreaStyle    *opts.AreaStyle `json:"areaStyle,omitempty"`
	Label        *opts.Label     `json:"label,omitempty"`
}

// An item is a data item. ECharts reads Value, and the page the rest.
type item struct {
	Value [2]float32        `json:"value"`
	Row   int               `json:"row,omitempty"` // of the data table, from 1, for its tooltip
	Tip   []string          `json:"tip,omitempty"` // or else the tooltip's lines
	Set   map[string]string `json:"set,omitempty"`
	Text  string            `json:"text,omitempty"` // its own label, if its series has labels
}

// Layers keep points above lines, and lines above the rest.
const (
	backLayer = iota + 1
	lineLayer
	pointLayer = 5
)

// sparse is the most points that a line shows symbols for.
const sparse = 40

// Line joins data in order, in a band of its Y intervals.
func (p *Plot) Line(style Style, data []Datum) {
	if len(data) > 1 && data[0].Y.Low != nil {
		p.marks = append(p.marks, func(x, y scale) []series { return []series{band(style, data, x, y)} })
	}
	p.Path(style, data)
}

// Path joins data in order, with no band: for a curve that may turn back.
func (p *Plot) Path(style Style, data []Datum) {
	style.Line = cmp.Or(style.Line, "solid")
	items := p.record(style, data)
	p.list(style)
	p.marks = append(p.marks, func(x, y scale) []series {
		line := stroke(style, 1.8, items(x, y))
		if len(data) <= sparse {
			line.Symbol, line.SymbolSize = style.symbol(), 7
			if style.Symbol == "" {
				line.SymbolSize = 4
			}
		}
		return []series{line}
	})
}

// Reference draws a thin line that is no measurement of its own: it is in the
// legend but not in the table, and does not widen the axes.
func (p *Plot) Reference(style Style, points ...[2]float64) {
	p.list(style)
	p.marks = append(p.marks, func(x, y scale) []series {
		var data [][2]float64
		for _, point := range points {
			if x.Log {
				point[0] = max(point[0], x.min)
			}
			if y.Log {
				point[1] = max(point[1], y.min)
			}
			point[1] = y.skip.shift(point[1])
			data = append(data, point)
		}
		line := stroke(style, 1.2, data)
		line.Clip = true
		return []series{line}
	})
}

// Upright draws a reference line across the plot at one value of X.
func (p *Plot) Upright(style Style, at float64) {
	p.list(style)
	p.Cover([]float64{at}, nil)
	p.marks = append(p.marks, func(x, y scale) []series {
		return []series{stroke(style, 1.2, [][2]float32{{x.place(at), y.place(y.min)}, {x.place(at), y.place(y.max)}})}
	})
}

// Dots draws a symbol at each datum, with whiskers for its intervals.
func (p *Plot) Dots(style Style, data []Datum) {
	style.Line, style.Symbol = "", cmp.Or(style.Symbol, circle)
	p.list(style)
	p.dots(style, data, 9, nil)
}

// Labelled draws one large symbol with the style's name beside it. The page picks
// the side with room.
func (p *Plot) Labelled(style Style, d Datum) {
	p.dots(style, []Datum{d}, 13, &opts.Label{
		Show: opts.Bool(true), Formatter: style.Name, Color: style.Colour, FontWeight: "600", FontSize: 12, Position: "right",
	})
}

// Hollow draws an outlined symbol at each datum, for what is not the subject.
func (p *Plot) Hollow(style Style, data []Datum) {
	items := p.record(style, data)
	p.marks = append(p.marks, func(x, y scale) []series {
		return []series{{
			Type: "scatter", Data: items(x, y), Symbol: style.symbol(), SymbolSize: 11, Z: pointLayer - 1,
			ItemStyle: &opts.ItemStyle{Color: paper, BorderColor: style.Colour, BorderWidth: 1.5, Opacity: opts.Float(1)},
		}}
	})
}

// Key adds a line to the legend that no mark does, such as for Hollow marks.
func (p *Plot) Key(name string) {
	p.list(Style{Name: name, Colour: muted, Symbol: circle + "M2 6A4 4 0 1 1 10 6A4 4 0 1 1 2 6Z"})
}

// Cloud draws a faint grid of points, given row by row, to choose from.
func (p *Plot) Cloud(name string, data []Datum, columns int) {
	style := Style{Name: name, Colour: "var(--cloud)", Symbol: circle}
	items := p.record(style, data)
	p.list(style)
	p.grid = columns
	p.marks = append(p.marks, func(x, y scale) []series {
		return []series{{
			Type: "scatter", Name: name, Data: items(x, y), SymbolSize: 7, Z: backLayer,
			ItemStyle: &opts.ItemStyle{Color: style.Colour, Opacity: opts.Float(0.6)},
		}}
	})
}

// MarkBetter says which top corner is the better one.
func (p *Plot) MarkBetter(right bool) {
	p.marks = append(p.marks, func(x, y scale) []series {
		at, text, side := x.min, "↖ better", "right"
		if right {
			at, text, side = x.max, "better ↗", "left"
		}
		return []series{{
			Type: "scatter", Data: []item{{Value: [2]float32{x.place(at), y.place(y.max)}}},
			SymbolSize: 1, SymbolOffset: [2]int{0, 12}, ItemStyle: &opts.ItemStyle{Color: "transparent", Opacity: opts.Float(1)},
			Label: &opts.Label{Show: opts.Bool(true), Formatter: text, Color: muted, FontSize: 12, Position: side},
		}}
	})
}

func (p *Plot) dots(style Style, data []Datum, size int, label *opts.Label) {
	items := p.record(style, data)
	p.marks = append(p.marks, func(x, y scale) []series {
		dots := solid(style, size, items(x, y))
		dots.Label = label
		var whiskers []any
		for _, d := range data {
			atX, atY := x.place(*d.X.Value), y.place(*d.Y.Value)
			if d.X.Low != nil {
				whiskers = append(whiskers, [2]float32{x.place(*d.X.Low), atY}, [2]float32{x.place(*d.X.High), atY}, lift)
			}
			if d.Y.Low != nil {
				whiskers = append(whiskers, [2]float32{atX, y.place(*d.Y.Low)}, [2]float32{atX, y.place(*d.Y.High)}, lift)
			}
		}
		if whiskers == nil {
			return []series{dots}
		}
		// On a short log they span the plot, and must not pass for curves.
		faint := stroke(Style{Colour: style.Colour}, 1.2, whiskers)
		faint.LineStyle.Opacity = opts.Float(0.4)
		return []series{faint, dots}
	})
}

// lift is ECharts' missing value, which breaks a line.
var lift = [2]string{"-", "-"}

func solid(style Style, size int, items []item) series {
	return series{
		Type: "scatter", Name: style.Name, Data: items, Symbol: style.symbol(), SymbolSize: size, Z: pointLayer,
		ItemStyle: &opts.ItemStyle{Color: style.Colour, BorderColor: paper, BorderWidth: 0.8, Opacity: opts.Float(1)},
	}
}

func stroke(style Style, width float32, data any) series {
	return series{
		Type: "line", Name: style.Name, Data: data, Symbol: "none", Z: lineLayer,
		LineStyle: &opts.LineStyle{Color: style.Colour, Width: width, Type: style.Line},
		ItemStyle: &opts.ItemStyle{Color: style.Colour},
	}
}

// band goes out along the highs and back along the lows. The area under such a
// line is the band itself, on a log axis too, where stacking would not work.
func band(style Style, data []Datum, x, y scale) series {
	var highs, lows [][2]float32
	for _, d := range data {
		at, low, high := x.place(*d.X.Value), cmp.Or(d.Y.Low, d.Y.Value), cmp.Or(d.Y.High, d.Y.Value)
		highs, lows = append(highs, [2]float32{at, y.place(*high)}), append(lows, [2]float32{at, y.place(*low)})
	}
	slices.Reverse(lows)
	return series{
		Type: "line", Data: append(highs, lows...), Symbol: "none", Z: backLayer,
		LineStyle: &opts.LineStyle{Opacity: opts.Float(0)},
		AreaStyle: &opts.AreaStyle{Color: style.Colour, Opacity: opts.Float(0.18), Origin: "start"},
	}
}
