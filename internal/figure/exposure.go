package figure

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// MostGroups is how many groups a chart shows. Its table holds them all.
const MostGroups = 12

// Shared names what the groups of a run have shares of.
func Shared(run *study.Run) string {
	if run.Positions > 1 {
		return "attention"
	}
	return "picks"
}

// Exposure draws each group's target as a bar, and each policy's exposure as
// its symbol. Of many groups it shows those that some policy misses most.
func Exposure(run *study.Run, summary string) *Figure {
	results := slices.DeleteFunc(slices.Clone(run.Policies), func(r study.Result) bool { return !r.Measured() })
	shown := Furthest(len(run.Groups), func(g int) (miss float64) {
		for _, result := range results {
			miss = max(miss, math.Abs(result.Exposure[g]-run.Target[g]))
		}
		return miss
	})
	axis := Axis{Label: "Share of all " + Shared(run), Covers: []float64{0}}
	marks := func(name string, shares []float64) (items []item) {
		for row, g := range shown {
			axis.Covers = append(axis.Covers, shares[g])
			items = append(items, item{
				Value: [2]float32{float32(shares[g]), float32(row)},
				Tip:   []string{run.Groups[g], name + ": " + table.Format(shares[g])},
			})
		}
		return items
	}

	target := Style{Name: "Share owed", Colour: "var(--bar)", Symbol: square}
	f := &Figure{Summary: summary, Legend: []Style{target}, Data: ExposureTable(run)}
	f.Option.Series = []series{{
		Type: "bar", Name: target.Name, Data: marks(target.Name, run.Target), BarWidth: "80%",
		ItemStyle: &opts.ItemStyle{Color: target.Colour},
	}}
	spacing := min(8, 66/max(len(results), 1)) // pixels between policies within a row
	for i, result := range results {
		style := Policy(result.Policy)
		dots := solid(style, 9, marks(style.Name, result.Exposure))
		dots.SymbolOffset = [2]int{0, (2*i - len(results) + 1) * spacing / 2}
		f.Option.Series, f.Legend = append(f.Option.Series, dots), append(f.Legend, style)
	}

	var names []string
	for _, g := range shown {
		names = append(names, table.Printable(run.Groups[g]))
	}
	f.Height = 56 + len(shown)*(16+spacing*len(results))
	f.Option.Grid = opts.Grid{Left: "92", Right: "18", Top: "4", Bottom: "46"}
	f.Option.XAxis = axis.scale().option(28)
	f.Option.YAxis = categories(names)
	return f
}

// categories returns a Y axis with a row for each name, the first on top.
func categories(names []string) axisOption {
	return axisOption{XAxis: opts.XAxis{
		Type: "category", Data: names, Inverse: opts.Bool(true),
		AxisLabel: &opts.AxisLabel{Color: ink, Width: 82, Overflow: "truncate", ShowMinLabel: opts.Bool(true), ShowMaxLabel: opts.Bool(true)},
		AxisLine:  &opts.AxisLine{Show: opts.Bool(false)},
		AxisTick:  &opts.AxisTick{Show: opts.Bool(false)},
	}}
}

// ExposureTable lists each group's target and each policy's exposure.
func ExposureTable(run *study.Run) *table.Table {
	t := table.New("Each group's share of the "+Shared(run)+", against the share that it is owed", "group", "Group", "target", "Owed")
	for g, name := range run.Groups {
		t.Add(table.Text(name), table.Number(run.Target[g]))
	}
	for _, result := range run.Policies {
		if !result.Measured() {
			continue
		}
		t.Columns = append(t.Columns, table.Column{Key: result.Policy, Label: Name(result.Policy)})
		for g := range t.Rows {
			t.Rows[g].Cells = append(t.Rows[g].Cells, table.Number(result.Exposure[g]))
		}
	}
	return t
}

// Furthest returns, in their own order, the MostGroups groups of greatest miss.
func Furthest(groups int, miss func(g int) float64) []int {
	return furthest(groups, MostGroups, miss)
}

func furthest(groups, kept int, miss func(g int) float64) []int {
	order := make([]int, groups)
	for g := range order {
		order[g] = g
	}
	slices.SortStableFunc(order, func(g, h int) int { return cmp.Compare(miss(h), miss(g)) })
	order = order[:min(groups, kept)]
	slices.Sort(order)
	return order
}
