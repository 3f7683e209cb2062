package instance

import (
	"errors"
	"fmt"
	"slices"
)

// Shown is the Name of the logging policy's Decisions.
const Shown = "shown"

// Decisions are what one policy picked, somewhere else.
type Decisions struct {
	Name string
	// Positions runs beside the sequence's Candidates: 1 for a round's pick, or the
	// place in its list, and 0 for a candidate that was left out.
	Positions []uint8
}

// DecisionsOf returns the Positions of the Logged policy name, or nil.
func (s *Sequence) DecisionsOf(name string) []uint8 {
	if at := slices.IndexFunc(s.Logged, func(d Decisions) bool { return d.Name == name }); at >= 0 {
		return s.Logged[at].Positions
	}
	return nil
}

// ShownDepth returns the length of the longest list that was Shown: 1 if each round
// showed one candidate, and 0 if the sequence does not say what was shown.
func (s *Sequence) ShownDepth() int {
	if shown := s.DecisionsOf(Shown); len(shown) > 0 {
		return int(slices.Max(shown))
	}
	return 0
}

// checkLogged checks the fields that only a log has.
func (s *Sequence) checkLogged() error {
	for i, d := range s.Logged {
		if d.Name == "" || slices.ContainsFunc(s.Logged[:i], func(e Decisions) bool { return e.Name == d.Name }) {
			return fmt.Errorf("the logged policy %q needs a name of its own", d.Name)
		}
		if len(d.Positions) != len(s.Candidates) {
			return fmt.Errorf("the logged policy %q has %d positions for %d candidates", d.Name, len(d.Positions), len(s.Candidates))
		}
		for t := range s.Rounds() {
			if depth, whole := listDepth(d.Positions[s.Starts[t]:s.Starts[t+1]]); !whole || depth > 1 && s.Propensities != nil && s.Partial && d.Name == Shown {
				return fmt.Errorf("round %d: the logged policy %q must have one pick, or one candidate at each position from 1 on", t+1, d.Name)
			}
		}
	}
	if s.Stock != nil && (len(s.Stock) != len(s.Names) || slices.Min(s.Stock) < 1) {
		return fmt.Errorf("each of the %d items needs a stock of at least 1", len(s.Names))
	}
	shown := s.DecisionsOf(Shown)
	if shown == nil && (s.Clicks || s.Propensities != nil) {
		return errors.New("a production log must say which candidate was shown in each round")
	}
	if s.Clicks && (!s.Partial || s.Propensities != nil) {
		return errors.New("clicks on ranked lists need a production log with no propensities")
	}
	if s.Users != nil && (len(s.Users) != s.Rounds() || slices.Min(s.Users) < 0) {
		return fmt.Errorf("each of the %d rounds needs a user, numbered from 0", s.Rounds())
	}
	if s.Propensities != nil && len(s.Propensities) != len(s.Candidates) {
		return fmt.Errorf("the sequence has %d candidates, but %d propensities", len(s.Candidates), len(s.Propensities))
	}
	for i, p := range s.Propensities {
		if shown[i] > 0 && !(p > 0 && p <= 1) {
			round, _ := slices.BinarySearch(s.Starts, i+1)
			return fmt.Errorf("round %d: a propensity must be above 0 and at most 1, got %v", round, p)
		}
	}
	return nil
}

// listDepth counts the filled positions, and reports whether they are 1 to depth.
func listDepth(positions []uint8) (depth int, whole bool) {
	var seen [4]uint64
	last := 0
	for _, position := range positions {
		if position == 0 {
			continue
		}
		word, bit := &seen[position/64], uint64(1)<<(position%64)
		if *word&bit != 0 {
			return depth, false
		}
		*word |= bit
		depth, last = depth+1, max(last, int(position))
	}
	return depth, depth > 0 && depth == last
}
