package lanes_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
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

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func plain(s *instance.Sequence, target []float64, alpha, lambda float64) instance.Outcome {
	return must(s.Play(must(alloc.New(alloc.Config{Alpha: alpha, Lambda: lambda, Target: target})), target))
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
func agree(t *rapid.T, s *instance.Sequence, target []float64) {
	alpha, lambdas := drawSettings(t, s)
	outcomes := must(lanes.Play(s, target, alpha, lambdas))
	if len(outcomes) != len(lambdas) {
		t.Fatalf("%d outcomes for %d values of λ", len(outcomes), len(lambdas))
	}
	for i, got := range outcomes {
		if want := plain(s, target, alpha, lambdas[i]); got.Welfare != want.Welfare || !reflect.DeepEqual(got.Ledger, want.Ledger) {
			t.Fatalf("lane %d has %v and %v, want %v and %v", i, got.Welfare, got.Ledger, want.Welfare, want.Ledger)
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
			agree(t, s, target)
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
			agree(t, s, target)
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

func TestPlayRefusesATargetThatTheAllocatorRefuses(t *testing.T) {
	s, _, _ := slates.Example("corollary4")
	if _, err := lanes.Play(s, []float64{0.5, 0.6}, 0, []float64{0}); err == nil {
		t.Error("shares that sum to 1.1 were accepted")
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
func BenchmarkSixteenLambdas(b *testing.B) {
	lambdas := halvings(16)
	for _, groups := range []int{4, 12} {
		settings := scenario.Default()
		settings.GroupCount = groups
		s, target, err := slates.Generate(slates.Data{Model: movielens.Model()}, settings, 1)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprintf("groups=%d/way=lanes", groups), func(b *testing.B) {
			for b.Loop() {
				must(lanes.Play(s, target, settings.Alpha, lambdas))
			}
		})
		b.Run(fmt.Sprintf("groups=%d/way=plain", groups), func(b *testing.B) {
			for b.Loop() {
				for _, lambda := range lambdas {
					plain(s, target, settings.Alpha, lambda)
				}
			}
		})
	}
}
