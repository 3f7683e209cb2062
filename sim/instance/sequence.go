// Package instance holds one realised sequence of slates with their true
// rewards, plays policies on it, and measures them as the paper does.
//
// It imports only alloc.
package instance

import (
	"errors"
	"fmt"
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
)

// Ungrouped names the group of a log's rows that have none. It is owed nothing and may
// take any share, unless a floor or a cap names it.
const Ungrouped = "No group (owed nothing)"

// A Sequence is T slates laid end to end. Candidates, Rewards and Items run in
// parallel; round t, counted from 0, is the span Starts[t]:Starts[t+1].
type Sequence struct {
	Groups     []string // the name of each group
	Names      []string // the name of each item
	Starts     []int    // T+1 offsets, the first of them 0
	Candidates []alloc.Candidate
	Rewards    []float64 // r, in [0, 1]; no policy sees it before choosing
	Items      []int32   // indexes into Names

	// Logged are decisions made elsewhere, the logging policy's among them.
	Logged []Decisions
	// Partial marks a production log: only the rewards of the candidates that were
	// Shown are known, and the other Rewards mean nothing. With no Shown decisions,
	// no reward is known.
	Partial bool
	// Clicks marks a production log of ranked lists whose rewards were earned at the
	// positions Shown, so that a low position hid some of a candidate's worth. Without
	// it, the rewards of a list are judged relevance, which no position changes.
	Clicks bool
	// Users numbers the user behind each round, from 0. It may be nil. It changes only
	// the intervals, which keep a user's rounds together.
	Users []int32
	// Propensities runs in parallel too: the chance that the logging policy had of
	// showing a candidate that it showed, and 0 for the others. It may be nil.
	Propensities []float64
	// Stock is how often each of Names may be picked. It may be nil.
	Stock []int32
	// StockFault says why Stock is nil, if the log has a stock column that could not
	// be read.
	StockFault string
}

// Rounds returns the horizon T.
func (s *Sequence) Rounds() int { return max(len(s.Starts)-1, 0) }

// Slate returns the candidates of round t. The caller must not change them.
func (s *Sequence) Slate(t int) []alloc.Candidate {
	return s.Candidates[s.Starts[t]:s.Starts[t+1]:s.Starts[t+1]]
}

// Span returns rounds from to to−1 as a sequence that shares s's candidates.
func (s *Sequence) Span(from, to int) *Sequence {
	first, last := s.Starts[from], s.Starts[to]
	starts := make([]int, to-from+1)
	for t := range starts {
		starts[t] = s.Starts[from+t] - first
	}
	span := &Sequence{
		Groups: s.Groups, Names: s.Names, Starts: starts, Partial: s.Partial, Clicks: s.Clicks, Stock: s.Stock, StockFault: s.StockFault,
		Candidates: s.Candidates[first:last], Rewards: s.Rewards[first:last], Items: s.Items[first:last],
	}
	if s.Propensities != nil {
		span.Propensities = s.Propensities[first:last]
	}
	if s.Users != nil {
		span.Users = s.Users[from:to]
	}
	for _, d := range s.Logged {
		span.Logged = append(span.Logged, Decisions{d.Name, d.Positions[first:last]})
	}
	return span
}

// Check reports whether the sequence is well formed and meets the paper's
// Assumption 1. The other methods take that for granted.
func (s *Sequence) Check() error {
	n := len(s.Candidates)
	if s.Rounds() == 0 {
		return errors.New("the sequence has no rounds")
	}
	if len(s.Rewards) != n || len(s.Items) != n || s.Starts[0] != 0 || s.Starts[s.Rounds()] != n {
		return fmt.Errorf("the sequence has %d candidates, but %d rewards, %d items and rounds that span %d to %d",
			n, len(s.Rewards), len(s.Items), s.Starts[0], s.Starts[s.Rounds()])
	}
	for t := range s.Rounds() {
		if s.Starts[t] > s.Starts[t+1] || s.Starts[t+1] > n {
			return fmt.Errorf("round %d: it starts at %d and ends at %d", t+1, s.Starts[t], s.Starts[t+1])
		}
		if err := alloc.CheckSlate(s.Slate(t), len(s.Groups)); err != nil {
			return fmt.Errorf("round %d: %w", t+1, err)
		}
		for i := s.Starts[t]; i < s.Starts[t+1]; i++ {
			if r := s.Rewards[i]; !(r >= 0 && r <= 1) {
				return fmt.Errorf("round %d: a reward must be from 0 to 1, got %v", t+1, r)
			}
			if item := s.Items[i]; item < 0 || int(item) >= len(s.Names) {
				return fmt.Errorf("round %d: item %d has no name", t+1, item)
			}
		}
	}
	return s.checkLogged()
}

// Pool returns each group's share of all candidates.
func (s *Sequence) Pool() []float64 {
	shares := make([]float64, len(s.Groups))
	for i := range s.Candidates {
		shares[s.Candidates[i].Group]++
	}
	for g := range shares {
		shares[g] /= float64(len(s.Candidates))
	}
	return shares
}

// Optimum returns OPT: the sum of each slate's highest reward.
func (s *Sequence) Optimum() float64 {
	sum := 0.0
	for t := range s.Rounds() {
		best := 0.0
		for _, reward := range s.Rewards[s.Starts[t]:s.Starts[t+1]] {
			if reward > best {
				best = reward
			}
		}
		sum += best
	}
	return sum
}

// Errors returns ε and κ: the mean over rounds of the largest distance from
// the reward to the advice, and to the fallback.
func (s *Sequence) Errors() (advice, fallback float64) {
	for t := range s.Rounds() {
		rewards := s.Rewards[s.Starts[t]:s.Starts[t+1]]
		worstAdvice, worstFallback := 0.0, 0.0
		for i, c := range s.Slate(t) {
			if miss := math.Abs(c.Advice - rewards[i]); miss > worstAdvice {
				worstAdvice = miss
			}
			if miss := math.Abs(c.Fallback - rewards[i]); miss > worstFallback {
				worstFallback = miss
			}
		}
		advice += worstAdvice
		fallback += worstFallback
	}
	return advice / float64(s.Rounds()), fallback / float64(s.Rounds())
}
