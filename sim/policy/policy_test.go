package policy_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/policy"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type entry struct {
	name  string
	build func(alloc.Config) (alloc.Policy, error)
	fair  bool   // it takes α and a target
	knob  string // what it calls Config.Lambda, if it takes it
}

var policies = []entry{
	{"random", func(alloc.Config) (alloc.Policy, error) { return policy.NewRandom(rand.NewPCG(1, 2)), nil }, false, ""},
	{"popularity", func(alloc.Config) (alloc.Policy, error) { return policy.Popularity{}, nil }, false, ""},
	{"fair-la", func(c alloc.Config) (alloc.Policy, error) { return alloc.New(c) }, true, "lambda"},
	{"adaptive-la", func(c alloc.Config) (alloc.Policy, error) { return policy.NewAdaptive(c) }, true, "lambda"},
	{"fairco", func(c alloc.Config) (alloc.Policy, error) { return policy.NewFairCo(c) }, true, "lambda"},
	{"dual-descent", func(c alloc.Config) (alloc.Policy, error) {
		return policy.NewDualDescent(c.Alpha, c.Lambda, 100, c.Target)
	}, true, "step"},
	{"quota", func(c alloc.Config) (alloc.Policy, error) { return policy.NewQuota(c.Alpha, c.Target) }, true, ""},
	{"per-list", func(c alloc.Config) (alloc.Policy, error) { return policy.NewPerList(c.Alpha, c.Target) }, true, ""},
}

func forEachPolicy(t *testing.T, check func(*testing.T, entry)) {
	for _, e := range policies {
		t.Run(e.name, func(t *testing.T) { check(t, e) })
	}
}

func draw(t *rapid.T) (*instance.Sequence, alloc.Config) {
	s, target := cases.Draw(t, cases.Shape{Rounds: 40, Groups: 4, Slate: 5})
	return s, alloc.Config{
		Alpha:  rapid.Float64Range(0, 1).Draw(t, "alpha"),
		Lambda: rapid.SampledFrom([]float64{0, 0.002, 0.1, 10}).Draw(t, "lambda"),
		Target: target,
	}
}

func (e entry) picks(s *instance.Sequence, config alloc.Config) []int32 {
	return must(s.Play(must(e.build(config)), config.Target)).Picks
}

func TestInvalidSlateChangesNothing(t *testing.T) {
	forEachPolicy(t, func(t *testing.T, e entry) {
		rapid.Check(t, func(t *rapid.T) {
			s, config := draw(t)
			faults := []alloc.Candidate{{Group: -1}, {Advice: math.NaN()}, {Advice: 1.01}, {Fallback: -0.01}}
			if e.fair {
				faults = append(faults, alloc.Candidate{Group: len(config.Target)})
			}
			p := must(e.build(config))
			for round, want := range e.picks(s, config) {
				if got := must(p.Choose(s.Slate(round))); got != int(want) {
					t.Fatalf("round %d: picked %d, but %d when shown no invalid slate", round+1, got, want)
				}
				if _, err := p.Choose(nil); !errors.Is(err, alloc.ErrEmptySlate) {
					t.Fatalf("an empty slate gave error %v", err)
				}
				fault := faults[round%len(faults)]
				if _, err := p.Choose(append(s.Slate(round), fault)); err == nil {
					t.Fatalf("accepted %+v", fault)
				}
				if learner, ok := p.(alloc.Learner); ok {
					if err := learner.Observe(s.Rewards[s.Starts[round]+int(want)]); err != nil {
						t.Fatal(err)
					}
				}
			}
		})
	})
}

func TestChoosingAllocatesNothing(t *testing.T) {
	forEachPolicy(t, func(t *testing.T, e entry) {
		p := must(e.build(alloc.Config{Alpha: 0.3, Lambda: 0.1, Target: []float64{0.75, 0.25, 0}}))
		learner, learns := p.(alloc.Learner)
		allocations := testing.AllocsPerRun(100, func() {
			must(p.Choose(full))
			if learns {
				must(0, learner.Observe(0.5))
			}
		})
		if allocations != 0 {
			t.Errorf("%v allocations a round", allocations)
		}
	})
}

