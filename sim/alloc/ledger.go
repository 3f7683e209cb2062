package alloc

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Ledger counts how often each group was served, against its target share.
//
// It keeps whole counts and derives the queues from them, so that rounding
// errors do not build up over a long run.
type Ledger struct {
	target []float64
	served []int
	rounds int
}

// NewLedger returns an empty ledger. The target, ρ, holds one share per group;
// the shares must not be negative and must sum to 1, within 1e-9.
func NewLedger(target []float64) (*Ledger, error) {
	if err := checkTarget(target); err != nil {
		return nil, err
	}
	return &Ledger{target: slices.Clone(target), served: make([]int, len(target))}, nil
}

func checkTarget(target []float64) error {
	if len(target) == 0 {
		return errors.New("the target is empty: give one share per group")
	}
	sum := 0.0
	for g, share := range target {
		if !inUnit(share) {
			return fmt.Errorf("the target share of group %d must be from 0 to 1, got %v", g, share)
		}
		sum += share
	}
	if math.Abs(sum-1) > sumSlack {
		return fmt.Errorf("the target shares must sum to 1, got %.10g", sum)
	}
	return nil
}

// Record notes one round in which group was served.
func (l *Ledger) Record(group int) {
	l.served[group]++
	l.rounds++
}

// Groups returns the number of groups.
func (l *Ledger) Groups() int { return len(l.target) }

// Rounds returns the number of rounds recorded.
func (l *Ledger) Rounds() int { return l.rounds }

// Target returns the share ρ that group is owed.
func (l *Ledger) Target(group int) float64 { return l.target[group] }

// Served returns how often group was served.
func (l *Ledger) Served(group int) int { return l.served[group] }

// Queue returns Q(g): how many more times group was served than it was owed.
func (l *Ledger) Queue(group int) float64 {
	return l.band(group).Queue(float64(l.served[group]), float64(l.rounds))
}

func (l *Ledger) band(group int) Band { return Band{l.target[group], l.target[group]} }

// Exposure returns E(g): the share of rounds in which group was served, or 0
// before the first round.
func (l *Ledger) Exposure(group int) float64 {
	return float64(l.served[group]) / float64(max(l.rounds, 1))
}

// Gap returns the exposure gap: the largest |E(g) − ρ(g)|.
func (l *Ledger) Gap() float64 {
	gap := 0.0
	for g := range l.target {
		gap = max(gap, l.band(g).Miss(l.Exposure(g)))
	}
	return gap
}

// Restore replaces the counts with served, which holds one count per group.
func (l *Ledger) Restore(served []int) error {
	if err := checkCounts(served, len(l.served)); err != nil {
		return err
	}
	l.rounds = 0
	for g, n := range served {
		l.served[g] = n
		l.rounds += n
	}
	return nil
}

// checkCounts reports whether served has one count per group, and a sum that fits an int.
func checkCounts(served []int, groups int) error {
	if len(served) != groups {
		return fmt.Errorf("got %d counts for %d groups", len(served), groups)
	}
	rounds := 0
	for g, n := range served {
		if n < 0 || n > math.MaxInt-rounds {
			return fmt.Errorf("group %d cannot have been served %d times", g, n)
		}
		rounds += n
	}
	return nil
}
