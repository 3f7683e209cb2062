package figure

import (
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// mostSegments is how many colours a bar of Picks has.
const mostSegments = 6

// fifthsFrom is how many groups it takes for a handful to say too little about the rest.
const fifthsFrom = 25

// A segment is a group's part in each bar of Picks.
type segment struct {
	name   string
	shares []float64
}

// Picks draws a bar of what each group is owed, and one of what it got under each
// of policies. Of many groups, those that are missed least share a segment, and very many
// are drawn in fifths, by how the first policy serves them. Under a band the first bar has
// the floors, which may leave it short, or the target if there are none.
func Picks(run *study.Run, summary string, policies ...string) *Figure {
	few := *run
	few.Policies = nil
	rows, bars := []string{"Owed"}, [][]float64{run.Target}
	if run.Bands != nil {
		floors := make([]float64, len(run.Bands))
		for g, band := range run.Bands {
			floors[g] = band.Floor
		}
		if rows[0] = "Target"; slices.Max(floors) > 0 {
			rows[0], bars[0] = "At least", floors
		}
	}
	for _, id := range policies {
		few.Policies = append(few.Policies, run.Of(id))
		rows, bars = append(rows, Name(id)), append(bars, run.Of(id).Exposure)
	}
	bands := run.Owed()
	miss := func(g int) (most float64) {
		for _, bar := range bars[1:] {
			most = max(most, bands[g].Miss(bar[g]))
		}
		return most
	}
	f := &Figure{Height: 8 + 32*len(rows), Summary: summary, Data: ExposureOf(&few, Furthest(len(bands), MostRows, miss))}
	if len(bands) > MostRows {
		f.Data.Caption += fmt.Sprintf(", for the %d that are missed most", MostRows)
	}

	// Each bar runs from 0 to the end of its segment, and the shorter are drawn over
	// the longer. So its value is where it ends, which is where the page points.
	ends := make([]float64, len(rows))
	var segments []segment
	if len(run.Groups) < fifthsFrom {
		segments = segmentsOf(run.Groups, bars, miss)
	} else {
		segments = fifthsOf(run.Target, bars, rows[1])
	}
	for i, s := range segments {
		style := Series(s.name, i)
		style.Line, style.Symbol = "", square
		items := make([]item, len(rows))
		for row, share := range s.shares {
			ends[row] += share
			items[row] = item{
				Value: [2]float32{float32(min(ends[row], 1)), float32(row)}, Text: segmentText(s.name, share),
				Tip: []string{s.name, rows[row] + ": " + table.Format(share)},
			}
		}
		f.Legend = append(f.Legend, style)
		f.Option.Series = slices.Insert(f.Option.Series, 0, series{
			Type: "bar", Data: items, BarWidth: "78%", BarGap: "-100%",
			ItemStyle: &opts.ItemStyle{Color: style.Colour, BorderColor: paper, BorderWidth: 1},
			Label:     &opts.Label{Show: opts.Bool(true), Position: "insideRight", Color: paper, FontSize: 11, FontWeight: "600"},
		})
	}
	f.Option.Grid = opts.Grid{Left: "62", Right: "2", Top: "4", Bottom: "4"}
	f.Option.XAxis, f.Option.YAxis = bareAxis(), categories(rows)
	return f
}

func segmentsOf(groups []string, bars [][]float64, miss func(g int) float64) []segment {
	kept := len(groups)
	if kept > mostSegments {
		kept = mostSegments - 1
	}
	own := Furthest(len(groups), kept, miss)
	var segments []segment
	rest := segment{numeral.Count(len(groups)-kept) + " more groups", make([]float64, len(bars))}
	for g, name := range groups {
		into := &rest
		if slices.Contains(own, g) {
			segments = append(segments, segment{table.Printable(name), make([]float64, len(bars))})
			into = &segments[len(segments)-1]
		}
		for row, bar := range bars {
			into.shares[row] += bar[g]
		}
	}
	if kept < len(groups) {
		segments = append(segments, rest)
	}
	return segments
}

// fifthsOf lines the groups up by how much of their target they get in the second bar,
// which is policy's, and cuts the line in five. A fifth has the same groups in every bar.
func fifthsOf(target []float64, bars [][]float64, policy string) []segment {
	var fifths []segment
	for _, name := range []string{policy + "'s least served fifth", "2nd", "3rd", "4th", "Its most served"} {
		fifths = append(fifths, segment{name, make([]float64, len(bars))})
	}
	for place, g := range Worst(len(target), len(target), func(g int) float64 {
		if target[g] == 0 {
			return math.Inf(-1)
		}
		return -bars[1][g] / target[g]
	}) {
		for row, bar := range bars {
			fifths[5*place/len(target)].shares[row] += bar[g]
		}
	}
	return fifths
}

// segmentText returns as much as fits in a segment on a phone.
func segmentText(name string, share float64) string {
	const sharePerLetter = 0.024
	percent := fmt.Sprintf("%.0f%%", 100*share)
	for _, text := range []string{name + " " + percent, percent} {
		if float64(utf8.RuneCountInString(text)+1)*sharePerLetter <= share {
			return text
		}
	}
	return ""
}
