package figure

import (
	"math"
	"unicode/utf8"

	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/slatewise/slatewise/internal/table"
)

// A ScoreBar is one candidate of a decision.
type ScoreBar struct {
	Rank        string // its place, which stands beside it
	Name, Group string
	Remark      string // a word or two after the name
	Below       string // a line under the bar
	// Colour is the index that Series has for its group. One that is negative or past
	// the plain colours gives none.
	Colour int
	// The score is Advice + Fallback + Rule − Price − Penalty. A rule's score has no
	// parts, and may be infinite.
	Advice, Fallback, Rule, Price, Penalty float64
	Score                                  string // as it reads

	Picked bool
	Out    bool     // it could not be picked, so it has no bar
	Others []string // the ids of other policies that picked it
	Tip    []string
}

// A scorePart is one kind of stretch in the bars.
type scorePart struct {
	name, colour string
	amount       func(*ScoreBar) float64
	takes        bool
}

// leadParts returns the stretch that each bar begins with, its advice or a rule's score, as
// a part for each group that has a colour and one for the rest.
func leadParts(bars []ScoreBar) []scorePart {
	parts := make([]scorePart, seriesColours+1)
	slot := func(b *ScoreBar) int {
		if b.Colour < 0 {
			return seriesColours
		}
		return min(b.Colour, seriesColours)
	}
	for i := range parts {
		parts[i] = scorePart{"Other groups", "light-dark(#8b98a8, #7b8796)", func(b *ScoreBar) float64 {
			if slot(b) != i {
				return 0
			}
			return b.Advice + b.Rule
		}, false}
	}
	for _, bar := range bars {
		if i := slot(&bar); i < seriesColours {
			parts[i].name, parts[i].colour = table.Printable(bar.Group), Series("", i).Colour
		}
	}
	return parts
}

// scoreParts follow, in the order drawn. What adds runs to the right, and what takes away
// then runs back over it, so that the solid bar ends at the score.
var scoreParts = []scorePart{
	{"Fallback", "light-dark(#c3ccd6, #4a5563)", func(b *ScoreBar) float64 { return b.Fallback }, false},
	{"Boost: group is behind", "var(--accent)", func(b *ScoreBar) float64 { return max(-b.Penalty, 0) }, false},
	{"Penalty: group is ahead", "var(--bad)", func(b *ScoreBar) float64 { return max(b.Penalty, 0) }, true},
	{"Price", muted, func(b *ScoreBar) float64 { return b.Price }, true},
}

const (
	scoreRowHeight = 34
	belowHeight    = 16
	scoreBarWidth  = 11
	// longestBar is where a rule's score is cut off, as an axis cannot reach infinity.
	longestBar = 1e12
	tickSymbol = "M5 0H7V12H5Z"
	takeSymbol = "M0 4H12V8H0Z"
)

// Scores draws each candidate's score as a bar made of its parts. The names stand
// above the bars, so that both have the whole width of a phone.
func Scores(bars []ScoreBar, data *table.Table, summary string) *Figure {
	f := &Figure{Height: 48 + scoreRowHeight*len(bars), Summary: summary, Data: data}
	if bars[0].Below != "" {
		f.Height += belowHeight * len(bars)
	}
	axis := Axis{Covers: []float64{0}}
	ends := make([]float64, len(bars))
	for _, part := range append(leadParts(bars), scoreParts...) {
		var stretches []any
		for row := range bars {
			amount := part.amount(&bars[row])
			if bars[row].Out || math.Abs(amount) < faintest {
				continue
			}
			if amount = min(max(amount, -longestBar), longestBar); part.takes {
				amount = -amount
			}
			stretches = append(stretches, inRow(ends[row], row), inRow(ends[row]+amount, row), lift)
			ends[row] += amount
			axis.Covers = append(axis.Covers, ends[row])
		}
		if stretches != nil {
			f.drawPart(part, stretches)
		}
	}
	// The axis holds still while a slider moves, unless a score leaves the usual range.
	x := axis.Covering(1).scale()
	f.drawNames(bars, ends, x)
	f.drawOthers(bars, x)

	ranks := make([]string, len(bars))
	for row, bar := range bars {
		ranks[row] = bar.Rank
	}
	f.Option.Grid = opts.Grid{Left: "26", Right: "50", Top: "10", Bottom: "38"}
	x.Label = "Score"
	f.Option.XAxis, f.Option.YAxis = x.option(22), categories(ranks)
	f.Option.XAxis.SplitLine.Show = opts.Bool(false) // they would cross the names
	f.Option.YAxis.AxisLabel.Color = muted
	return f
}

