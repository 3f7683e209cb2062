// Package alloc is the online allocator of the paper's Algorithm 1: give it a
// slate, get a choice. It never sees a reward or a later slate.
//
// Load sets one up from the file that `slatewise tune --out` writes, and then takes
// groups' names and raw scores. New sets one up from numbers.
//
// It imports nothing else from Slatewise, so a service can use it alone.
package alloc

import (
	"errors"
	"fmt"
)

// A Candidate is what a policy may know of an item before it chooses.
type Candidate struct {
	Group      int     // g(i): an index into the target
	Advice     float64 // r̂(i): the learned prediction, in [0, 1]
	Fallback   float64 // b(i): the conservative score, in [0, 1]
	Popularity float64 // on any scale; only the popularity baseline reads it
}

// Robust returns the robust score s = (1−α)·advice + α·fallback.
func (c *Candidate) Robust(alpha float64) float64 {
	return float64((1-alpha)*c.Advice) + float64(alpha*c.Fallback)
}

// A Policy picks one candidate from each slate, irrevocably.
type Policy interface {
	// Choose returns an index into slate, which it must neither change nor
	// keep. After an error the policy is as it was before the call.
	Choose(slate []Candidate) (int, error)
}

// A Learner is a Policy that is told the reward of each item that it chose.
type Learner interface {
	Policy
	// Observe reports the reward, in [0, 1], of the latest choice.
	Observe(reward float64) error
}

// ErrEmptySlate is the error for a slate with no candidate.
var ErrEmptySlate = errors.New("the slate is empty: a policy needs at least one candidate")

// CheckSlate reports whether slate meets the paper's Assumption 1, with every
// group in [0, groups).
func CheckSlate(slate []Candidate, groups int) error {
	if len(slate) == 0 {
		return ErrEmptySlate
	}
	for i := range slate {
		if c := &slate[i]; !c.valid(groups) {
			return c.fault(i, groups)
		}
	}
	return nil
}

func (c *Candidate) valid(groups int) bool {
	return uint(c.Group) < uint(groups) && inUnit(c.Advice) && inUnit(c.Fallback)
}

func (c *Candidate) fault(index, groups int) error {
	switch {
	case !inUnit(c.Advice):
		return fmt.Errorf("candidate %d: advice must be from 0 to 1, got %v", index, c.Advice)
	case !inUnit(c.Fallback):
		return fmt.Errorf("candidate %d: fallback must be from 0 to 1, got %v", index, c.Fallback)
	default:
		return fmt.Errorf("candidate %d: group must be from 0 to %d, got %d", index, groups-1, c.Group)
	}
}

// inUnit is false for NaN.
func inUnit(x float64) bool { return x >= 0 && x <= 1 }
