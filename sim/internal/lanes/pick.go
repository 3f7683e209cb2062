// Package lanes plays FAIR-LA at many λ in one pass over a sequence. It is the
// fast path behind the frontier, and picks exactly what alloc.Allocator picks.
//
// At one α the robust scores do not depend on λ, and only a group's best
// candidate can win. So each slate is reduced once to its contenders, and every
// λ, in a lane of its own, chooses among those few.
package lanes

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

// width is the most lanes in a batch.
const width = 32

// A row holds one number per lane.
type row [width]float64

// Play returns FAIR-LA's outcome, without its picks, at each of lambdas. The
// sequence must pass Check, and alpha and lambdas be valid for alloc.New.
func Play(s *instance.Sequence, target []float64, alpha float64, lambdas []float64) ([]instance.Outcome, error) {
	outcomes := make([]instance.Outcome, 0, len(lambdas))
	for some := range slices.Chunk(lambdas, width) {
		b := newBatch(s, target, alpha, some)
		b.play()
		for lane := range some {
			ledger, err := b.ledger(lane)
			if err != nil {
				return nil, err
			}
			outcomes = append(outcomes, instance.Outcome{Welfare: b.welfare[lane], Ledger: ledger})
		}
	}
	return outcomes, nil
}

// A batch is FAIR-LA at up to width values of λ, played side by side.
type batch struct {
	lanes           int
	lambda, welfare row
	served          []row // by group, and at least four
	sequence        *instance.Sequence
	target          []float64
	alpha           float64
	// tolerance is more than rounding can move a final score. Two robust scores
	// closer than this may tie once the penalty is subtracted.
	tolerance  float64
	leaders    []leader // by group
	contenders []contender
	four       four
}

// A leader is a group's best candidate in the slate so far. Scores are not
// negative, so their bits order as they do, and whole numbers can be selected
// without a branch.
type leader struct{ bits, index int64 }

type contender struct {
	score, owed, reward float64
	group               int
}

func newBatch(s *instance.Sequence, target []float64, alpha float64, lambdas []float64) *batch {
	b := &batch{
		sequence: s, target: target, alpha: alpha,
		lanes:  len(lambdas),
		served: make([]row, max(len(target), 4)), contenders: make([]contender, 4), leaders: make([]leader, len(target)),
		tolerance: tolerance(lambdas, s.Rounds()),
	}
	copy(b.lambda[:], lambdas)
	b.four.start(target)
	return b
}

// tolerance is more than rounding can move a final score, while no queue is
// beyond longestQueue.
func tolerance(lambdas []float64, longestQueue int) float64 {
	return (2 + float64(slices.Max(lambdas)*float64(longestQueue))) * 0x1p-50
}

func (b *batch) play() {
	s := b.sequence
	for t := range s.Rounds() {
		slate, rewards, count := s.Slate(t), s.Rewards[s.Starts[t]:], 4
		if !b.reduceToFour(slate, rewards, float64(t)) {
			count = b.reduce(slate, rewards, float64(t))
		}
		if count <= 4 {
			b.chooseOfFour((*[4]contender)(b.contenders))
		} else {
			b.choose(b.contenders[:count])
		}
	}
}

func (b *batch) ledger(lane int) (*alloc.Ledger, error) {
	ledger, err := alloc.NewLedger(b.target)
	if err != nil {
		return nil, err
	}
	served := make([]int, len(b.target))
	for g := range served {
		served[g] = int(b.served[g][lane])
	}
	return ledger, ledger.Restore(served)
}

// reduce lists, in the slate's order, the candidates that can win: each group's
// first best, or all if rounding might let another tie with one of those. It
// pads the list to four with losers.
func (b *batch) reduce(slate []alloc.Candidate, rewards []float64, round float64) (count int) {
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
		if lead := math.Abs(score - math.Float64frombits(uint64(bits))); lead < b.tolerance && lead > 0 {
			nearTie = true
		}
		if own := int64(math.Float64bits(score)); own > bits {
			bits, index = own, int64(i)
		}
		l.bits, l.index = bits, index
	}
	for i := range slate {
		c := &slate[i]
		contenders[count] = contender{c.Robust(b.alpha), float64(round * b.target[c.Group]), rewards[i], c.Group}
		count += bit(leaders[c.Group].index == int64(i)) | bit(nearTie)
	}
	for i := count; i < 4; i++ {
		contenders[i] = contender{score: math.Inf(-1)}
	}
	return count
}

func (b *batch) choose(contenders []contender) {
	for lane, lambda := range b.lambda[:b.lanes] {
		pick, best := 0, math.Inf(-1)
		for i := range contenders {
			c := &contenders[i]
			if score := c.score - float64(lambda*(b.served[c.group][lane]-c.owed)); score > best {
				pick, best = i, score
			}
		}
		b.served[contenders[pick].group][lane]++
		b.welfare[lane] += contenders[pick].reward
	}
}
