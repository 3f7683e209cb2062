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
	segments := segmentsOf(groups, func(g int) float64 { return math.Abs(got[g] - owed[g]) })
	var names []string
	for _, s := range segments {
		names = append(names, s.Name)
	}
	if want := []string{"b", "d", "e", "f", "h", "3 more groups"}; !slices.Equal(names, want) {
		t.Fatalf("got %q, want %q", names, want)
	}
	if rest := segments[5]; rest.Sum(owed) != 0.375 || math.Abs(rest.Sum(got)-0.376) > 1e-12 {
		t.Errorf("the rest have %v", rest)
	}
}

func TestVeryManyGroupsAreDrawnInFifths(t *testing.T) {
	// The first policy gives group g a share in proportion to 10 − g, and the second to g + 1.
	owed, first, second := slices.Repeat([]float64{0.1}, 10), make([]float64, 10), make([]float64, 10)
	for g := range owed {
		first[g], second[g] = float64(10-g)/64, float64(g+1)/64
	}
	var got []string
	for _, s := range fifthsOf(owed, first, "ADVICE") {
		got = append(got, fmt.Sprint(s.Sum(owed), 64*s.Sum(first), 64*s.Sum(second)))
	}
	if want := []string{"0.2 3 19", "0.2 7 15", "0.2 11 11", "0.2 15 7", "0.2 19 3"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
