package lanes

import (
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
)

// This file speeds up the usual case, in which there are at most four groups. It avoids
// branches that a processor could not predict, by relying on Go to compile a choice
// between two integers without one. Masks such as &3 never change an index, but they let
// the compiler drop its bounds check.

// longest is the longest slate that reduceToFour takes.
const longest = 60

// reduceToFour is a faster reduce that lists one contender for each of four groups. It
// reports false if there are more groups, if the slate is too long, or if two scores in a
// group nearly tie. The caller must then use reduce.
func (b *batch) reduceToFour(slate []alloc.Candidate, rewards []float64) (ok bool) {
	if b.groups > 4 || len(slate) > longest {
		return false
	}
	alpha, rounding := b.alpha, b.rounding
	leaders := [4]int{longest, longest + 1, longest + 2, longest + 3}
	for i := range slate {
		c := &slate[i]
		g := c.Group & 3
		score, leader := c.Robust(alpha), leaders[g]
		lead := score - b.scores[leader&63]
		b.scores[i&63] = score
		if lead > 0 {
			leader = i
		}
		leaders[g] = leader
		if math.Abs(lead) < rounding && lead > 0 { // the rare condition first
			return false
		}
	}

	// The contenders must be in the slate's order, so each leader's place is the number of
	// leaders that the slate lists before it.
	i, j, k, l := leaders[0], leaders[1], leaders[2], leaders[3]
	ij, ik, il, jk, jl, kl := bit(i < j), bit(i < k), bit(i < l), bit(j < k), bit(j < l), bit(k < l)
	out, last := (*[4]contender)(b.contenders), len(slate)-1
	out[(3-ij-ik-il)&3] = contender{b.scores[i&63], rewards[min(i, last)], 0, i}
	out[(2+ij-jk-jl)&3] = contender{b.scores[j&63], rewards[min(j, last)], 1, j}
	out[(1+ik+jk-kl)&3] = contender{b.scores[k&63], rewards[min(k, last)], 2, k}
	out[(il+jl+kl)&3] = contender{b.scores[l&63], rewards[min(l, last)], 3, l}
	return true
}

// chooseOfFour is choose for four contenders.
//
// The picks are recorded in a second loop. In one loop, a lane's loads may have to
// wait until the lane before it knows where it will store.
func (b *batch) chooseOfFour(c *[4]contender, rounds float64) {
	served0, served1, served2, served3 := &b.served[c[0].group], &b.served[c[1].group], &b.served[c[2].group], &b.served[c[3].group]
	score0, score1, score2, score3 := c[0].score, c[1].score, c[2].score, c[3].score
	owed0, owed1 := inAmounts(b.edges[c[0].group], rounds), inAmounts(b.edges[c[1].group], rounds)
	owed2, owed3 := inAmounts(b.edges[c[2].group], rounds), inAmounts(b.edges[c[3].group], rounds)
	served, lanes := [4]*row{served0, served1, served2, served3}, min(b.lanes, width)
	var final [4]float64
	if b.exact { // a loop of its own, so that bands cost nothing to those who set none
		for lane := range lanes {
			lambda := b.lambda[lane]
			b.picks[lane] = knockOut(&final,
				score0-float64(lambda*(served0[lane]-owed0.Floor)), score1-float64(lambda*(served1[lane]-owed1.Floor)),
				score2-float64(lambda*(served2[lane]-owed2.Floor)), score3-float64(lambda*(served3[lane]-owed3.Floor)))
		}
	} else {
		for lane := range lanes {
			lambda := b.lambda[lane]
			b.picks[lane] = knockOut(&final,
				score0-float64(lambda*owed0.Queue(served0[lane], 1)), score1-float64(lambda*owed1.Queue(served1[lane], 1)),
				score2-float64(lambda*owed2.Queue(served2[lane], 1)), score3-float64(lambda*owed3.Queue(served3[lane], 1)))
		}
	}
	for lane := range lanes {
		pick := b.picks[lane] & 3
		served[pick][lane]++
		b.welfare[lane] += c[pick].reward
	}
}

// knockOut returns the index of the first highest score: it sets 0 against 1 and 2
// against 3, and then the two winners against each other. It overwrites scores.
func knockOut(scores *[4]float64, s0, s1, s2, s3 float64) int {
	scores[0], scores[1], scores[2], scores[3] = s0, s1, s2, s3
	pick, late := bit(s1 > s0)&1, 2+bit(s3 > s2)&1
	if scores[late] > scores[pick] {
		pick = late
	}
	return pick
}

func bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