func inRow(x float64, row int) [2]float32 { return [2]float32{float32(x), float32(row)} }

func (f *Figure) drawPart(part scorePart, stretches []any) {
	style := Style{Name: part.name, Colour: part.colour, Symbol: square}
	width := float32(scoreBarWidth)
	if part.takes {
		faded := stroke(Style{Colour: paper}, scoreBarWidth+1, stretches)
		faded.LineStyle.Opacity = opts.Float(0.7)
		f.Option.Series = append(f.Option.Series, faded)
		style.Symbol, width = takeSymbol, 4
	}
	f.Option.Series, f.Legend = append(f.Option.Series, stroke(style, width, stretches)), append(f.Legend, style)
}

// drawNames writes each candidate's name and score, and marks where its bar ends.
func (f *Figure) drawNames(bars []ScoreBar, ends []float64, x scale) {
	looks := []opts.Label{{Color: ink}, {Color: "var(--accent)", FontWeight: "600"}, {Color: muted}}
	names, scores := make([][]item, len(looks)), make([][]item, len(looks))
	var ticks, below []item
	for row, bar := range bars {
		look := 0
		if bar.Picked {
			look = 1
		}
		if bar.Out {
			look = 2
		} else {
			ticks = append(ticks, item{Value: inRow(ends[row], row), Tip: bar.Tip})
		}
		names[look] = append(names[look], item{Value: inRow(x.min, row), Text: bar.title()})
		scores[look] = append(scores[look], item{Value: inRow(x.max, row), Text: bar.Score})
		if bar.Below != "" {
			below = append(below, item{Value: inRow(x.min, row), Text: bar.Below})
		}
	}
	if below != nil {
		f.Option.Series = append(f.Option.Series, writing(opts.Label{Color: muted}, below, [2]int{-5, 14}))
	}
	for i, look := range looks {
		if names[i] != nil {
			f.Option.Series = append(f.Option.Series, writing(look, names[i], [2]int{-5, -14}), writing(look, scores[i], [2]int{}))
		}
	}
	if ticks != nil {
		style := Style{Name: "Final score", Colour: ink, Symbol: tickSymbol}
		f.Option.Series, f.Legend = append(f.Option.Series, uprights(style, ticks)), append(f.Legend, style)
	}
}

// uprights returns a series that draws a short line across a row at each item.
func uprights(style Style, items []item) series {
	marks := solid(style, 15, items)
	marks.Symbol, marks.ItemStyle.BorderWidth = "path://M0 0V0M12 0V0"+tickSymbol, 0
	return marks
}

// writing returns a series that shows only its items' texts, to the right of their places.
func writing(look opts.Label, items []item, offset [2]int) series {
	look.Show, look.Position, look.FontSize = opts.Bool(true), "right", 12
	return series{
		Type: "scatter", Data: items, SymbolSize: 1, SymbolOffset: offset, Label: &look,
		ItemStyle: &opts.ItemStyle{Color: "transparent", Opacity: opts.Float(1)},
	}
}

// drawOthers puts the symbols of other policies above the scores of their picks.
func (f *Figure) drawOthers(bars []ScoreBar, x scale) {
	for row, bar := range bars {
		for i, id := range bar.Others {
			style := Policy(id)
			mark := solid(style, 10, []item{{Value: inRow(x.max, row), Tip: []string{style.Name + " put this first", bar.Name}}})
			mark.SymbolOffset = [2]int{34 - 12*i, -14}
			f.Option.Series = append(f.Option.Series, mark)
			f.Legend = append(f.Legend, style.Named(style.Name+"'s pick"))
		}
	}
}

// title returns as much of the name as fits on a phone, or in a paper's column,
// beside the group and the remark.
func (b ScoreBar) title() string {
	const letters = 45
	rest := " · " + shortened(b.Group, 16)
	if b.Remark != "" {
		rest += " · " + b.Remark
	}
	return shortened(b.Name, letters-utf8.RuneCountInString(rest)) + rest
}

func shortened(text string, letters int) string {
	runes := []rune(table.Printable(text))
	if len(runes) > letters {
		runes = append(runes[:letters-1], '…')
	}
	return string(runes)
}
