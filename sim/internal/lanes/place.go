package lanes

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
)

// place fills one position, of the given weight, in every lane. It finds each lane's
// best chain as batch.choose does. Only a tie needs a second look, to see which of the
// candidates is listed first.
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

// best returns the chain whose head scores highest in lane, and among equals
// the one listed first.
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

// take puts the head of c in lane's list.
func (b *listBatch) take(c *chain, lane int, weight float64) {
	taken := &b.links[c.head[lane]]
	b.taken[lane] = c.head[lane]
	c.served[lane] += weight
	b.earned[lane] += float64(weight * taken.reward)
	c.head[lane], c.score[lane] = taken.next, b.links[taken.next].score
}

// placeOfFour is place for four groups, with a table in place of branches.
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

// winners plays out a knock-out for each key of six comparisons: 0 against 1, 2
// against 3, then the final. A later contender wins only by scoring more.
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

// fillPlainly is fill without the chains: it scores every candidate that is left.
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
