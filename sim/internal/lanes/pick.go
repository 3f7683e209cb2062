package lanes

import (
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/owed"
)

// Pick returns the totals of alloc.Allocator's Choose at each λ.
func (f Fair) Pick(s *instance.Sequence) []Totals {
	return f.inBatches(func(f Fair, totals []Totals) {
		b, played := newBatch(f, s.Rounds()+f.Again), 0
		for _, rounds := range f.laps(s.Rounds()) {
			b.play(s, rounds, played, f.Picks)
			played += rounds
		}
		for lane := range totals {
			totals[lane].Welfare, totals[lane].Attention = b.welfare[lane], float64(played)
			for g := range f.Edges {
				totals[lane].Served[g] = b.served[g][lane]
			}
		}
	})
}

// A batch is FAIR-LA at up to width values of λ, played side by side.
type batch struct {
	lanes           int
	lambda, welfare row
	picks           [width]int   // in the latest round: an index into contenders
	served          []row        // by group, and at least four
	edges           []alloc.Band // likewise
	exact           bool         // each of edges is one share
	groups          int
	alpha, rounding float64
	leaders         []leader // by group
	contenders      []contender
	// scores is used by reduceToFour. It holds the slate's robust scores, and ends with a
	// score of −∞ for each group, which is the group's leader until it has a candidate.
	scores [longest + 4]float64
}

// A leader is a group's best candidate in the slate so far. Its score is kept as bits. No
// score is negative, so comparing the bits compares the scores, and Go can choose between
// two integers without a branch.
type leader struct{ bits, index int64 }

type contender struct {
	score, reward float64
	group, index  int // its index is in the slate
}

func newBatch(f Fair, rounds int) *batch {
	groups := len(f.Edges)
	b := &batch{
		lanes: len(f.Lambdas), alpha: f.Alpha, rounding: f.rounding(rounds), exact: owed.Exact(f.Edges), groups: groups,
		served: make([]row, max(groups, 4)), edges: make([]alloc.Band, max(groups, 4)),
		contenders: make([]contender, 4), leaders: make([]leader, groups),
	}
	copy(b.lambda[:], f.Lambdas)
	copy(b.edges, f.Edges)
	for i := longest; i < len(b.scores); i++ {
		b.scores[i] = math.Inf(-1)
	}
	return b
}

// play plays the first so many rounds of s, after others have been played before.
func (b *batch) play(s *instance.Sequence, rounds, before int, picks [][]int32) {
	for t := range rounds {
		slate, rewards, count := s.Slate(t), s.Rewards[s.Starts[t]:], 4
		if !b.reduceToFour(slate, rewards) {
			count = b.reduce(slate, rewards)
		}
		if count <= 4 {
			b.chooseOfFour((*[4]contender)(b.contenders), float64(before+t))
		} else {
			b.choose(b.contenders[:count], float64(before+t))
		}
		for lane := range picks {
			picks[lane][t] = int32(b.contenders[b.picks[lane]].index)
		}
	}
}

// reduce lists the candidates that can win at some λ, in the slate's order. Usually that
// is each group's best, and among equals the first. If two scores in a group are so close
// that rounding could make them tie, it lists every candidate. A list of fewer than four
// is padded with scores of −∞.
func (b *batch) reduce(slate []alloc.Candidate, rewards []float64) (count int) {
	if len(b.contenders) < len(slate)+4 {
		b.contenders = make([]contender, len(slate)+4)
	}
	leaders, contenders := b.leaders, b.contenders
	for i := range slate {
		leaders[slate[i].Group] = leader{bits: -1}
	}
	nearTie := false
	for i := range slate {
		c := &slate[i]
		score, l := math.Abs(c.Robust(b.alpha)), &leaders[c.Group] // Abs clears the sign of −0
		bits, index := l.bits, l.index
		if lead := math.Abs(score - math.Float64frombits(uint64(bits))); lead < b.rounding && lead > 0 {
			nearTie = true
		}
		if own := int64(math.Float64bits(score)); own > bits {
			bits, index = own, int64(i)
		}
		l.bits, l.index = bits, index
	}
	for i := range slate {
		c := &slate[i]
		contenders[count] = contender{c.Robust(b.alpha), rewards[i], c.Group, i}
		count += bit(leaders[c.Group].index == int64(i)) | bit(nearTie)
	}
	for i := count; i < 4; i++ {
		contenders[i] = contender{score: math.Inf(-1)}
	}
	return count
}

// choose picks the best contender in every lane, and among equals the first. Rounds is how
// many have been played. The outer loop is over the contenders, so that each group's
// counts and band are looked up once for all the lanes.
func (b *batch) choose(contenders []contender, rounds float64) {
	// leaders[lane][1] holds the lane's best so far. A contender that loses is written to
	// leaders[lane][0], which is never read. This avoids a branch that a processor could
	// not predict.
	var leaders [width][2]struct {
		score float64
		pick  int
	}
	lanes := min(b.lanes, width)
	for lane := range lanes {
		leaders[lane][1].score = math.Inf(-1)
	}
	for i := range contenders {
		c := &contenders[i]
		served, owed := &b.served[c.group], inAmounts(b.edges[c.group], rounds)
		for lane := range lanes {
			score := c.score - float64(b.lambda[lane]*owed.Queue(served[lane], 1))
			to := &leaders[lane][bit(score > leaders[lane][1].score)&1]
			to.score, to.pick = score, i
		}
	}
	for lane := range lanes {
		pick := leaders[lane][1].pick
		b.picks[lane] = pick
		b.served[contenders[pick].group][lane]++
		b.welfare[lane] += contenders[pick].reward
	}
}
