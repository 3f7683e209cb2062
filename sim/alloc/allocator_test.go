package alloc_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want one with %q", err, text)
	}
}

func play(s *instance.Sequence, config alloc.Config) instance.Outcome {
	return must(s.Play(must(alloc.New(config)), config.Target))
}

func draw(t *rapid.T) (*instance.Sequence, alloc.Config) {
	s, target := cases.Draw(t, cases.Shape{Rounds: 60, Groups: 5, Slate: 6})
	return s, alloc.Config{
		Alpha:  rapid.Float64Range(0, 1).Draw(t, "alpha"),
		Lambda: rapid.SampledFrom([]float64{0, 0.002, 0.125, 10}).Draw(t, "lambda"),
		Target: target,
	}
}

func TestReferenceCases(t *testing.T) {
	for _, c := range cases.All() {
		for _, p := range []struct {
			name          string
			alpha, lambda float64
			want          cases.Expected
		}{
			{"advice", 0, 0, c.Advice},
			{"robust-la", c.Alpha, 0, c.RobustLA},
			{"fair-la", c.Alpha, c.Lambda, c.FairLA},
		} {
			t.Run(c.Name+"/"+p.name, func(t *testing.T) {
				near := func(what string, got, want float64) {
					if !(math.Abs(got-want) <= 1e-9) {
						t.Errorf("%s is %v, want %v", what, got, want)
					}
				}
				s, allocator := c.Sequence, must(alloc.New(alloc.Config{Alpha: p.alpha, Lambda: p.lambda, Target: c.Shares}))
				outcome := must(s.Play(allocator, c.Shares))
				near("CR", outcome.Welfare/s.Optimum(), p.want.CR)
				near("the gap", outcome.Ledger.Gap(), p.want.Gap)
				for g, name := range s.Groups {
					near("the allocator's queue of "+name, allocator.Queue(g), p.want.FinalQueue[name])
					near("the outcome's queue of "+name, outcome.Ledger.Queue(g), p.want.FinalQueue[name])
				}
				for round, want := range p.want.Picks {
					if got := s.Names[s.Items[s.Starts[round]+int(outcome.Picks[round])]]; got != want {
						t.Errorf("round %d: picked %s, want %s", round+1, got, want)
					}
				}
			})
		}
	}
}

func TestPerfectAdviceIsOptimal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, config := draw(t)
		for i, reward := range s.Rewards {
			s.Candidates[i].Advice = reward
		}
		if cr := play(s, alloc.Config{Target: config.Target}).Welfare / s.Optimum(); cr != 1 {
			t.Fatalf("CR is %v, want 1", cr)
		}
	})
}

// argmax returns the first candidate of highest score in each slate.
func argmax(s *instance.Sequence, score func(alloc.Candidate) float64) (picks []int32) {
	for round := range s.Rounds() {
		var scores []float64
		for _, c := range s.Slate(round) {
			scores = append(scores, score(c))
		}
		picks = append(picks, int32(slices.Index(scores, slices.Max(scores))))
	}
	return picks
}

func TestWithoutLambdaItIsRobustLA(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, config := draw(t)
		config.Lambda = 0
		want := argmax(s, func(c alloc.Candidate) float64 {
			return float64(config.Alpha*c.Fallback) + float64((1-config.Alpha)*c.Advice)
		})
		if got := play(s, config).Picks; !slices.Equal(got, want) {
			t.Fatalf("picks %v, want %v", got, want)
		}
	})
}

func TestWithoutAlphaOrLambdaItIsAdvice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, config := draw(t)
		want := argmax(s, func(c alloc.Candidate) float64 { return c.Advice })
		if got := play(s, alloc.Config{Target: config.Target}).Picks; !slices.Equal(got, want) {
			t.Fatalf("picks %v, want %v", got, want)
		}
	})
}

func TestQueuesFollowAlgorithm1AndSumToZero(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, config := draw(t)
		allocator, queues := must(alloc.New(config)), make([]float64, len(config.Target))
		for round := range s.Rounds() {
			slate, sum := s.Slate(round), 0.0
			queues[slate[must(allocator.Choose(slate))].Group]++
			for g, share := range config.Target {
				queues[g] -= share
				sum += allocator.Queue(g)
				if math.Abs(allocator.Queue(g)-queues[g]) > 1e-9 || math.Abs(allocator.Penalty(g)-config.Lambda*queues[g]) > 1e-9 {
					t.Fatalf("round %d, group %d: queue %v and penalty %v, want queue %v",
						round+1, g, allocator.Queue(g), allocator.Penalty(g), queues[g])
				}
			}
			if math.Abs(sum) > 1e-9 {
				t.Fatalf("round %d: the queues sum to %v", round+1, sum)
			}
		}
	})
}

func TestNoChoiceDependsOnARewardOrALaterSlate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, config := draw(t)
		want := play(s, config).Picks[:rapid.IntRange(1, s.Rounds()).Draw(t, "rounds kept")]
		slices.Reverse(s.Candidates[s.Starts[len(want)]:])
		for i, reward := range s.Rewards {
			s.Rewards[i] = 1 - reward
		}
		if got := play(s, config).Picks[:len(want)]; !slices.Equal(got, want) {
			t.Fatalf("picks %v, want %v", got, want)
		}
	})
}

