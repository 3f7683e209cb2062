package policy_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/policy"
)

func rank(r alloc.Ranker, slate []alloc.Candidate, attention ...float64) []int {
	list := make([]int, len(attention))
	return list[:must(r.Rank(slate, attention, list))]
}

func forEachRanker(t *testing.T, check func(*testing.T, entry)) {
	for _, e := range policies[2:] {
		t.Run(e.name, func(t *testing.T) { check(t, e) })
	}
}

func TestAListOfOneIsAChoiceAndARefusedListChangesNothing(t *testing.T) {
	forEachRanker(t, func(t *testing.T, e entry) {
		rapid.Check(t, func(t *rapid.T) {
			s, config := draw(t)
			p := must(e.build(config))
			for round, want := range e.picks(s, config) {
				if got := rank(p.(alloc.Ranker), s.Slate(round), 1); got[0] != int(want) {
					t.Fatalf("round %d: ranked %v, but chose %d", round+1, got, want)
				}
				if _, err := p.(alloc.Ranker).Rank(s.Slate(round), []float64{1, 2}, make([]int, 2)); err == nil {
					t.Fatal("accepted an attention of 2")
				}
				if learner, ok := p.(alloc.Learner); ok {
					must(0, learner.Observe(s.Rewards[s.Starts[round]+int(want)]))
				}
			}
		})
	})
}

func TestRankingAllocatesNothing(t *testing.T) {
	forEachRanker(t, func(t *testing.T, e entry) {
		r := must(e.build(alloc.Config{Alpha: 0.3, Lambda: 0.1, Target: []float64{0.75, 0.25, 0}})).(alloc.Ranker)
		attention, list := []float64{0.75, 0.25}, make([]int, 2)
		if allocations := testing.AllocsPerRun(100, func() { must(r.Rank(full, attention, list)) }); allocations != 0 {
			t.Errorf("%v allocations a list", allocations)
		}
	})
}

// Under a uniform target over two groups, FAIRCO is FAIR-LA at 2λ, and over 16
// rounds DUAL-DESCENT is FAIR-LA at its step. All numbers here are exact in
// binary, so ties are the same too.
func TestRivalsReadAttentionAsFairLADoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		target, attention := []float64{0.5, 0.5}, []float64{0.5, 0.375, 0.125}
		fair := must(alloc.New(alloc.Config{Lambda: 0.25, Target: target}))
		rivals := []alloc.Ranker{must(policy.NewFairCo(alloc.Config{Lambda: 0.125, Target: target})), must(policy.NewDualDescent(0, 0.25, 16, target))}
		candidate := rapid.Custom(func(t *rapid.T) alloc.Candidate {
			return alloc.Candidate{Group: rapid.IntRange(0, 1).Draw(t, "group"), Advice: float64(rapid.IntRange(0, 16).Draw(t, "advice")) / 16}
		})
		for range 16 {
			slate := rapid.SliceOfN(candidate, 1, 6).Draw(t, "slate")
			want := rank(fair, slate, attention...)
			for _, rival := range rivals {
				if got := rank(rival, slate, attention...); !slices.Equal(got, want) {
					t.Fatalf("%T ranked %v, want %v", rival, got, want)
				}
			}
		}
	})
}

// Three positions cannot be halved. QUOTA makes that up in the next list, and
// PER-LIST gives the odd position to the better group every time.
func TestQuotaCountsAcrossListsAndPerListWithinEach(t *testing.T) {
	target := []float64{0.5, 0.5}
	slate := []alloc.Candidate{{Advice: 0.9}, {Advice: 0.8}, {Advice: 0.7}, {Group: 1, Advice: 0.2}, {Group: 1, Advice: 0.1}}
	for r, lists := range map[alloc.Ranker][][]int{
		must(policy.NewQuota(0, target)):   {{0, 3, 1}, {3, 0, 4}, {0, 3, 1}},
		must(policy.NewPerList(0, target)): {{0, 3, 1}, {0, 3, 1}, {0, 3, 1}},
	} {
		for round, want := range lists {
			if got := rank(r, slate, 0.8, 0.1, 0.1); !slices.Equal(got, want) {
				t.Errorf("%T ranked %v in round %d, want %v", r, got, round+1, want)
			}
		}
	}
}

// Each reward is the fallback of its own candidate, so α should go to 1. Paired
// with another position's candidate, the rewards would say otherwise.
func TestAdaptiveLearnsFromEveryPositionOfAList(t *testing.T) {
	p := must(policy.NewAdaptive(alloc.Config{Target: []float64{1}}))
	slate := []alloc.Candidate{{Advice: 0.5, Fallback: 0.9}, {Advice: 0.6, Fallback: 0.1}, {Advice: 0.4, Fallback: 0.5}}
	for range 20 {
		for _, pick := range rank(p, slate, 0.4, 0.3, 0.2, 0.1) {
			must(0, p.Observe(slate[pick].Fallback))
		}
		if p.Observe(0.5) == nil {
			t.Fatal("a list of three took a fourth reward")
		}
	}
	if p.Alpha() < 0.99 {
		t.Errorf("α is %v, want nearly 1", p.Alpha())
	}
}
