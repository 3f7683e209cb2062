package lanes

import (
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
)

// This file is the usual case, of at most four groups. It avoids branches: a
// processor cannot predict these, and in wasm Go sends each one through a jump
// table. The masks on indexes change no value, but spare the bounds checks.

// longest is the longest slate that reduceToFour takes.
const longest = 60

// four is what reduceToFour works in.
type four struct {
	target [4]float64
	// scores has the slate's robust scores, then for each group a stand-in that
	// loses to any candidate.
	scores [longest + 4]float64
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
	leaders, nearTie := [4]int{longest, longest + 1, longest + 2, longest + 3}, 0
	for i := range slate {
		c := &slate[i]
		score, leader := c.Robust(alpha), leaders[c.Group&3]
		lead := score - f.scores[leader&63]
		f.scores[i&63] = score
		ahead := bit(lead > 0)
		nearTie |= ahead & bit(lead < tolerance)
		leaders[c.Group&3] = leader + (i-leader)*ahead
	}
	if nearTie != 0 {
		return false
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

// chooseOfFour is choose without branches, which a processor could not predict:
// the six comparisons among four scores index a table of winners.
func (b *batch) chooseOfFour(c *[4]contender) {
	served0, served1, served2, served3 := &b.served[c[0].group], &b.served[c[1].group], &b.served[c[2].group], &b.served[c[3].group]
	served := [4]*row{served0, served1, served2, served3}
	for lane := range b.lanes {
		lane &= width - 1
		lambda := b.lambda[lane]
		s0 := c[0].score - float64(lambda*(served0[lane]-c[0].owed))
		s1 := c[1].score - float64(lambda*(served1[lane]-c[1].owed))
		s2 := c[2].score - float64(lambda*(served2[lane]-c[2].owed))
		s3 := c[3].score - float64(lambda*(served3[lane]-c[3].owed))
		key := bit(s1 > s0) | bit(s3 > s2)<<1 | bit(s2 > s0)<<2 | bit(s2 > s1)<<3 | bit(s3 > s0)<<4 | bit(s3 > s1)<<5
		pick := winners[key&63] & 3
		served[pick][lane]++
		b.welfare[lane] += c[pick].reward
	}
}

// winners plays out a knock-out for each key: 0 against 1, 2 against 3, then
// the final. A later contender wins only by scoring more.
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

func bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
