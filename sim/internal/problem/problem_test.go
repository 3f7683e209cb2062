package problem_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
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
	p := problem.New(s, target, problem.Terms{})
	greedy := problem.Metrics{Welfare: 2, CR: 1, Gap: 0.5, Exposure: []float64{1, 0}}
	fair := problem.Outcome{Metrics: problem.Metrics{Welfare: 1.75, CR: 0.875, Exposure: target}, Picks: []int32{0, 1}, Queues: []float64{0, 0}}

	if got, err := p.PlayFair(0, []float64{0, 1}); err != nil || !reflect.DeepEqual(got, []problem.Metrics{greedy, fair.Metrics}) || p.Optimum() != 2 {
		t.Errorf("the fast path gave %+v, %v", got, err)
	}
	fair.NDCG = (1 + 0.75) / 2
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

	if ceiling, err = problem.New(s, []float64{0.75, 0.25}, problem.Terms{}).Ceiling(s.Rewards); err != nil {
		t.Fatal(err)
	}
	_, err = ceiling.Solve(0.1)
	if unreachable, ok := errors.AsType[*optimum.UnreachableError](err); !ok || unreachable.Smallest != 0.25 || ceiling.SmallestGap() != 0.25 {
		t.Errorf("two picks cannot come within 0.25 of 3 to 1, but got %v", err)
	}
}
