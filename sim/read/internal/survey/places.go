package survey

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
)

// Place returns the number in a column of positions, or −1 if the cell has none.
func (r Row) Place(column int) int {
	if n, ok := cell.Whole([]byte(r.Cells[column])); ok {
		return n
	}
	return -1
}

// Lists reports whether a column numbers some or all of each round's rows. Unlike
// Numbers, it takes 0 and −1 for the rows left out, and lets some lists have one row.
func (s *Survey) Lists(column int) bool {
	return s.Numbers(column) || !s.Marks(column) && s.usually(func(round []Row) bool {
		var places []int
		for _, row := range round {
			if n := row.Place(column); n != 0 && !cell.Unplaced([]byte(row.Cells[column])) {
				places = append(places, n)
			}
		}
		slices.Sort(places)
		for i, place := range places {
			if place != i+1 {
				return false
			}
		}
		return len(places) > 0
	})
}

// Varies reports whether a column has numbers that differ within rounds. That is all
// that is asked of a column whose name says that it holds positions, so that its
// faults are reported and not passed over.
func (s *Survey) Varies(column int) bool {
	return s.mostly(func(round []Row) bool {
		return slices.ContainsFunc(round, func(row Row) bool { return row.Place(column) >= 0 }) &&
			slices.ContainsFunc(round, func(row Row) bool { return row.Cells[column] != round[0].Cells[column] })
	})
}

// MarksSeveral reports whether a column is 1 on several rows of a round, as a matter
// of course.
func (s *Survey) MarksSeveral(column int) bool {
	several := 0
	for _, round := range s.Rounds {
		if count(round, column, 1) > 1 {
			several++
		}
	}
	return 10*several > len(s.Rounds)
}

// FollowsRows reports whether a column of positions rises down each round's rows.
func (s *Survey) FollowsRows(column int) bool {
	return s.usually(func(round []Row) bool { return slices.IsSortedFunc(round, byPlace(column)) })
}

// FollowsAdvice reports whether a column of positions ranks all of each round's rows
// by their advice, from the highest down.
func (s *Survey) FollowsAdvice(column int) bool {
	return s.usually(func(round []Row) bool {
		ranked := slices.SortedStableFunc(slices.Values(round), byPlace(column))
		for i := 1; i < len(ranked); i++ {
			if ranked[i].Advice > ranked[i-1].Advice {
				return false
			}
		}
		return true
	})
}

// StartsAtZero reports whether the 0 in a column of positions is the top of the list.
// It stands for "not shown" if rounds have it more often than 1, or if its rows have no
// reward of their own.
func (s *Survey) StartsAtZero(column int) bool {
	// The top of a list would have had some of this many rewards.
	const plenty = 20
	var some, several, earningElsewhere int
	var blank, rewarded, earns bool
	for _, round := range s.Rounds {
		zeros := count(round, column, 0)
		if some += min(zeros, 1); zeros > max(count(round, column, 1), 1) {
			several++
		}
		for _, row := range round {
			switch place := row.Place(column); {
			case place == 0:
				rewarded, earns = rewarded || !math.IsNaN(row.Reward), earns || row.Reward > 0
			case place < 0:
				blank = true
			case row.Reward > 0:
				earningElsewhere++
			}
		}
	}
	return 2*some > len(s.Rounds) && rewarded && (blank || 10*several <= len(s.Rounds) && (earns || earningElsewhere < plenty))
}

func byPlace(column int) func(a, b Row) int {
	return func(a, b Row) int { return a.Place(column) - b.Place(column) }
}

// count returns how many of a round's rows have the number n in a column.
func count(round []Row, column, n int) (rows int) {
	for _, row := range round {
		if row.Place(column) == n {
			rows++
		}
	}
	return rows
}

// mostly reports whether at least half of the rounds that offer a choice pass a test.
func (s *Survey) mostly(test func(round []Row) bool) bool {
	passed, failed := 0, 0
	for _, round := range s.Rounds {
		switch {
		case len(round) < 2:
		case test(round):
			passed++
		default:
			failed++
		}
	}
	return passed > 0 && passed >= failed
}
