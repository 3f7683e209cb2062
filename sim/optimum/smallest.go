package optimum

import "github.com/slatewise/slatewise/sim/alloc"

// smallestGap returns the smallest gap of any allocation.
//
// It keeps taking the group furthest from its band and moving it one round
// closer, along a chain of hand-overs whose other end is left nearer its own
// band than that group was. When there is no such chain, the gap is the
// smallest: a better allocation differs from this one by a set of chains, and
// any of them that mends the furthest group would have served.
func smallestGap(m *menu, bands []alloc.Band) float64 {
	a, rounds := newAssignment(m.valueless()), m.rounds()
	c := chains{assignment: a, previous: make([]int, m.groups), reached: make([]int, 0, m.groups)}
	for {
		worst, gap := 0, 0.0
		for g, band := range bands {
			if d := distance(a.counts[g], rounds, band); d > gap {
				worst, gap = g, d
			}
		}
		gives, step := surplus(a.counts[worst], rounds, bands[worst]) > 0, 1
		if !gives {
			step = -1
		}
		if distance(a.counts[worst]-step, rounds, bands[worst]) >= gap {
			return gap
		}
		// The partner that most needs the opposite change makes for the fewest moves.
		partner, need := -1, 0.0
		for _, g := range c.explore(worst, gives) {
			n := -float64(step) * surplus(a.counts[g], rounds, bands[g])
			if distance(a.counts[g]+step, rounds, bands[g]) < gap && (partner < 0 || n > need) {
				partner, need = g, n
			}
		}
		if partner < 0 {
			return gap
		}
		c.follow(partner, gives)
	}
}

// chains finds runs of hand-overs that change the counts of their two ends only.
type chains struct {
	*assignment
	previous []int // toward the root of the latest exploration; -1 if not reached
	reached  []int
}

// explore returns, breadth first, the groups to which root can give a round, or
// else from which it can get one.
func (c *chains) explore(root int, gives bool) []int {
	for g := range c.previous {
		c.previous[g] = -1
	}
	c.previous[root] = root
	c.reached = append(c.reached[:0], root)
	for i := 0; i < len(c.reached) && len(c.reached) < c.groups; i++ {
		for g := range c.groups {
			if c.previous[g] < 0 && c.cost[c.pair(orient(c.reached[i], g, gives))] != noEdge {
				c.previous[g] = c.reached[i]
				c.reached = append(c.reached, g)
			}
		}
	}
	return c.reached[1:]
}

// follow makes the hand-overs between the latest root and end. Each group gives
// up at most one round, so no step takes the round that another needs.
func (c *chains) follow(end int, gives bool) {
	for g := end; c.previous[g] != g; g = c.previous[g] {
		c.hand(orient(c.previous[g], g, gives))
	}
}

// orient returns which of two groups hands a round to which.
func orient(nearRoot, far int, rootGives bool) (from, to int) {
	if rootGives {
		return nearRoot, far
	}
	return far, nearRoot
}
