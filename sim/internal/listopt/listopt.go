// Package listopt finds, with every slate known in advance, the randomised lists
// of highest expected value whose expected exposure gap is at most a limit. It is
// to ranked lists what package optimum is to single picks.
//
// Position j's weight w(j) is the sum of the steps w(i) − w(i+1) for i ≥ j. So a
// list is a stack of layers, of which the j-th gives one step of attention to
// each of the top j candidates. Filling each layer by itself, fractions allowed,
// gives exactly the expected attentions that random lists can give. That makes
// the linear program a transportation problem from layers to groups, which is
// solved in whole numbers as a minimum-cost flow with one node per group.
//
// Every answer is then checked against the program as first stated, by code that
// knows nothing of layers. The package never reads a sequence's rewards, and
// imports only alloc, instance and optimum.
package listopt

import (
	"errors"
	"fmt"
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/optimum"
)

// MaxGroups bounds the search that precedes each exchange, whose time grows as
// the square of the number of groups.
const MaxGroups = 300

// slack is how far a gap may pass a limit that cannot be met exactly. A target's shares
// may miss a sum of 1 by 1e-9, so it cannot be smaller than that.
const slack = 1e-9

// A Mixture is what randomised lists give in expectation.
type Mixture struct {
	Attention []float64 // by candidate
	Gap       float64
	// DualityGap is the most by which any lists within the limit can have a
	// higher value, as a share of the highest value with no limit. It is at most 1e-6.
	DualityGap float64
}

// A due is a group's floor and cap, as amounts of attention in the flow's units.
type due struct{ floor, cap int64 }

// A Solver answers many limits on one sequence, starting each time from its
// previous answer. It is not safe for concurrent use.
type Solver struct {
	program *program
	flow    *flow
	owed    []due // by group
	// least is a lower bound on how close the groups can be kept to what they are owed.
	// Met means that some allocation has reached it, so that it is the true minimum.
	least int64
	met   bool
}

// New returns a solver that maximises the attention-weighted sum of values, which
// holds a finite number of at least 0 for each of s.Candidates. The weights in
// attention go from the top position down, never rise, and sum to at most 1. A
// slate shorter than the list fills its first positions.
//
// The solver keeps s, whose slates must not change their groups. It refuses more
// than 300 groups, and more than ten million rounds × positions × groups in a slate.
func New(s *instance.Sequence, values []float64, bands []alloc.Band, attention []float64) (*Solver, error) {
	if _, err := alloc.New(alloc.Config{Bands: bands}); err != nil {
		return nil, err
	}
	if len(bands) != len(s.Groups) {
		return nil, fmt.Errorf("the target has %d shares for %d groups", len(bands), len(s.Groups))
	}
	if len(bands) > MaxGroups {
		return nil, fmt.Errorf("on lists, PLANNER and HINDSIGHT take at most %d groups, got %d: merge the small groups, or set positions to 1", MaxGroups, len(bands))
	}
	if err := checkAttention(attention); err != nil {
		return nil, err
	}
	p, err := newProgram(s, values, bands, attention)
	if err != nil {
		return nil, err
	}
	a, err := newAllocation(p)
	if err != nil {
		return nil, err
	}
	solver := &Solver{program: p, flow: newFlow(newExchanges(a))}
	amount := func(share float64) int64 { return int64(math.Round(share * float64(a.total))) }
	for _, band := range bands {
		solver.owed = append(solver.owed, due{amount(band.Floor), amount(band.Cap)})
	}
	return solver, nil
}

func checkAttention(attention []float64) error {
	if len(attention) == 0 || len(attention) > math.MaxUint8 {
		return fmt.Errorf("a list has from 1 to %d positions, got %d", math.MaxUint8, len(attention))
	}
	sum, above := 0.0, 1.0
	for _, weight := range attention {
		if sum += weight; !(weight > 0 && weight <= above && sum <= 1+slack) {
			return errors.New("the positions' weights must be above 0, never rise, and sum to at most 1")
		}
		above = weight
	}
	return nil
}

// Solve returns the best mixture whose gap is at most maxGap, give or take 1e-9.
// If there is none, the error is an *optimum.UnreachableError.
//
// Limits may come in any order; descending order is the fastest. Which of several
// tied mixtures is returned depends on the calls before, and on nothing else.
func (s *Solver) Solve(maxGap float64) (Mixture, error) {
	if !(maxGap >= 0) {
		return Mixture{}, fmt.Errorf("the gap limit must be at least 0, got %v", maxGap)
	}
	reached := s.approach(min(maxGap, 1))
	if reached > maxGap+slack {
		return Mixture{}, &optimum.UnreachableError{Limit: maxGap, Smallest: reached}
	}
	m := Mixture{Attention: s.flow.attention()}
	for g, total := range s.flow.totals {
		m.Gap = max(m.Gap, s.share(max(total-s.owed[g].cap, s.owed[g].floor-total)))
	}
	// Rounding must not put the gap past a limit that is met.
	if m.Gap = min(m.Gap, reached); m.Gap < maxGap+1e-15 {
		m.Gap = min(m.Gap, maxGap)
	}
	var err error
	m.DualityGap, err = s.program.certify(m.Attention, s.flow.prices(), reached)
	return m, err
}

// SmallestGap returns the smallest gap of any mixture. It does not depend on the
// values, and costs nothing after a limit of 0 or one that was out of reach.
func (s *Solver) SmallestGap() float64 {
	if !s.met {
		s.approach(0)
	}
	if smallest := s.share(s.least); smallest > slack {
		return smallest
	}
	return 0
}

// approach solves at limit, or else at the smallest gap that can be met, and
// returns which. Each failure names groups that cannot all come that close, and
// so the next distance to try (Dinkelbach's method).
func (s *Solver) approach(limit float64) float64 {
	asked := int64(limit * float64(s.flow.total))
	for {
		distance := max(asked, s.least)
		stuck := s.flow.solve(s.owed, distance)
		if stuck == nil {
			s.met = s.met || distance == s.least
			if distance == asked {
				return limit
			}
			return s.share(distance)
		}
		var over, under int64
		for _, g := range stuck {
			over, under = over+s.flow.totals[g]-s.owed[g].cap, under+s.owed[g].floor-s.flow.totals[g]
		}
		count := int64(len(stuck))
		s.least = (max(over, under) + count - 1) / count
	}
}

func (s *Solver) share(amount int64) float64 { return float64(amount) / float64(s.flow.total) }
