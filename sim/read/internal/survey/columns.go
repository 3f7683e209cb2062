package survey

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
)

// whole returns the whole number in a cell, with 0 for an empty one and −1 for
// anything else.
func (r Row) whole(column int) int {
	text := []byte(r.Cells[column])
	if n, ok := cell.Whole(text); ok || cell.Missing(text) {
		return n
	}
	return -1
}

// Marks reports whether a column is 1 on one row of each round, and 0 or empty on
// the others.
func (s *Survey) Marks(column int) bool {
	return s.usually(func(round []Row) bool {
		sum := 0
		for _, row := range round {
			n := row.whole(column)
			if n < 0 {
				return false
			}
			sum += n
		}
		return sum == 1
	})
}

// Hides reports whether the rewards are as they would be if a column that Marks
// showed the one candidate whose reward is known. A column that marks just the
// rows that earn is rather the user's own choice.
func (s *Survey) Hides(column int) bool {
	inVain := false // a marked row earned nothing, or another's reward is unknown
	for _, round := range s.Rounds {
		for _, row := range round {
			switch marked := row.whole(column) == 1; {
			case marked && row.Reward == 0, !marked && math.IsNaN(row.Reward):
				inVain = true
			case !marked && row.Reward != 0:
				return false
			}
		}
	}
	return inVain
}

// LacksRewards reports whether some row's reward is unknown.
func (s *Survey) LacksRewards() bool {
	return slices.ContainsFunc(slices.Concat(s.Rounds...), func(row Row) bool { return math.IsNaN(row.Reward) })
}

// Chances reports whether a column's numbers lie in [0, 1] and add up to 1 in each
// round, as a logging policy's probabilities do.
func (s *Survey) Chances(column int) bool {
	const rounding = 0.02
	var numbers cell.Numbers
	return !s.Marks(column) && s.usually(func(round []Row) bool {
		sum := 0.0
		for _, row := range round {
			x, err := numbers.Read([]byte(row.Cells[column]), 1, "")
			if err != nil || x < 0 || x > 1 {
				return false
			}
			sum += x
		}
		return math.Abs(sum-1) <= rounding
	})
}

// Numbers reports whether a column counts each round's rows, from 0 or from 1, in
// any order. Rows that it leaves empty are passed over.
func (s *Survey) Numbers(column int) bool {
	return !s.Marks(column) && s.usually(func(round []Row) bool {
		var places []int
		for _, row := range round {
			if !cell.Missing([]byte(row.Cells[column])) {
				places = append(places, row.whole(column))
			}
		}
		slices.Sort(places)
		for i, place := range places {
			if place != places[0]+i {
				return false
			}
		}
		return len(places) > 1 && (places[0] == 0 || places[0] == 1)
	})
}
