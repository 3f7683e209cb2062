package figure

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

var hostileNames = []string{"<img src=x onerror=alert(1)>", "{b}", "=1+1"}

func encode(t *testing.T, f *Figure) string {
	t.Helper()
	var out strings.Builder
	if err := json.NewEncoder(&out).Encode(f); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestAGapOfZeroStaysVisibleAndExactInTheTable(t *testing.T) {
	plot := New(GapAxis, CRAxis)
	plot.Path(Policy(study.FairLA), []Datum{
		{X: table.Number(0), Y: table.Number(0.7), Name: "λ 1", Set: map[string]string{"lambda": "1"}},
		{X: table.Number(0.05), Y: table.Number(0.8)},
	})
	f := plot.Figure(300, "A summary.")
	first := f.Option.Series[0].Data.([]item)[0]
	if first.Value != [2]float32{0.001, 0.7} || f.Option.XAxis.ZeroAt != 0.001 || first.Set["lambda"] != "1" {
		t.Errorf("the point is %+v, and 0 is at %v", first, f.Option.XAxis.ZeroAt)
	}
	if cells := f.Data.Rows[0].Cells; cells[0].Text != "FAIR-LA: λ 1" || *cells[1].Value != 0 {
		t.Errorf("the row is %v", cells)
	}
}

func TestABandGoesOutAlongTheHighsAndBackAlongTheLows(t *testing.T) {
	around := func(mean float64) table.Cell {
		return table.Estimate(study.Estimate{Mean: mean, Low: mean - 0.25, High: mean + 0.25, Samples: make([]float64, 2)})
	}
	plot := New(Axis{}, CRAxis)
	plot.Line(Series("a", 0), []Datum{{X: table.Exact(1), Y: around(0.5)}, {X: table.Exact(2), Y: around(0.75)}})
	got := plot.Figure(300, "").Option.Series[0].Data.([][2]float32)
	if want := [][2]float32{{1, 0.75}, {2, 1}, {2, 0.5}, {1, 0.25}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUsersNamesNeverReachAFormatter(t *testing.T) {
	plot := New(GapAxis, CRAxis)
	for i, name := range hostileNames {
		data := []Datum{{X: table.Number(0.1), Y: table.Number(0.5), Name: name}}
		plot.Line(Series(name, i), data)
		plot.Dots(Series(name, i), data)
		plot.Labelled(Policy(study.Advice), data[0])
	}
	shares := []float64{0.5, 0.25, 0.25}
	run := &study.Run{Groups: hostileNames, Target: shares, Policies: []study.Result{{Policy: study.Advice, Exposure: shares}}}
	text := encode(t, plot.Figure(300, "")) + encode(t, Exposure(run, ""))
	formatters := regexp.MustCompile(`"formatter":"[^"]*"`).FindAllString(text, -1)
	if !slices.Equal(slices.Compact(formatters), []string{`"formatter":"ADVICE"`}) || !strings.Contains(text, "{b}") {
		t.Errorf("the formatters are %v", formatters)
	}
}

func TestALorenzCurveByHand(t *testing.T) {
	// The groups get 2, 0, 1 and 1 times their targets. The last is owed nothing, and left out.
	var got []string
	for _, point := range lorenzPoints([]float64{0.2, 0, 0.3, 0.4, 0.1}, []float64{0.1, 0.2, 0.3, 0.4, 0}) {
		got = append(got, fmt.Sprint(*point.X.Value, " ", *point.Y.Value))
	}
	if want := []string{"0 0", "0.25 0", "0.5 0.25", "0.75 0.5", "1 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestABandIsDrawnFromItsFloorToItsCapOrTheEndOfTheAxis(t *testing.T) {
	run := &study.Run{
		Groups: []string{"A", "B"}, Target: []float64{0.5, 0.5}, Bands: []alloc.Band{{Floor: 0.25, Cap: 1}, {Floor: 0.125, Cap: 0.375}},
		Policies: []study.Result{{Policy: study.Advice, Exposure: []float64{0.5, 0.5}}, {Policy: study.Planner, Unreachable: true}},
	}
	f := Exposure(run, "")
	floors, widths := f.Option.Series[0].Data.([]item), f.Option.Series[1].Data.([]item)
	got := [4]float32{floors[0].Value[0], widths[0].Value[0], floors[1].Value[0], widths[1].Value[0]}
	if got != [4]float32{0.25, 0.25, 0.125, 0.25} || f.Option.XAxis.Max != 0.5 || len(f.Data.Columns) != 4 {
		t.Errorf("got %v on an axis to %v, and the columns %v", got, f.Option.XAxis.Max, f.Data.Columns)
	}
}

func TestEveryPolicyHasASymbolOfItsOwn(t *testing.T) {
	lab, err := study.NewLab(slates.Data{}, study.Options{})
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{"": true}
	for _, id := range lab.Policies() {
		style := Policy(id)
		if seen[style.Symbol] || style.About == "" {
			t.Errorf("%s has the style %+v", id, style)
		}
		seen[style.Symbol] = true
	}
}

func TestABackdropIsDrawnAsIfFirstAndLeftOutWhileItsAxesHold(t *testing.T) {
	at := func(x, y float64) Datum { return Datum{X: table.Number(x), Y: table.Number(y)} }
	behind := func() *Plot {
		p := New(GapAxis, CRAxis)
		p.Cloud("Grid", []Datum{at(0.01, 0.7), at(0.5, 0.9)}, 2)
		return p
	}
	with := func(p *Plot, d Datum) *Figure {
		p.Labelled(Policy(study.FairLA), d)
		return p.Figure(400, "")
	}
	backdrop := behind().Backdrop()
	first, moved, wider := with(backdrop.Plot(), at(0.1, 0.8)), with(backdrop.Plot(), at(0.2, 0.8)), with(backdrop.Plot(), at(0, 0.8))
	if front := moved.After(first); !front.Backdrop.Kept || len(front.Option.Series) != 1 || len(front.Data.Rows) != 1 {
		t.Errorf("on the same axes: %s", encode(t, front))
	}
	if wider.After(moved) != wider {
		t.Error("the backdrop was left out although an axis grew")
	}
	for f, d := range map[*Figure]Datum{moved: at(0.2, 0.8), wider: at(0, 0.8)} {
		f.Backdrop = nil
		if got, want := encode(t, f), encode(t, with(behind(), d)); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}
