package figure

import (
	"fmt"
	"math"
	"slices"
	"strconv"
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

// A Segment is the groups that share a colour in Picks, and a bin in its Playback.
type Segment struct {
	Name   string
	Groups []int
}

// Sum adds up the segment's part of values, which are by group.
func (s Segment) Sum(values []float64) (sum float64) {
	for _, g := range s.Groups {
		sum += values[g]
	}
	return sum
}

func (s Segment) style(index int) Style {
	style := Series(s.Name, index)
	style.Line, style.Symbol = "", square
	return style
}

// Segments gives each of a few groups a segment. Of more, those that policies miss least
// share one, and very many come in fifths, by how the first policy serves them.
func Segments(run *study.Run, policies ...string) []Segment {
	if len(run.Groups) < fifthsFrom {
		return segmentsOf(run.Groups, missOf(run, policies))
	}
	return fifthsOf(run.Target, run.Of(policies[0]).Exposure, Name(policies[0]))
}

// missOf returns the furthest that any of policies leaves a group from what it is owed.
func missOf(run *study.Run, policies []string) func(g int) float64 {
	misses, bands := make([]float64, len(run.Groups)), run.Owed()
	for _, id := range policies {
		for g, share := range run.Of(id).Exposure {
			misses[g] = max(misses[g], bands[g].Miss(share))
		}
	}
	return func(g int) float64 { return misses[g] }
}

// Picks draws a bar of what each group is owed, and one of what it got under each
// of policies. Under a band the first bar has the floors, which may leave it short, or the
// target if there are none.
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
	f := &Figure{Height: 8 + 32*len(rows), Summary: summary, Data: ExposureOf(&few, Furthest(len(run.Groups), MostRows, missOf(run, policies)))}
	if len(run.Groups) > MostRows {
		f.Data.Caption += fmt.Sprintf(", for the %d that are missed most", MostRows)
	}

	nameWidth := 54 // pixels
	if utf8.RuneCountInString(rows[1]) > len("FAIR-LA") {
		nameWidth = 100
	}
	// Each bar runs from 0 to the end of its segment, and the shorter are drawn over
	// the longer. So its value is where it ends, which is where the page points.
	ends := make([]float64, len(rows))
	for i, s := range Segments(run, policies...) {
		style, items := s.style(i), make([]item, len(rows))
		for row, bar := range bars {
			share := s.Sum(bar)
			ends[row] += share
			items[row] = item{
				Value: [2]float32{float32(min(ends[row], 1)), float32(row)}, Text: segmentText(s.Name, share, nameWidth),
				Tip: []string{s.Name, rows[row] + ": " + table.Format(share)},
			}
		}
		f.Legend = append(f.Legend, style)
		f.Option.Series = slices.Insert(f.Option.Series, 0, series{
			Type: "bar", Data: items, BarWidth: "78%", BarGap: "-100%",
			ItemStyle: &opts.ItemStyle{Color: style.Colour, BorderColor: paper, BorderWidth: 1},
			Label:     &opts.Label{Show: opts.Bool(true), Position: "insideRight", Color: paper, FontSize: 11, FontWeight: "600"},
		})
	}
	f.Option.Grid = opts.Grid{Left: strconv.Itoa(nameWidth + 8), Right: "2", Top: "4", Bottom: "4"}
	f.Option.XAxis, f.Option.YAxis = bareAxis(), categories(rows)
	f.Option.YAxis.AxisLabel.Width = nameWidth
	return f
}

func segmentsOf(groups []string, miss func(g int) float64) (segments []Segment) {
	kept := len(groups)
	if kept > mostSegments {
		kept = mostSegments - 1
	}
	own := Furthest(len(groups), kept, miss)
	rest := Segment{Name: numeral.Count(len(groups)-kept) + " more groups"}
	for g, name := range groups {
		if slices.Contains(own, g) {
			segments = append(segments, Segment{table.Printable(name), []int{g}})
		} else {
			rest.Groups = append(rest.Groups, g)
		}
	}
	if kept < len(groups) {
		segments = append(segments, rest)
	}
	return segments
}

// fifthsOf lines the groups up by how much of their target policy gives them, and cuts the
// line in five.
func fifthsOf(target, exposure []float64, policy string) []Segment {
	fifths := []Segment{{Name: policy + "'s least served fifth"}, {Name: "2nd"}, {Name: "3rd"}, {Name: "4th"}, {Name: "Its most served"}}
	for place, g := range Worst(len(target), len(target), func(g int) float64 {
		if target[g] == 0 {
			return math.Inf(-1)
		}
		return -exposure[g] / target[g]
	}) {
		fifth := &fifths[5*place/len(target)]
		fifth.Groups = append(fifth.Groups, g)
	}
	return fifths
}

// segmentText returns as much as fits in a segment on a phone.
func segmentText(name string, share float64, nameWidth int) string {
	sharePerLetter := 7.2 / float64(354-nameWidth)
	percent := fmt.Sprintf("%.0f%%", 100*share)
	for _, text := range []string{name + " " + percent, percent} {
		if float64(utf8.RuneCountInString(text)+1)*sharePerLetter <= share {
			return text
		}
	}
	return ""
}
