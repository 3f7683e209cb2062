package figure

import (
	"cmp"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

const (
	// MostGroups is how many groups a chart shows.
	MostGroups = 12
	// MostRows is how many groups a table on the page lists.
	MostRows = 200
)

// Exposure draws each group's target or band as a bar, and each policy's exposure as
// its symbol. It is for at most MostGroups groups.
func Exposure(run *study.Run, summary string) *Figure {
	results := slices.DeleteFunc(slices.Clone(run.Policies), func(r study.Result) bool { return !r.Measured() })
	axis := Axis{Label: "Share of all " + run.Traits.Unit, Covers: []float64{0}}
	marks := func(name string, shares []float64) (items []item) {
		for g, share := range shares {
			axis.Covers = append(axis.Covers, share)
			items = append(items, item{Value: [2]float32{float32(share), float32(g)}, Tip: []string{run.Groups[g], name + ": " + table.Format(share)}})
		}
		return items
	}

	owed := Style{Name: "Share owed", Colour: "var(--bar)", Symbol: square}
	if run.Bands != nil {
		owed.Name = "Fair: from floor to cap"
	}
	f := &Figure{Summary: summary, Legend: []Style{owed}, Data: ExposureTable(run)}
	spacing := min(8, 66/max(len(results), 1)) // pixels between policies within a row
	for i, result := range results {
		style := Policy(result.Policy)
		dots := solid(style, 9, marks(style.Name, result.Exposure))
		dots.SymbolOffset = [2]int{0, (2*i - len(results) + 1) * spacing / 2}
		f.Option.Series, f.Legend = append(f.Option.Series, dots), append(f.Legend, style)
	}

	var names []string
	for _, name := range run.Groups {
		names = append(names, table.Printable(name))
	}
	bars := []series{{Type: "bar", Name: owed.Name, BarWidth: "80%", ItemStyle: &opts.ItemStyle{Color: owed.Colour}}}
	if run.Bands == nil {
		bars[0].Data = marks(owed.Name, run.Target)
	} else {
		bars = bandBars(bars[0], run, &axis)
	}
	f.Option.Series = append(bars, f.Option.Series...)
	f.Height = 56 + len(names)*(16+spacing*len(results))
	f.Option.Grid = opts.Grid{Left: "92", Right: "18", Top: "4", Bottom: "46"}
	f.Option.XAxis = axis.scale().option(28)
	f.Option.YAxis = categories(names)
	return f
}

// bandBars returns bar from each group's floor to its cap, standing on one that is not
// seen. A cap of 1 is none, so it does not widen the axis, and its bar runs to the end.
func bandBars(bar series, run *study.Run, axis *Axis) []series {
	for _, band := range run.Bands {
		if axis.Covers = append(axis.Covers, band.Floor); band.Cap < 1 {
			axis.Covers = append(axis.Covers, band.Cap)
		}
	}
	end := axis.scale().max
	var floors, widths []item
	for g, band := range run.Bands {
		tip := []string{run.Groups[g], "At least: " + table.Format(band.Floor), "At most: " + table.Format(band.Cap)}
		floors = append(floors, item{Value: [2]float32{float32(band.Floor), float32(g)}, Tip: tip})
		widths = append(widths, item{Value: [2]float32{float32(max(min(band.Cap, end)-band.Floor, end/200)), float32(g)}})
	}
	bar.Stack, bar.Data = "band", widths
	under := bar
	under.Data, under.ItemStyle = floors, &opts.ItemStyle{Color: "transparent"}
	return []series{under, bar}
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

// ExposureTable lists what each group is owed, and each policy's exposure.
func ExposureTable(run *study.Run) *table.Table { return ExposureOf(run, upTo(len(run.Groups))) }

// ExposureOf is ExposureTable for some of the groups.
func ExposureOf(run *study.Run, groups []int) *table.Table {
	t := table.New("Each group's share of the "+run.Traits.Unit+", against the share that it is owed", "group", "Group")
	for _, g := range groups {
		t.Add(table.Text(run.Groups[g]))
	}
	add := func(key, label string, of func(g int) float64) {
		t.AddColumn(table.Column{Key: key, Label: label}, func(row int) table.Cell { return table.Number(of(groups[row])) })
	}
	if run.Bands == nil {
		add("target", "Owed", func(g int) float64 { return run.Target[g] })
	} else {
		add("floor", "At least", func(g int) float64 { return run.Bands[g].Floor })
		add("cap", "At most", func(g int) float64 { return run.Bands[g].Cap })
	}
	for _, result := range run.Policies {
		if result.Measured() {
			add(result.Policy, Name(result.Policy), func(g int) float64 { return result.Exposure[g] })
		}
	}
	return t
}

// Worst returns so many of the groups, by falling miss, and among equals in their own order.
func Worst(groups, kept int, miss func(g int) float64) []int {
	order, misses := upTo(groups), make([]float64, groups)
	for g := range misses {
		misses[g] = miss(g)
	}
	slices.SortFunc(order, func(g, h int) int { return cmp.Or(cmp.Compare(misses[h], misses[g]), cmp.Compare(g, h)) })
	return order[:min(groups, kept)]
}

// Furthest is Worst, with the groups in their own order.
func Furthest(groups, kept int, miss func(g int) float64) []int {
	return slices.Sorted(slices.Values(Worst(groups, kept, miss)))
}

func upTo(count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
