package lanes_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/internal/lanes"
)

func TestLanesRankAsTheAllocatorDoes(t *testing.T) {
	for name, shape := range shapes {
		shape.Rounds /= 4
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			s, target := cases.Draw(t, shape)
			if rapid.Bool().Draw(t, "near ties") {
				nudge(t, s)
			}
			agree(t, s, target, rapid.SliceOfN(rapid.SampledFrom([]float64{1, 0.5, 0.25, 0.1, 1.0 / 3}), 1, 6).Draw(t, "attention"))
		}))
	}
}

// The second group is owed nothing, so the queues part until both penalties are
// infinite. The end of a chain would then no longer lose.
func TestLanesShowEachCandidateOnceWhenAPenaltyOverflows(t *testing.T) {
	s := &instance.Sequence{
		Starts: []int{0, 2, 4, 6}, Candidates: slices.Repeat([]alloc.Candidate{{}, {Group: 1}}, 3), Rewards: slices.Repeat([]float64{1, 0.5}, 3),
	}
	fair := lanes.Fair{Lambdas: []float64{math.MaxFloat64}, Edges: []alloc.Band{{Floor: 1, Cap: 1}, {}}}
	want := lanes.Totals{Welfare: 4.5, Served: []float64{3, 3}, Attention: 6}
	if got := fair.Rank(s, []float64{1, 1}); !reflect.DeepEqual(got[0], want) {
		t.Errorf("got %+v, want %+v", got[0], want)
	}
}

// BenchmarkSixteenLambdasOnLists is BenchmarkSixteenLambdas for lists of 10 from 20.
func BenchmarkSixteenLambdasOnLists(b *testing.B) {
	sixteenLambdas(b, 20, slices.Repeat([]float64{0.1}, 10))
}