func TestRestoredAllocatorChoosesTheSame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, config := draw(t)
		allocator := must(alloc.New(config))
		for round, want := range play(s, config).Picks {
			allocator = reload(allocator)
			if got := must(allocator.Choose(s.Slate(round))); got != int(want) {
				t.Fatalf("round %d: picked %d, want %d", round+1, got, want)
			}
		}
	})
}

func TestSharesNoMemoryWithItsCaller(t *testing.T) {
	want := alloc.State{Config: alloc.Config{Target: []float64{0.75, 0.25}}, Served: []int{2, 1}}
	given := alloc.State{Config: alloc.Config{Target: slices.Clone(want.Target)}, Served: slices.Clone(want.Served)}
	allocator := must(alloc.Restore(given))
	for _, state := range []alloc.State{given, allocator.State()} {
		clear(state.Target)
		clear(state.Served)
	}
	if got := allocator.State(); !reflect.DeepEqual(got, want) {
		t.Errorf("state %+v, want %+v", got, want)
	}
}

func TestSetAlphaKeepsTheQueues(t *testing.T) {
	allocator := must(alloc.New(alloc.Config{Target: []float64{0.5, 0.5}}))
	slate := []alloc.Candidate{{Group: 0, Advice: 1}, {Group: 1, Fallback: 1}}
	must(allocator.Choose(slate))
	must(0, allocator.SetAlpha(1))
	wantError(t, allocator.SetAlpha(2), "alpha must be from 0 to 1, got 2")
	if alpha, queue := allocator.Alpha(), allocator.Queue(0); alpha != 1 || queue != 0.5 {
		t.Errorf("α is %v and the queue %v, want 1 and 0.5", alpha, queue)
	}
	if got := must(allocator.Choose(slate)); got != 1 {
		t.Errorf("picked %d, want the fallback's choice, 1", got)
	}
}

func TestInvalidSettings(t *testing.T) {
	one := []float64{1}
	for text, config := range map[string]alloc.Config{
		"alpha must be from 0 to 1, got -0.1":   {Alpha: -0.1, Target: one},
		"alpha must be from 0 to 1, got NaN":    {Alpha: math.NaN(), Target: one},
		"at least 0, got -1":                    {Lambda: -1, Target: one},
		"at least 0, got NaN":                   {Lambda: math.NaN(), Target: one},
		"at least 0, got +Inf":                  {Lambda: math.Inf(1), Target: one},
		"the target is empty":                   {},
		"group 1 must be from 0 to 1, got -0.5": {Target: []float64{1, -0.5, 0.5}},
		"group 0 must be from 0 to 1, got NaN":  {Target: []float64{math.NaN()}},
		"must sum to 1, got 0.9":                {Target: []float64{0.5, 0.4}},
	} {
		_, err := alloc.New(config)
		wantError(t, err, text)
		_, err = alloc.Restore(alloc.State{Config: config, Served: make([]int, len(config.Target))})
		wantError(t, err, text)
	}
	_, err := alloc.Restore(alloc.State{Config: alloc.Config{Target: one}})
	wantError(t, err, "got 0 counts for 1 groups")
}

func TestInvalidSlateChangesNothing(t *testing.T) {
	allocator := must(alloc.New(alloc.Config{Lambda: 1, Target: []float64{0.5, 0.5}}))
	before := allocator.State()
	for text, fault := range map[string]alloc.Candidate{
		"candidate 1: group must be from 0 to 1, got 2":       {Group: 2},
		"candidate 1: group must be from 0 to 1, got -1":      {Group: -1},
		"candidate 1: advice must be from 0 to 1, got 1.5":    {Advice: 1.5},
		"candidate 1: advice must be from 0 to 1, got NaN":    {Advice: math.NaN()},
		"candidate 1: fallback must be from 0 to 1, got -Inf": {Fallback: math.Inf(-1)},
	} {
		slate := []alloc.Candidate{{Advice: 1}, fault}
		_, err := allocator.Choose(slate)
		wantError(t, err, text)
		wantError(t, alloc.CheckSlate(slate, 2), text)
	}
	if _, err := allocator.Choose(nil); !errors.Is(err, alloc.ErrEmptySlate) {
		t.Errorf("an empty slate gave error %v", err)
	}
	if after := allocator.State(); !reflect.DeepEqual(after, before) {
		t.Errorf("state %+v, want %+v", after, before)
	}
}

func TestChoosingAllocatesNothing(t *testing.T) {
	allocator := must(alloc.New(alloc.Config{Alpha: 0.3, Lambda: 0.1, Target: []float64{0.5, 0.5}}))
	slate := []alloc.Candidate{{Group: 0, Advice: 0.9}, {Group: 1, Advice: 0.4}}
	for _, maxQueue := range []float64{0, 1} {
		must(0, allocator.SetMaxQueue(maxQueue))
		if n := testing.AllocsPerRun(100, func() { must(allocator.Choose(slate)) }); n != 0 {
			t.Errorf("%v allocations a choice with a cap of %v", n, maxQueue)
		}
	}
}

func BenchmarkChoose(b *testing.B) {
	allocator := must(alloc.New(alloc.Config{Alpha: 0.3, Lambda: 0.002, Target: []float64{0.25, 0.25, 0.25, 0.25}}))
	slate := make([]alloc.Candidate, 12)
	for i := range slate {
		slate[i] = alloc.Candidate{Group: i % 4, Advice: float64(i*5%12) / 12, Fallback: 0.5}
	}
	for b.Loop() {
		must(allocator.Choose(slate))
	}
}
