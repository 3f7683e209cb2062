package problem_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/attention"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/policy"
)

// threeRounds has a full round, a short one, and one that can earn nothing.
func threeRounds() *problem.Problem {
	a, b := alloc.Candidate{Advice: 0.75}, alloc.Candidate{Group: 1, Advice: 0.5}
	s := &instance.Sequence{
		Starts: []int{0, 3, 4, 5}, Candidates: []alloc.Candidate{a, a, b, b, a}, Rewards: []float64{0.5, 1, 0.25, 1, 0},
	}
	return problem.New(s, owed.Exactly([]float64{0.5, 0.5}), problem.Terms{Attention: []float64{0.75, 0.25}})
}

func fairLA(lambda float64, target []float64) *alloc.Allocator {
	allocator, err := alloc.New(alloc.Config{Lambda: lambda, Target: target})
	if err != nil {
		panic(err)
	}
	return allocator
}

func TestListsByHand(t *testing.T) {
	// The top position leaves queues of ±0.375, so B takes the second. The rounds
	// earn 0.4375 of 0.875, 0.75 of 0.75, and 0 of 0.
	p := threeRounds()
	want := &problem.Play{
		Problem: p, TradeOff: problem.TradeOff{Welfare: 1.1875, Earned: 1.1875 / 1.625, Gap: 0.1, Exposure: []float64{0.6, 0.4}},
		Picks: []int32{0, 2, 0, problem.None, 0, problem.None},
	}
	got, err := p.Play(fairLA(1, []float64{0.5, 0.5}))
	if got.Gap = math.Round(got.Gap*1e12) / 1e12; err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v, want %+v", got, err, want)
	}
}

type drawnLists struct {
	*problem.Problem
	sequence          *instance.Sequence
	target, attention []float64
}

func drawLists(t *rapid.T) drawnLists {
	s, target := cases.Draw(t, cases.Shape{Rounds: 12, Groups: 6, Slate: 6})
	kind := rapid.SampledFrom([]string{"log", "inverse", "geometric", "flat"}).Draw(t, "attention")
	weights := attention.Shares(kind, rapid.IntRange(2, 5).Draw(t, "positions"))
	return drawnLists{problem.New(s, owed.Exactly(target), problem.Terms{Attention: weights}), s, target, weights}
}

// playAll returns the outcome of every online policy that can rank, by id.
func (d drawnLists) playAll(t *rapid.T) map[string]*problem.Play {
	lambda := rapid.SampledFrom([]float64{0, 0.05, 1}).Draw(t, "lambda")
	settings := registry.Settings{Alpha: 0.25, Lambda: lambda, Step: lambda, Target: d.target, Rounds: d.sequence.Rounds()}
	outcomes := map[string]*problem.Play{}
	for _, p := range registry.BuiltIn() {
		if p.Maximises != nil || p.WhyNot(registry.Conditions{Traits: d.Traits}) != "" {
			continue
		}
		online, err := p.Online(d.sequence, settings)
		if err == nil {
			outcomes[p.ID], err = d.Play(online)
		}
		if err != nil {
			t.Fatalf("%s: %v", p.ID, err)
		}
	}
	if fast := d.PlayFairAt(problem.Fair{Alpha: settings.Alpha}, lambda); !reflect.DeepEqual(fast, outcomes[registry.FairLA]) {
		t.Fatalf("the fast path gave %+v, want %+v", fast, outcomes[registry.FairLA])
	}
	return outcomes
}

func TestListsRepeatNoItemAndCountTheAttentionHandedOut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawLists(t)
		for id, outcome := range d.playAll(t) {
			served, total := make([]float64, len(d.target)), 0.0
			for round, list := range slices.Collect(slices.Chunk(outcome.Picks, len(d.attention))) {
				slate := d.sequence.Slate(round)
				for position, pick := range list {
					if (pick == problem.None) != (position >= len(slate)) || pick != problem.None && slices.Index(list, pick) < position {
						t.Fatalf("%s showed %v from a slate of %d", id, list, len(slate))
					}
					if pick != problem.None {
						served[slate[pick].Group] += d.attention[position]
						total += d.attention[position]
					}
				}
			}
			for g := range d.target {
				if math.Abs(outcome.Exposure[g]*total-served[g]) > 1e-12 {
					t.Fatalf("%s handed out %v, but counted %+v", id, served, outcome)
				}
			}
		}
	})
}

