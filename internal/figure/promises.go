package figure

import (
	"slices"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// A Promise is a guarantee that applies, with the words and numbers to show for it.
type Promise struct {
	Bound                      study.Bound
	Name, Quantity             string
	Symbol                     string // Quantity in a word
	Promised, Outcome, Verdict table.Cell
}

// outcomeStyles differ in shape as well as colour.
var outcomeStyles = []struct {
	status study.Status
	Style
}{
	{study.Holds, Style{Name: "Outcome: promise kept", Colour: "var(--accent)", Symbol: circle}},
	{study.Vacuous, Style{Name: "Outcome: any would have kept it", Colour: muted, Symbol: "M6 0L12 6L6 12L0 6Z"}},
	{study.Violated, Style{Name: "Outcome: promise broken", Colour: "var(--bad)", Symbol: "M2 0L6 4L10 0L12 2L8 6L12 10L10 12L6 8L2 12L0 10L4 6L0 2Z"}},
}

// promiseRowHeight leaves room for a row's words above its bar.
const promiseRowHeight = 42

// Promises draws what each guarantee allows as a bar, and its outcome as a mark.
// They bound different things, so each row has a scale of its own, from 0 to the
// number at its right end.
func Promises(promises []Promise, summary string) *Figure {
	allowed := Style{Name: "What the promise allows", Colour: "var(--bar)", Symbol: square}
	worst := Style{Name: "Worst possible", Colour: ink, Symbol: tickSymbol}
	f := &Figure{Summary: summary, Legend: []Style{allowed}, Height: 8 + promiseRowHeight*len(promises)}
	f.Data = table.New(summary, "name", "Guarantee", "quantity", "Quantity", "observed", "Observed", "relation", "Must be", "bound", "Bound", "worst", "Worst possible", "status", "Status")

	var tracks, bars []any
	var names, ends, worsts []item
	marks := map[study.Status][]item{}
	for row, p := range promises {
		end := p.end()
		at := func(x float64) [2]float32 { return inRow(min(max(x/end, 0), 1), row) }
		relation, from, to := "≥", p.Bound.Bound, end
		if p.Bound.Upper {
			relation, from, to = "≤", 0, p.Bound.Bound
		}
		f.Data.Add(table.Text(p.Name), table.Text(p.Quantity), p.Outcome, table.Text(relation), p.Promised, table.Number(p.Bound.Worst), p.Verdict)
		tip := []string{p.Name + ": " + p.Verdict.Text, p.Quantity + ": " + p.Outcome.Text, "Promised: " + relation + " " + p.Promised.Text, "Worst possible: " + table.Format(p.Bound.Worst)}
		names = append(names, item{Value: at(0), Text: p.Name + ": " + p.Symbol + " " + relation + " " + short(p.Promised) + ", got " + short(p.Outcome)})
		ends = append(ends, item{Value: at(end), Text: strconv.FormatFloat(end, 'g', 6, 64)})
		tracks, bars = append(tracks, at(0), at(end), lift), append(bars, at(from), at(to), lift)
		marks[p.Bound.Status] = append(marks[p.Bound.Status], item{Value: at(p.Bound.Observed), Tip: tip})
		if p.Bound.Worst <= end {
			worsts = append(worsts, item{Value: at(p.Bound.Worst), Tip: tip})
		}
	}
	f.Option.Series = []series{
		stroke(Style{Colour: "var(--edge)"}, 1, tracks), stroke(allowed, 13, bars),
		writing(opts.Label{Color: ink}, names, [2]int{-5, -17}), writing(opts.Label{Color: muted}, ends, [2]int{4, 0}),
	}
	if worsts != nil {
		f.Option.Series, f.Legend = append(f.Option.Series, uprights(worst, worsts)), append(f.Legend, worst)
	}
	for _, outcome := range outcomeStyles {
		if items := marks[outcome.status]; items != nil {
			f.Option.Series, f.Legend = append(f.Option.Series, solid(outcome.Style, 13, items)), append(f.Legend, outcome.Style)
		}
	}
	f.Option.Grid = opts.Grid{Left: "20", Right: "56", Top: "8", Bottom: "0"}
	f.Option.XAxis, f.Option.YAxis = bareAxis(), categories(slices.Repeat([]string{"0"}, len(promises)))
	f.Option.YAxis.AxisLabel.Color = muted
	return f
}

// short drops the decimals of a number so large that its label would be cut off.
func short(cell table.Cell) string {
	if x := *cell.Value; x >= 1000 && x < 1e6 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return cell.Text
}

// end returns the round number at which the promise's row ends. What is bounded from
// below is a CR. Any other row reaches its outcome, and its bound or else the worst.
func (p Promise) end() float64 {
	most := max(p.Bound.Observed, min(p.Bound.Bound, p.Bound.Worst))
	if !p.Bound.Upper || most < 1e-6 {
		return 1
	}
	return Axis{Covers: []float64{0, most}}.scale().max
}