// Play hands a policy a window on one long array, so it could reach the slates
// to come. Here it gets each slate alone, in a buffer that is then wiped.
func TestNoChoiceDependsOnAnotherSlateOrAnUnseenReward(t *testing.T) {
	forEachPolicy(t, func(t *testing.T, e entry) {
		rapid.Check(t, func(t *rapid.T) {
			s, config := draw(t)
			p := must(e.build(config))
			for round, want := range e.picks(s, config) {
				slate := slices.Clone(s.Slate(round))
				if got := must(p.Choose(slate)); got != int(want) || !slices.Equal(slate, s.Slate(round)) {
					t.Fatalf("round %d: picked %d, want %d and the slate untouched", round+1, got, want)
				}
				clear(slate)
				if learner, ok := p.(alloc.Learner); ok {
					must(0, learner.Observe(s.Rewards[s.Starts[round]+int(want)]))
				}
			}
		})
	})
}

func TestNoChoiceDependsOnTheFutureOrOnOtherRewards(t *testing.T) {
	forEachPolicy(t, func(t *testing.T, e entry) {
		rapid.Check(t, func(t *rapid.T) {
			s, config := draw(t)
			want := e.picks(s, config)[:rapid.IntRange(1, s.Rounds()).Draw(t, "rounds kept")]
			slices.Reverse(s.Candidates[s.Starts[len(want)]:])
			rewards := slices.Clone(s.Rewards)
			for i := range rewards {
				s.Rewards[i] = 1 - rewards[i]
			}
			if e.name == "adaptive-la" {
				for round, pick := range want {
					s.Rewards[s.Starts[round]+int(pick)] = rewards[s.Starts[round]+int(pick)]
				}
			}
			if got := e.picks(s, config)[:len(want)]; !slices.Equal(got, want) {
				t.Fatalf("picks %v, want %v", got, want)
			}
		})
	})
}

func TestTiesGoToTheCandidateListedFirst(t *testing.T) {
	best := alloc.Candidate{Advice: 0.5, Fallback: 0.5, Popularity: 3}
	slate := []alloc.Candidate{{}, best, best, best}
	slate[1].Group = 1
	for _, e := range policies[1:] {
		p := must(e.build(alloc.Config{Alpha: 0.3, Lambda: 0.1, Target: []float64{0.5, 0.5}}))
		if got := must(p.Choose(slate)); got != 1 {
			t.Errorf("%s picked %d, want 1", e.name, got)
		}
	}
}

func TestInvalidSettings(t *testing.T) {
	forEachPolicy(t, func(t *testing.T, e entry) {
		refuses := func(word string, config alloc.Config) {
			if _, err := e.build(config); err == nil || !strings.Contains(err.Error(), word) {
				t.Errorf("%+v: got error %v, want one that names the %s", config, err, word)
			}
		}
		for _, bad := range []float64{-0.1, math.NaN(), math.Inf(1)} {
			if e.fair {
				refuses("alpha", alloc.Config{Alpha: bad, Target: []float64{1}})
				refuses("target", alloc.Config{Target: []float64{bad, 1}})
			}
			if e.knob != "" {
				refuses(e.knob, alloc.Config{Lambda: bad, Target: []float64{1}})
			}
		}
	})
	if _, err := policy.NewDualDescent(0, 0.01, 0, []float64{1}); err == nil {
		t.Error("dual-descent accepted a horizon of 0")
	}
}

func TestPopularity(t *testing.T) {
	slate := []alloc.Candidate{{Advice: 1, Fallback: 1, Popularity: -5}, {Popularity: 900}, {Popularity: 20}}
	if got := must(policy.Popularity{}.Choose(slate)); got != 1 {
		t.Errorf("picked %d, want 1", got)
	}
	slate[2].Popularity = math.NaN()
	if _, err := (policy.Popularity{}).Choose(slate); err == nil {
		t.Error("accepted a popularity of NaN")
	}
}

func TestRandomIsUniform(t *testing.T) {
	p, counts := policy.NewRandom(rand.NewPCG(1, 2)), make([]int, len(full))
	for range 9000 {
		counts[must(p.Choose(full))]++
	}
	// Each count has mean 3,000 and standard deviation 45.
	if slices.Min(counts) < 2800 || slices.Max(counts) > 3200 {
		t.Errorf("counts %v, want about 3000 each", counts)
	}
}
