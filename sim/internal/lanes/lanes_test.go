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
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// plain plays alloc.Allocator. With no attention it calls Choose.
func plain(s *instance.Sequence, config alloc.Config, attention []float64) (totals lanes.Totals, picks []int32) {
	allocator, positions := must(alloc.New(config)), max(len(attention), 1)
	totals.Served, picks = make([]float64, len(s.Groups)), slices.Repeat([]int32{lanes.None}, s.Rounds()*positions)
	list := make([]int, positions)
	for t := range s.Rounds() {
		filled, weights, earned := 1, attention, 0.0
		if attention == nil {
			list[0], weights = must(allocator.Choose(s.Slate(t))), []float64{1}
		} else {
			filled = must(allocator.Rank(s.Slate(t), attention, list))
		}
		for position, pick := range list[:filled] {
			earned += float64(weights[position] * s.Rewards[s.Starts[t]+pick])
			totals.Served[s.Slate(t)[pick].Group] += weights[position]
			totals.Attention += weights[position]
			picks[t*positions+position] = int32(pick)
		}
		totals.Welfare += earned
	}
	return totals, picks
}

func inLanes(s *instance.Sequence, fair lanes.Fair, attention []float64) []lanes.Totals {
	if attention == nil {
		return fair.Pick(s)
	}
	return fair.Rank(s, attention)
}

// drawSettings also gives each candidate a reward of its own, so that any other
// pick shows in the welfare.
func drawSettings(t *rapid.T, s *instance.Sequence) (alpha float64, lambdas []float64) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range s.Rewards {
		s.Rewards[i] = random.Float64()
	}
	alpha = rapid.OneOf(rapid.SampledFrom([]float64{0, 0.25, 0.3, 0.5, 1}), rapid.Float64Range(0, 1)).Draw(t, "alpha")
	lambda := rapid.OneOf(rapid.SampledFrom([]float64{0, 1e-5, 0.002, 0.125, 0.25, 1, 10, 1e9}), rapid.Float64Range(0, 10))
	count := rapid.SampledFrom([]int{1, 2, 16, 17, 32, 33}).Draw(t, "count")
	return alpha, rapid.SliceOfN(lambda, count, count).Draw(t, "lambdas")
}

// agree compares every lane with the plain allocator.
func agree(t *rapid.T, s *instance.Sequence, target, attention []float64) {
	alpha, lambdas := drawSettings(t, s)
	config := alloc.Config{Alpha: alpha, Bands: cases.DrawBands(t, target), Tolerance: cases.DrawTolerance(t)}
	fair := lanes.Fair{Alpha: alpha, Lambdas: lambdas, Edges: owed.New(target, config.Bands).Edges(config.Tolerance)}
	for range rapid.SampledFrom([]int{1, len(lambdas)}).Draw(t, "recorded") {
		fair.Picks = append(fair.Picks, slices.Repeat([]int32{lanes.None}, s.Rounds()*max(len(attention), 1)))
	}
	totals := inLanes(s, fair, attention)
	for i := range lambdas {
		config.Lambda = lambdas[i]
		if want, picks := plain(s, config, attention); !reflect.DeepEqual(totals[i], want) || i < len(fair.Picks) && !slices.Equal(fair.Picks[i], picks) {
			t.Fatalf("lane %d has %+v and the picks %v, want %+v and %v", i, totals[i], fair.Picks, want, picks)
		}
	}
}

// Each shape draws ragged slates, exact ties and shares of 0.
var shapes = map[string]cases.Shape{
	"few groups":              {Rounds: 60, Groups: 4, Slate: 12},
	"long slates":             {Rounds: 30, Groups: 4, Slate: 130},
	"short slates":            {Rounds: 60, Groups: 12, Slate: 5},
	"many groups":             {Rounds: 40, Groups: 200, Slate: 50},
	"every group every round": {Rounds: 8, Groups: 200, Slate: 5, Cover: true},
}

func TestLanesPickWhatTheAllocatorPicks(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			s, target := cases.Draw(t, shape)
			agree(t, s, target, nil)
		}))
	}
}

// Scores a few last bits apart become equal once a penalty is subtracted, and
// then the first listed wins although it is not its group's best.
func TestLanesAgreeWhereRoundingMakesTies(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			s, target := cases.Draw(t, shape)
			nudge(t, s)
			agree(t, s, target, nil)
		}))
	}
}

// nudge puts all scores within a few small steps of each other.
func nudge(t *rapid.T, s *instance.Sequence) {
	step := math.Ldexp(1, -rapid.IntRange(20, 60).Draw(t, "bits"))
	base := rapid.SampledFrom([]float64{0, math.Copysign(0, -1), 0.1, 0.75}).Draw(t, "base")
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "nudges"), 0))
	for i := range s.Candidates {
		c := &s.Candidates[i]
		c.Advice, c.Fallback = base+float64(step*float64(random.IntN(4))), base
		if random.IntN(4) == 0 {
			c.Advice = base
		}
	}
}

func halvings(count int) []float64 {
	lambdas := make([]float64, count)
	for i := range lambdas {
		lambdas[i] = math.Ldexp(1, -i)
	}
	return lambdas
}

// BenchmarkSixteenLambdas plays one α of the frontier on one default sequence.
func BenchmarkSixteenLambdas(b *testing.B) { sixteenLambdas(b, 12, nil) }

func sixteenLambdas(b *testing.B, slate int, attention []float64) {
	lambdas := halvings(16)
	for _, groups := range []int{4, 12} {
		settings := scenario.Default()
		settings.GroupCount, settings.Slate = groups, slate
		s, target, err := slates.Generate(slates.Data{Model: movielens.Model()}, settings, 1)
		if err != nil {
			b.Fatal(err)
		}
		for way, tolerance := range map[string]float64{"lanes": 0, "banded": 0.05} {
			fair := lanes.Fair{Alpha: settings.Alpha, Lambdas: lambdas, Edges: owed.Exactly(target).Edges(tolerance)}
			b.Run(fmt.Sprintf("groups=%d/way=%s", groups, way), func(b *testing.B) {
				for b.Loop() {
					inLanes(s, fair, attention)
				}
			})
		}
		b.Run(fmt.Sprintf("groups=%d/way=plain", groups), func(b *testing.B) {
			for b.Loop() {
				for _, lambda := range lambdas {
					plain(s, alloc.Config{Alpha: settings.Alpha, Lambda: lambda, Target: target}, attention)
				}
			}
		})
	}
}
