// Package optimum finds, with every slate known in advance, the allocation of
// highest value whose exposure gap is at most a limit. With the rewards as
// values that is HINDSIGHT, the ceiling for any policy; with the robust scores
// it is PLANNER.
//
// The limit confines each group's count to a range, which makes this a
// transportation problem. It is solved exactly, as a minimum-cost flow on a
// graph with one node per group. The package never reads a sequence's rewards,
// and of the public packages imports only alloc and instance.
package optimum

import (
	"fmt"
	"slices"
	"sort"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/owed"
)

// maxGroups bounds the tables that have an entry for each pair of groups.
const maxGroups = 1000

// slack lets a limit that is met in exact arithmetic be met in floating point,
// where 540/2000 − 0.25 is above 0.02. One round moves a gap by far more.
const slack = 1e-12

// An UnreachableError says that no allocation has a gap as small as was asked.
type UnreachableError struct {
	Limit    float64 // the limit that was asked for
	Smallest float64 // the smallest gap of any allocation
}

func (e *UnreachableError) Error() string {
	return fmt.Sprintf("no allocation has a gap of at most %v: the smallest reachable gap is %v", e.Limit, e.Smallest)
}

// Solve returns the best allocation whose gap is at most maxGap. It is New
// followed by one call of Solver.Solve.
func Solve(s *instance.Sequence, values, target []float64, maxGap float64) (picks []int32, err error) {
	solver, err := New(s, values, target)
	if err != nil {
		return nil, err
	}
	return solver.Solve(maxGap)
}

// A Solver answers many limits on one sequence, starting each time from its
// previous answer. It is not safe for concurrent use.
type Solver struct {
	menu     *menu
	bands    []alloc.Band
	flow     *flow
	smallest float64 // negative until it is needed
}

// New returns a solver that maximises the sum of values, which holds one finite
// number for each of s.Candidates. It keeps none of its arguments. A sequence
// may have up to 1,000 groups.
//
// Values are rounded to a binary grid so that all later arithmetic is exact.
// Its spacing is under 1e-14 of the largest magnitude among them.
func New(s *instance.Sequence, values, target []float64) (*Solver, error) {
	if _, err := alloc.NewLedger(target); err != nil {
		return nil, err
	}
	return NewWithin(s, values, owed.Exactly(target).Bands)
}

// NewWithin is New for groups that each have a floor and a cap. The gap is then the
// furthest that a share lies outside its band.
func NewWithin(s *instance.Sequence, values []float64, bands []alloc.Band) (*Solver, error) {
	if _, err := alloc.New(alloc.Config{Bands: bands}); err != nil {
		return nil, err
	}
	if len(bands) != len(s.Groups) {
		return nil, fmt.Errorf("the target has %d shares for %d groups", len(bands), len(s.Groups))
	}
	if len(bands) > maxGroups {
		return nil, fmt.Errorf("the optimum takes at most %d groups, got %d", maxGroups, len(bands))
	}
	m, err := newMenu(s, values)
	if err != nil {
		return nil, err
	}
	return &Solver{menu: m, bands: slices.Clone(bands), flow: newFlow(newAssignment(m)), smallest: -1}, nil
}

// Solve returns an allocation of highest value among those whose gap is at most
// maxGap, give or take 1e-12 for rounding: for each round, an index into its
// slate. If there is none, the error is an *UnreachableError.
//
// Limits may come in any order; descending order is the fastest. Of a group's
// candidates of equal value, the one listed first is taken. Where several
// allocations share the highest value, which is returned depends on the limits
// solved before, and on nothing else.
func (s *Solver) Solve(maxGap float64) ([]int32, error) {
	if !(maxGap >= 0) {
		return nil, fmt.Errorf("the gap limit must be at least 0, got %v", maxGap)
	}
	ranges, ok := s.ranges(maxGap + slack)
	if !ok || !s.flow.solve(ranges) {
		return nil, &UnreachableError{Limit: maxGap, Smallest: s.SmallestGap()}
	}
	return s.flow.picks(), nil
}

// SmallestGap returns the smallest gap of any allocation, as alloc.Ledger would
// report it. It does not depend on the values.
func (s *Solver) SmallestGap() float64 {
	if s.smallest < 0 {
		s.smallest = smallestGap(s.menu, s.bands)
	}
	return s.smallest
}

// ranges returns the counts that limit allows each group, or false if it allows
// some group none.
func (s *Solver) ranges(limit float64) ([]countRange, bool) {
	rounds := s.menu.rounds()
	ranges := make([]countRange, len(s.bands))
	for g, band := range s.bands {
		low := sort.Search(rounds+1, func(n int) bool { return surplus(n, rounds, band) >= -limit })
		high := sort.Search(rounds+1, func(n int) bool { return surplus(n, rounds, band) > limit }) - 1
		if low > high {
			return nil, false
		}
		ranges[g] = countRange{low, high}
	}
	return ranges, true
}

// surplus returns how far a count's share is above its band or, if negative, below it.
func surplus(count, rounds int, band alloc.Band) float64 {
	return band.Queue(float64(count)/float64(rounds), 1)
}

// distance returns one group's part in the gap.
func distance(count, rounds int, band alloc.Band) float64 {
	return band.Miss(float64(count) / float64(rounds))
}
