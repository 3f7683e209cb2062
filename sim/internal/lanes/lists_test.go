package lanes_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/internal/lanes"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

func rankPlainly(s *instance.Sequence, target, attention, optima []float64, alpha, lambda float64) lanes.Totals {
	allocator := must(alloc.New(alloc.Config{Alpha: alpha, Lambda: lambda, Target: target}))
	totals, list := lanes.Totals{Served: make([]float64, len(target))}, make([]int, len(attention))
	for t, optimum := range optima {
		earned := 0.0
		for position, pick := range list[:must(allocator.Rank(s.Slate(t), attention, list))] {
			earned += float64(attention[position] * s.Rewards[s.Starts[t]+pick])
			totals.Served[s.Slate(t)[pick].Group] += attention[position]
			totals.Attention += attention[position]
		}
		totals.Welfare += earned
		if optimum > 0 {
			totals.Ratios += earned / optimum
		}
	}
	return totals
}

// agreeOnLists is agree for lists.
func agreeOnLists(t *rapid.T, s *instance.Sequence, target []float64) {
	alpha, lambdas := drawSettings(t, s)
	attention := rapid.SliceOfN(rapid.SampledFrom([]float64{1, 0.5, 0.25, 0.1, 1.0 / 3}), 1, 6).Draw(t, "attention")
	random, optima := rand.New(rand.NewPCG(3, 4)), make([]float64, s.Rounds())
	for round := range optima {
		optima[round] = float64(random.IntN(4))
	}
	totals := lanes.Rank(s, target, attention, optima, alpha, lambdas)
	for i, lambda := range lambdas {
		if want := rankPlainly(s, target, attention, optima, alpha, lambda); !reflect.DeepEqual(totals[i], want) {
			t.Fatalf("lane %d has %+v, want %+v", i, totals[i], want)
		}
	}
}

func TestLanesRankAsTheAllocatorDoes(t *testing.T) {
	for name, shape := range shapes {
		shape.Rounds /= 4
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			s, target := cases.Draw(t, shape)
			if rapid.Bool().Draw(t, "near ties") {
				nudge(t, s)
			}
			agreeOnLists(t, s, target)
		}))
	}
}

// The second group is owed nothing, so the queues part until both penalties are
// infinite. The end of a chain would then no longer lose.
func TestLanesShowEachCandidateOnceWhenAPenaltyOverflows(t *testing.T) {
	s := &instance.Sequence{
		Starts: []int{0, 2, 4, 6}, Candidates: slices.Repeat([]alloc.Candidate{{}, {Group: 1}}, 3), Rewards: slices.Repeat([]float64{1, 0.5}, 3),
	}
	target, attention, optima := []float64{1, 0}, []float64{1, 1}, make([]float64, 3)
	want := lanes.Totals{Welfare: 4.5, Served: []float64{3, 3}, Attention: 6}
	if got := lanes.Rank(s, target, attention, optima, 0, []float64{math.MaxFloat64}); !reflect.DeepEqual(got[0], want) {
		t.Errorf("got %+v, want %+v", got[0], want)
	}
}

// BenchmarkSixteenLambdasOnLists is BenchmarkSixteenLambdas for lists of 10 from 20.
func BenchmarkSixteenLambdasOnLists(b *testing.B) {
	lambdas, attention := halvings(16), slices.Repeat([]float64{0.1}, 10)
	for _, groups := range []int{4, 12} {
		settings := scenario.Default()
		settings.GroupCount, settings.Slate = groups, 20
		s, target, err := slates.Generate(slates.Data{Model: movielens.Model()}, settings, 1)
		if err != nil {
			b.Fatal(err)
		}
		optima := slices.Repeat([]float64{1}, s.Rounds())
		b.Run(fmt.Sprintf("groups=%d/way=lanes", groups), func(b *testing.B) {
			for b.Loop() {
				lanes.Rank(s, target, attention, optima, settings.Alpha, lambdas)
			}
		})
		b.Run(fmt.Sprintf("groups=%d/way=plain", groups), func(b *testing.B) {
			for b.Loop() {
				for _, lambda := range lambdas {
					rankPlainly(s, target, attention, optima, settings.Alpha, lambda)
				}
			}
		})
	}
}
