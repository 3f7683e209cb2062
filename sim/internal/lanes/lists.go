package lanes

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/owed"
)

// This file plays ranked lists at many λ. A group's candidates all have the same penalty,
// so they enter a list in the order of their robust scores, whatever λ is. Each slate is
// therefore sorted once, into a chain for each group. To fill a position, a lane compares
// only the first unused candidate of each chain, which is its head.

// Rank returns the totals of alloc.Allocator's Rank at each λ. The attention must be
// valid for alloc.CheckList.
func (f Fair) Rank(s *instance.Sequence, attention []float64) []Totals {
	return f.inBatches(func(f Fair, totals []Totals) {
		b := newListBatch(f, attention, s.Rounds()+f.Again)
		for _, rounds := range f.laps(s.Rounds()) {
			b.first = 0
			for t := range rounds {
				b.fill(s.Slate(t), s.Rewards[s.Starts[t]:], f.Alpha)
				b.settle()
			}
		}
		for lane := range totals {
			totals[lane].Welfare, totals[lane].Attention = b.welfare[lane], b.total
			for g := range f.Edges {
				totals[lane].Served[g] = b.groups[g].served[lane]
			}
		}
	})
}

// A listBatch is FAIR-LA on lists at up to width values of λ.
type listBatch struct {
	lanes     int
	lambda    row
	earned    row // in the present round
	welfare   row
	taken     [width]int // the candidate at the latest position
	picks     [][]int32  // as in Fair
	first     int        // where in those the present round begins
	exact     bool       // as in batch
	total     float64    // the attention handed out, which is the same in every lane
	attention []float64
	rounding  float64
	groups    []chain // at least four
	present   []int   // the groups that the slate holds
	// links has one link for each candidate, in the slate's order, and then the
	// end of every chain, which loses to any candidate.
	links []link
}

// A chain is one group's candidates, best first, and each lane's place in them.
type chain struct {
	served row
	score  row        // of the head
	head   [width]int // the first link that is not yet in the lane's list
	first  int
	edges  alloc.Band
}

type link struct {
	score, reward float64
	next          int
}

func newListBatch(f Fair, attention []float64, rounds int) *listBatch {
	b := &listBatch{
		lanes: len(f.Lambdas), attention: attention, groups: make([]chain, max(len(f.Edges), 4)), picks: f.Picks,
		rounding: f.rounding(rounds * len(attention)), exact: owed.Exact(f.Edges),
	}
	copy(b.lambda[:], f.Lambdas)
	for g, edges := range f.Edges {
		b.groups[g].edges = edges
	}
	return b
}

// fill makes every lane's list for one slate.
func (b *listBatch) fill(slate []alloc.Candidate, rewards []float64, alpha float64) {
	attention := b.attention[:min(len(b.attention), len(slate))]
	if !b.sort(slate, rewards, alpha) {
		b.fillPlainly(slate, attention)
		return
	}
	for _, g := range b.present {
		c := &b.groups[g]
		first, score := c.first, b.links[c.first].score
		for lane := range b.lanes {
			c.head[lane&(width-1)], c.score[lane&(width-1)] = first, score
		}
	}
	for position, weight := range attention {
		if len(b.groups) == 4 {
			b.placeOfFour(weight)
		} else {
			b.place(weight)
		}
		b.total += weight
		for lane := range b.picks {
			b.picks[lane][b.first+position] = int32(b.taken[lane])
		}
	}
}

// sort links the slate's candidates into chains. It reports false if rounding
// might let one of them tie with a better one of its group that is listed later.
func (b *listBatch) sort(slate []alloc.Candidate, rewards []float64, alpha float64) (ok bool) {
	end := len(slate)
	b.links = slices.Grow(b.links[:0], end+1)[:end+1]
	b.links[end] = link{score: math.Inf(-1), next: end}
	b.emptyChains(slate)
	links, depth := b.links, len(b.attention)
	nearTie := bit(b.rounding > 1) // a penalty might even overflow
	for i := range slate {
		score, at, passed := slate[i].Robust(alpha), &b.groups[slate[i].Group].first, 0
		for ; links[*at].score >= score && passed < depth; passed++ {
			at = &links[*at].next
		}
		links[i] = link{score, rewards[i], *at}
		// If enough better candidates of its own group exist to fill the list, this one
		// can never be shown, so it stays out of the chain.
		if passed < depth {
			nearTie |= bit(score-links[*at].score < b.rounding)
			*at = i
		}
	}
	return nearTie == 0
}

// emptyChains lists the groups that slate holds, and leaves their chains empty.
// Where there are four, all count as present.
func (b *listBatch) emptyChains(slate []alloc.Candidate) {
	b.present = b.present[:0]
	if len(b.groups) == 4 {
		b.present = append(b.present, 0, 1, 2, 3)
		for g := range b.groups {
			b.groups[g].first = len(slate)
		}
		return
	}
	for i := range slate {
		b.groups[slate[i].Group].first = -1
	}
	for i := range slate {
		if g := slate[i].Group; b.groups[g].first < 0 {
			b.groups[g].first, b.present = len(slate), append(b.present, g)
		}
	}
}

// settle ends a round.
func (b *listBatch) settle() {
	b.first += len(b.attention)
	for lane, earned := range b.earned[:b.lanes] {
		b.welfare[lane] += earned
		b.earned[lane] = 0
	}
}
