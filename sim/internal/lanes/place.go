package lanes

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
)

// place fills the next position of the list in every lane, and charges the winning group
// the position's weight.
//
// It scores the head of each group's chain, which is that group's best remaining
// candidate. As in batch.choose, leaders[lane][1] holds the best so far, and a loser is
// written to leaders[lane][0], where it is never read. That avoids a branch. If a lane
// meets a tie, best decides it by the order of the slate.
func (b *listBatch) place(weight float64) {
	var leaders [width][2]struct {
		score float64
		group int
	}
	var tied [width]int
	for lane := range b.lanes {
		leaders[lane&(width-1)][1].score = -math.MaxFloat64
	}
	for _, g := range b.present {
		c := &b.groups[g]
		owed := inAmounts(c.edges, b.total)
		for lane := range b.lanes {
			lane &= width - 1
			score, highest := c.score[lane]-float64(b.lambda[lane]*owed.Queue(c.served[lane], 1)), leaders[lane][1].score
			tied[lane] |= bit(score == highest)
			to := &leaders[lane][bit(score > highest)&1]
			to.score, to.group = score, g
		}
	}
	for lane := range b.lanes {
		lane &= width - 1
		winner := &b.groups[leaders[lane][1].group]
		if tied[lane] != 0 {
			winner = b.best(lane)
		}
		b.take(winner, lane, weight)
	}
}

// best returns the chain whose head has the highest score in lane, after its penalty.
// Among equals it takes the head that is listed first in the slate.
func (b *listBatch) best(lane int) *chain {
	lane &= width - 1
	var winner *chain
	var highest float64
	for _, g := range b.present {
		c := &b.groups[g]
		score := c.score[lane] - float64(b.lambda[lane]*c.edges.Queue(c.served[lane], b.total))
		if winner == nil || score > highest || score == highest && c.head[lane] < winner.head[lane] {
			winner, highest = c, score
		}
	}
	return winner
}

// take adds the head of c to lane's list, counts its attention and its reward, and makes
// the next candidate in the chain the head.
func (b *listBatch) take(c *chain, lane int, weight float64) {
	taken := &b.links[c.head[lane]]
	b.taken[lane] = c.head[lane]
	c.served[lane] += weight
	b.earned[lane] += float64(weight * taken.reward)
	c.head[lane], c.score[lane] = taken.next, b.links[taken.next].score
}

// placeOfFour does the work of place when there are at most four groups. It packs six
// comparisons of their scores into a number, and looks up the winner in winners, so it
// needs no branch unless there is a tie.
func (b *listBatch) placeOfFour(weight float64) {
	c := (*[4]chain)(b.groups)
	owed0, owed1, owed2, owed3 := inAmounts(c[0].edges, b.total), inAmounts(c[1].edges, b.total), inAmounts(c[2].edges, b.total), inAmounts(c[3].edges, b.total)
	for lane := range b.lanes {
		lane &= width - 1
		lambda := b.lambda[lane]
		q0, q1, q2, q3 := c[0].served[lane]-owed0.Floor, c[1].served[lane]-owed1.Floor, c[2].served[lane]-owed2.Floor, c[3].served[lane]-owed3.Floor
		if !b.exact {
			q0, q1 = owed0.Queue(c[0].served[lane], 1), owed1.Queue(c[1].served[lane], 1)
			q2, q3 = owed2.Queue(c[2].served[lane], 1), owed3.Queue(c[3].served[lane], 1)
		}
		s0, s1 := c[0].score[lane]-float64(lambda*q0), c[1].score[lane]-float64(lambda*q1)
		s2, s3 := c[2].score[lane]-float64(lambda*q2), c[3].score[lane]-float64(lambda*q3)
		pick := winners[(bit(s1 > s0)|bit(s3 > s2)<<1|bit(s2 > s0)<<2|bit(s2 > s1)<<3|bit(s3 > s0)<<4|bit(s3 > s1)<<5)&63] & 3
		winner, highest := &c[pick], [4]float64{s0, s1, s2, s3}[pick]
		if bit(s0 == highest)+bit(s1 == highest)+bit(s2 == highest)+bit(s3 == highest) > 1 {
			winner = b.best(lane)
		}
		b.take(winner, lane, weight)
	}
}

// winners gives the index of the highest of four scores, from the results of comparing
// them. Bit 0 of the key is s1 > s0, and bit 1 is s3 > s2. Those choose two finalists.
// Bits 2 to 5 are s2 > s0, s2 > s1, s3 > s0 and s3 > s1, and the one that compares the
// finalists decides. A tie goes to the lower index.
var winners = func() (table [64]uint8) {
	for key := range uint8(64) {
		early, late := key&1, key>>1&1
		table[key] = early
		if key>>(2+2*late+early)&1 == 1 {
			table[key] = 2 + late
		}
	}
	return table
}()

// fillPlainly fills every lane's list the slow way, by scoring each remaining candidate at
// each position. It is for slates with scores so close that rounding could make the chains
// give another pick than alloc.Allocator does.
func (b *listBatch) fillPlainly(slate []alloc.Candidate, attention []float64) {
	total, list := b.total, make([]int, 0, len(attention))
	for lane, lambda := range b.lambda[:b.lanes] {
		total, list = b.total, list[:0]
		for _, weight := range attention {
			pick, highest := -1, 0.0
			for i := range slate {
				c := &b.groups[slate[i].Group]
				score := b.links[i].score - float64(lambda*c.edges.Queue(c.served[lane], total))
				if (pick < 0 || score > highest) && !slices.Contains(list, i) {
					pick, highest = i, score
				}
			}
			if list = append(list, pick); lane < len(b.picks) {
				b.picks[lane][b.first+len(list)-1] = int32(pick)
			}
			b.groups[slate[pick].Group].served[lane] += weight
			b.earned[lane] += float64(weight * b.links[pick].reward)
			total += weight
		}
	}
	b.total = total
}
