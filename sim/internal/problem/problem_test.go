package problem_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/optimum"
)

func TestOnePickByHand(t *testing.T) {
	// A is advised and better in both rounds, by 0.5 and then by 0.25.
	a, b := alloc.Candidate{Advice: 0.75}, alloc.Candidate{Group: 1, Advice: 0.5}
	s := &instance.Sequence{
		Groups: []string{"A", "B"}, Names: []string{"x"}, Starts: []int{0, 2, 4}, Items: make([]int32, 4),
		Candidates: []alloc.Candidate{a, b, a, b}, Rewards: []float64{1, 0.5, 1, 0.75},
	}
	target := []float64{0.5, 0.5}
	p := problem.New(s, owed.Exactly(target), problem.Terms{})
	greedy := problem.TradeOff{Welfare: 2, Earned: 1, Gap: 0.5, Exposure: []float64{1, 0}}
	fair := &problem.Play{Problem: p, TradeOff: problem.TradeOff{Welfare: 1.75, Earned: 0.875, Exposure: target}, Picks: []int32{0, 1}}

	if got := p.Trace(problem.Fair{}, []float64{0, 1}); !reflect.DeepEqual(got, []problem.TradeOff{greedy, fair.TradeOff}) || p.Optimum != 2 {
		t.Errorf("the path without picks gave %+v", got)
	}
	if got := p.PlayFairAt(problem.Fair{}, 1); !reflect.DeepEqual(got, fair) {
		t.Errorf("the fast path gave %+v", got)
	}
	allocator, err := alloc.New(alloc.Config{Lambda: 1, Target: target})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := p.Play(allocator); err != nil || !reflect.DeepEqual(got, fair) {
		t.Errorf("the allocator gave %+v, %v", got, err)
	}
	ceiling, err := p.Ceiling(s.Rewards)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := ceiling.Solve(0); err != nil || !reflect.DeepEqual(got, fair) {
		t.Errorf("the ceiling gave %+v, %v", got, err)
	}

	if ceiling, err = problem.New(s, owed.Exactly([]float64{0.75, 0.25}), problem.Terms{}).Ceiling(s.Rewards); err != nil {
		t.Fatal(err)
	}
	_, err = ceiling.Solve(0.1)
	if unreachable, ok := errors.AsType[*optimum.UnreachableError](err); !ok || unreachable.Smallest != 0.25 || ceiling.SmallestGap() != 0.25 {
		t.Errorf("two picks cannot come within 0.25 of 3 to 1, but got %v", err)
	}
}

func TestReachByHand(t *testing.T) {
	a, b := alloc.Candidate{}, alloc.Candidate{Group: 1}
	s := &instance.Sequence{
		Groups: []string{"A", "B"}, Starts: []int{0, 3, 4, 6, 7}, Candidates: []alloc.Candidate{a, a, b, a, a, b, a}, Items: []int32{0, 1, 2, 0, 1, 2, 3},
	}
	for name, c := range map[string]struct {
		terms       problem.Terms
		least, most []float64
	}{
		"one pick": {problem.Terms{}, []float64{0.5, 0}, []float64{1, 0.5}},
		// The rounds hand out 1, 0.75, 1 and 0.75. B is in two, once with room to be left off.
		"lists": {problem.Terms{Attention: []float64{0.75, 0.25}}, []float64{2 / 3.5, 0.25 / 3.5}, []float64{3.25 / 3.5, 1.5 / 3.5}},
		// Taking each round's first in stock serves three, and B has one unit.
		"stock": {problem.Terms{Stock: []int32{1, 1, 1, 1}}, []float64{0, 0}, []float64{1, 1.0 / 3}},
	} {
		if least, most := problem.Reach(s, c.terms); !reflect.DeepEqual(least, c.least) || !reflect.DeepEqual(most, c.most) {
			t.Errorf("%s: got %v to %v, want %v to %v", name, least, most, c.least, c.most)
		}
	}
}
