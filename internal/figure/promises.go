package figure

import (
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

// Promises draws what each guarantee allows as a bar, and its outcome as a mark.
// They bound different things, so each row runs from its own perfect outcome to
// its own worst.
func Promises(promises []Promise, summary string) *Figure {
	allowed := Style{Name: "What the promise allows", Colour: "var(--bar)", Symbol: square}
	f := &Figure{Summary: summary, Legend: []Style{allowed}, Height: 56 + 38*len(promises)}
	f.Data = table.New(summary, "name", "Guarantee", "quantity", "Quantity", "observed", "Observed", "relation", "Must be", "bound", "Bound", "worst", "Worst possible", "status", "Status")

	var names []string
	var bars []item
	marks := map[study.Status][]item{}
	for row, p := range promises {
		relation := "≥"
		if p.Bound.Upper {
			relation = "≤"
		}
		f.Data.Add(table.Text(p.Name), table.Text(p.Quantity), p.Outcome, table.Text(relation), p.Promised, table.Number(p.Bound.Worst), p.Verdict)
		names = append(names, p.Name+"\n"+p.Symbol+" "+relation+" "+short(p.Promised)+", got "+short(p.Outcome))
		tip := []string{p.Name + ": " + p.Verdict.Text, p.Quantity + ": " + p.Outcome.Text, "Promised: " + relation + " " + p.Promised.Text, "Worst possible: " + table.Format(p.Bound.Worst)}
		reach := p.towardWorst(p.Bound.Bound)
		if p.Bound.Status == study.Vacuous {
			reach = 1 // also where the worst outcome is the perfect one
		}
		bars = append(bars, item{Value: [2]float32{reach, float32(row)}, Tip: tip})
		marks[p.Bound.Status] = append(marks[p.Bound.Status], item{Value: [2]float32{p.towardWorst(p.Bound.Observed), float32(row)}, Tip: tip})
	}
	f.Option.Series = []series{{Type: "bar", Name: allowed.Name, Data: bars, BarWidth: "55%", ItemStyle: &opts.ItemStyle{Color: allowed.Colour}}}
	for _, outcome := range outcomeStyles {
		if items := marks[outcome.status]; items != nil {
			f.Option.Series, f.Legend = append(f.Option.Series, solid(outcome.Style, 13, items)), append(f.Legend, outcome.Style)
		}
	}

	f.Option.Grid = opts.Grid{Left: "176", Right: "18", Top: "4", Bottom: "46"}
	f.Option.XAxis = scale{Axis{Label: "0 is perfect, 1 the worst possible"}, span{max: 1, step: 0.5}}.option(28)
	f.Option.YAxis = axisOption{XAxis: opts.XAxis{
		Type: "category", Data: names, Inverse: opts.Bool(true),
		AxisLabel: &opts.AxisLabel{Color: ink, Width: 164, Margin: 12, Overflow: "truncate", ShowMinLabel: opts.Bool(true), ShowMaxLabel: opts.Bool(true)},
		AxisLine:  &opts.AxisLine{Show: opts.Bool(false)},
		AxisTick:  &opts.AxisTick{Show: opts.Bool(false)},
	}}
	return f
}

// short drops the decimals of a number so large that its label would be cut off.
func short(cell table.Cell) string {
	if x := *cell.Value; x >= 1000 && x < 1e9 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return cell.Text
}

// towardWorst places x from 0, the perfect outcome, to 1. What is bounded from
// below is a CR, which is perfect at 1; all else is perfect at 0.
func (p Promise) towardWorst(x float64) float32 {
	worst := p.Bound.Worst
	if !p.Bound.Upper {
		x, worst = 1-x, 1-worst
	}
	if worst < faintest {
		return 0
	}
	return float32(min(max(x/worst, 0), 1))
}
