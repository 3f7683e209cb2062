package figure

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func TestEachSegmentOfPicksEndsAtTheSumSoFar(t *testing.T) {
	run := &study.Run{
		Groups: []string{"Drama", "Comedy", "Noir"}, Target: []float64{0.5, 0.25, 0.25},
		Policies: []study.Result{{Policy: study.Advice, Exposure: []float64{0.875, 0.125, 0}}},
	}
	var got []string
	for _, s := range slices.Backward(Picks(run, "", study.Advice).Option.Series) {
		for _, bar := range s.Data.([]item) {
			got = append(got, fmt.Sprint(bar.Value, bar.Text))
		}
	}
	want := []string{"[0.5 0]Drama 50%", "[0.875 1]Drama 88%", "[0.75 0]25%", "[1 1]12%", "[1 0]Noir 25%", "[1 1]"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestGroupsThatAreMissedLeastShareASegment(t *testing.T) {
	groups := []string{"a", "b", "c", "d", "e", "f", "g", "h"}
	owed := slices.Repeat([]float64{0.125}, 8)
	got := []float64{0.12, 0.3, 0.13, 0, 0.2, 0.05, 0.126, 0.074}
	segments := segmentsOf(groups, [][]float64{owed, got}, func(g int) float64 { return math.Abs(got[g] - owed[g]) })
	var names []string
	for _, s := range segments {
		names = append(names, s.name)
	}
	if want := []string{"b", "d", "e", "f", "h", "3 more groups"}; !slices.Equal(names, want) {
		t.Fatalf("got %q, want %q", names, want)
	}
	if rest := segments[5].shares; rest[0] != 0.375 || math.Abs(rest[1]-0.376) > 1e-12 {
		t.Errorf("the rest have %v", rest)
	}
}
