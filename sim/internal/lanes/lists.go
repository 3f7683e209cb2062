package lanes

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

// This file is the same idea for lists. A group's candidates enter a list in the
// order of their robust scores, whatever λ is. So each slate is sorted once into
// a chain for each group, and a lane fills a position from the chains' heads.

// Totals are what a policy's lists add up to over a sequence.
type Totals struct {
	Welfare float64
	// Ratios is the sum, over the rounds whose optimum is above 0, of the round's
	// welfare divided by that optimum.
	Ratios    float64
	Served    []float64 // attention, by group
	Attention float64   // all that was handed out
}

// Rank returns the totals of alloc.Allocator's Rank at each of lambdas. Optima
// holds the most that each round can earn. The other arguments must be valid for
// Sequence.Check, alloc.New and alloc.CheckList.
func Rank(s *instance.Sequence, target, attention, optima []float64, alpha float64, lambdas []float64) []Totals {
	totals := make([]Totals, 0, len(lambdas))
	for some := range slices.Chunk(lambdas, width) {
		b := newListBatch(target, attention, some, s.Rounds())
		for t, optimum := range optima {
			b.fill(s.Slate(t), s.Rewards[s.Starts[t]:], alpha)
			b.settle(optimum)
		}
		for lane := range some {
			served := make([]float64, len(target))
			for g := range served {
				served[g] = b.groups[g].served[lane]
			}
			totals = append(totals, Totals{b.welfare[lane], b.ratios[lane], served, b.total})
		}
	}
	return totals
}

// A listBatch is FAIR-LA on lists at up to width values of λ.
type listBatch struct {
	lanes           int
	lambda          row
	earned          row // in the present round
	welfare, ratios row
	total           float64 // the attention handed out, which is the same in every lane
	attention       []float64
	tolerance       float64 // as in batch
	groups          []chain // at least four
	present         []int   // the groups that the slate holds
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
	share  float64
}

type link struct {
	score, reward float64
	next          int
}

func newListBatch(target, attention, lambdas []float64, rounds int) *listBatch {
	b := &listBatch{
		lanes: len(lambdas), attention: attention, groups: make([]chain, max(len(target), 4)),
		tolerance: tolerance(lambdas, rounds*len(attention)),
	}
	copy(b.lambda[:], lambdas)
	for g, share := range target {
		b.groups[g].share = share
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
	for _, weight := range attention {
		if len(b.groups) == 4 {
			b.placeOfFour(weight)
		} else {
			b.place(weight)
		}
		b.total += weight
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
	nearTie := bit(b.tolerance > 1) // a penalty might even overflow
	for i := range slate {
		score, at, passed := slate[i].Robust(alpha), &b.groups[slate[i].Group].first, 0
		for ; links[*at].score >= score && passed < depth; passed++ {
			at = &links[*at].next
		}
		links[i] = link{score, rewards[i], *at}
		// One that a whole list of its group is ahead of can never be shown.
		if passed < depth {
			nearTie |= bit(score-links[*at].score < b.tolerance)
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

// settle ends a round that could have earned optimum.
func (b *listBatch) settle(optimum float64) {
	for lane, earned := range b.earned[:b.lanes] {
		b.welfare[lane] += earned
		if optimum > 0 {
			b.ratios[lane] += earned / optimum
		}
		b.earned[lane] = 0
	}
}
