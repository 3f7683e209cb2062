package lanes

import (
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
)

// This file is the usual case, of at most four groups. It avoids branches that a
// processor could not predict: Go compiles a choice between two whole numbers without
// one. The masks on indexes change no value, but spare the bounds checks.

// longest is the longest slate that reduceToFour takes.
const longest = 60

// four is what reduceToFour and chooseOfFour work in.
type four struct {
	target [4]float64
	// scores has the slate's robust scores, then for each group a stand-in that
	// loses to any candidate.
	scores [longest + 4]float64
	picks  [width]int
}

func (f *four) start(target []float64) {
	copy(f.target[:], target)
	for i := longest; i < len(f.scores); i++ {
		f.scores[i] = math.Inf(-1)
	}
}

// reduceToFour is reduce with a contender for each group, if that is possible.
func (b *batch) reduceToFour(slate []alloc.Candidate, rewards []float64, round float64) (ok bool) {
	if len(b.target) > 4 || len(slate) > longest {
		return false
	}
	f, alpha, tolerance := &b.four, b.alpha, b.tolerance
	leaders := [4]int{longest, longest + 1, longest + 2, longest + 3}
	for i := range slate {
		c := &slate[i]
		g := c.Group & 3
		score, leader := c.Robust(alpha), leaders[g]
		lead := score - f.scores[leader&63]
		f.scores[i&63] = score
		if lead > 0 {
			leader = i
		}
		leaders[g] = leader
		if math.Abs(lead) < tolerance && lead > 0 { // the rare condition first
			return false
		}
	}

	// A leader's place among the contenders is the number listed before it.
	i, j, k, l := leaders[0], leaders[1], leaders[2], leaders[3]
	ij, ik, il, jk, jl, kl := bit(i < j), bit(i < k), bit(i < l), bit(j < k), bit(j < l), bit(k < l)
	out, last := (*[4]contender)(b.contenders), len(slate)-1
	out[(3-ij-ik-il)&3] = contender{f.scores[i&63], float64(round * f.target[0]), rewards[min(i, last)], 0}
	out[(2+ij-jk-jl)&3] = contender{f.scores[j&63], float64(round * f.target[1]), rewards[min(j, last)], 1}
	out[(1+ik+jk-kl)&3] = contender{f.scores[k&63], float64(round * f.target[2]), rewards[min(k, last)], 2}
	out[(il+jl+kl)&3] = contender{f.scores[l&63], float64(round * f.target[3]), rewards[min(l, last)], 3}
	return true
}

// chooseOfFour is choose as a knock-out: 0 against 1, 2 against 3, then the final.
// A later contender wins only by scoring more.
//
// The picks are recorded in a second loop. In one loop, a lane's loads may have to
// wait until the lane before it knows where it will store.
func (b *batch) chooseOfFour(c *[4]contender) {
	served0, served1, served2, served3 := &b.served[c[0].group], &b.served[c[1].group], &b.served[c[2].group], &b.served[c[3].group]
	score0, score1, score2, score3 := c[0].score, c[1].score, c[2].score, c[3].score
	owed0, owed1, owed2, owed3 := c[0].owed, c[1].owed, c[2].owed, c[3].owed
	served, lanes := [4]*row{served0, served1, served2, served3}, min(b.lanes, width)
	var final [4]float64
	for lane := range lanes {
		lambda := b.lambda[lane]
		s0 := score0 - float64(lambda*(served0[lane]-owed0))
		s1 := score1 - float64(lambda*(served1[lane]-owed1))
		s2 := score2 - float64(lambda*(served2[lane]-owed2))
		s3 := score3 - float64(lambda*(served3[lane]-owed3))
		final[0], final[1], final[2], final[3] = s0, s1, s2, s3
		pick, late := bit(s1 > s0)&1, 2+bit(s3 > s2)&1
		if final[late] > final[pick] {
			pick = late
		}
		b.four.picks[lane] = pick
	}
	for lane := range lanes {
		pick := b.four.picks[lane] & 3
		served[pick][lane]++
		b.welfare[lane] += c[pick].reward
	}
}

func bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