// mostEarned tries every list.
func mostEarned(rewards, attention []float64) float64 {
	most := 0.0
	for i := 0; i < len(rewards) && len(attention) > 0; i++ {
		most = max(most, attention[0]*rewards[i]+mostEarned(slices.Concat(rewards[:i], rewards[i+1:]), attention[1:]))
	}
	return most
}

func TestPerfectAdviceEarnsWhatTheBestOfAllListsDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, want := drawLists(t), 0.0
		s := d.sequence
		for round := range s.Rounds() {
			want += mostEarned(s.Rewards[s.Starts[round]:s.Starts[round+1]], d.attention)
		}
		for i, reward := range s.Rewards {
			s.Candidates[i].Advice = reward
		}
		if got, err := d.Play(fairLA(0, d.target)); err != nil || got.Earned != 1 || math.Abs(d.Optimum-want) > 1e-12 {
			t.Fatalf("got %+v, %v and an optimum of %v, want %v", got, err, d.Optimum, want)
		}
	})
}

// A diarist chooses the last candidate, and notes every call.
type diarist struct{ calls []string }

func (d *diarist) Choose(slate []alloc.Candidate) (int, error) {
	d.calls = append(d.calls, fmt.Sprint("choose from ", len(slate)))
	return len(slate) - 1, nil
}

func (d *diarist) Observe(reward float64) error {
	d.calls = append(d.calls, fmt.Sprint(reward))
	return nil
}

// A rankerOf is a Ranker made of a function, which writes a list.
type rankerOf func(list []int) int

func (r rankerOf) Rank(_ []alloc.Candidate, _ []float64, list []int) (int, error) {
	return r(list), nil
}

func TestALearnerHearsOnlyOfACompleteList(t *testing.T) {
	chooser, ranker := &diarist{}, &diarist{}
	for _, learner := range []alloc.Policy{chooser, struct {
		*diarist
		alloc.Ranker
	}{ranker, fairLA(1, []float64{0.5, 0.5})}} {
		if _, err := threeRounds().Play(learner); err != nil {
			t.Fatal(err)
		}
	}
	if want := []string{"choose from 3", "choose from 2", "1", "choose from 1", "1", "choose from 1", "0"}; !slices.Equal(chooser.calls, want) {
		t.Errorf("a learner that only chooses had %q, want %q", chooser.calls, want)
	}
	if want := []string{"0.5", "0.25", "1", "0"}; !slices.Equal(ranker.calls, want) {
		t.Errorf("a learner that ranks had %q, want %q", ranker.calls, want)
	}
}

type alwaysThird struct{}

func (alwaysThird) Choose([]alloc.Candidate) (int, error) { return 2, nil }

func TestAFaultyListIsRefused(t *testing.T) {
	ranking := func(length int, picks ...int) alloc.Policy {
		return struct {
			policy.Popularity
			rankerOf
		}{rankerOf: func(list []int) int { copy(list, picks); return length }}
	}
	for want, faulty := range map[string]alloc.Policy{
		"round 1: position 2: picked candidate 2 from the 2 left":    alwaysThird{},
		"round 1: filled 1 positions, but must fill 2":               ranking(1, 0),
		"round 1: position 2: picked candidate -1 from a slate of 3": ranking(2, 1),
		"round 1: position 1: picked candidate 3 from a slate of 3":  ranking(2, 3, 0),
		"round 1: put candidate 1 in both position 1 and position 2": ranking(2, 1, 1),
	} {
		if _, err := threeRounds().Play(faulty); err == nil || err.Error() != want {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}
