package problem

import (
	"github.com/slatewise/slatewise/sim/internal/lanes"
	"github.com/slatewise/slatewise/sim/internal/owed"
)

// None is the pick of an empty position, or of an unserved round.
const None = lanes.None

// A TradeOff is what a frontier draws. It is all that can be had without the picks.
type TradeOff struct {
	Welfare  float64 // W
	Earned   float64 // W / OPT, or what Traits.Measure names
	Gap      float64
	Exposure []float64 // by group
}

// A Play is what one policy showed in each round of a problem.
type Play struct {
	*Problem
	TradeOff
	// Picks has, for each round and position, an index into the round's slate, or
	// None. It is nil for a ceiling that is a random mixture of lists.
	Picks []int32
	// DualityGap, for such a ceiling, is how far from the best it is certified to be.
	DualityGap float64

	mixture []float64 // by candidate: the attention that it can expect
	whole   []int32   // 0, 1, 2 and so on, for the longest slate
}

// Round returns the candidates that round t showed, as indexes into its slate, and the
// attention that each drew. In a mixture that is an expectation, and may be 0.
func (p *Play) Round(t int) (shown []int32, attention []float64) {
	if p.Picks == nil {
		from, to := p.Sequence.Starts[t], p.Sequence.Starts[t+1]
		return p.whole[:to-from], p.mixture[from:to]
	}
	shown = p.Picks[t*p.Positions:][:p.Positions]
	for len(shown) > 0 && shown[len(shown)-1] == None {
		shown = shown[:len(shown)-1]
	}
	return shown, p.Attention
}

// Earnings returns what round t earned.
func (p *Play) Earnings(t int) (earned float64) {
	shown, attention := p.Round(t)
	rewards := p.Sequence.Rewards[p.Sequence.Starts[t]:]
	for i, pick := range shown {
		earned += float64(attention[i] * rewards[pick])
	}
	if p.Picks == nil {
		return snapTo(p.Optima()[t], earned)
	}
	return earned
}

// Serve adds to served the attention that each group had in rounds from to to−1, and
// returns its total.
func (p *Play) Serve(served []float64, from, to int) (total float64) {
	for t := from; t < to; t++ {
		shown, attention := p.Round(t)
		slate := p.Sequence.Slate(t)
		for i, pick := range shown {
			served[slate[pick].Group] += attention[i]
			total += attention[i]
		}
	}
	return total
}

func (p *Play) totals() lanes.Totals {
	totals := lanes.Totals{Served: make([]float64, len(p.Owed.Bands))}
	totals.Attention = p.Serve(totals.Served, 0, p.Sequence.Rounds())
	for t := range p.Sequence.Rounds() {
		totals.Welfare += p.Earnings(t)
	}
	return totals
}

func (p *Problem) playOf(picks []int32) *Play {
	play := &Play{Problem: p, Picks: picks}
	play.TradeOff = p.tradeOff(play.totals())
	return play
}

// tradeOff takes over totals.Served.
func (p *Problem) tradeOff(totals lanes.Totals) TradeOff {
	t := TradeOff{Welfare: totals.Welfare, Earned: 1, Exposure: owed.Exposure(totals.Served, totals.Attention)}
	if t.Gap = p.Owed.Gap(t.Exposure); p.Optimum > 0 { // a resample may have rewards only for items with no stock
		t.Earned = totals.Welfare / p.Optimum
	}
	if p.record.terms.Fitted { // the luck of a few heavy rounds can outweigh a small baseline
		t.Earned = max(t.Earned, 0)
	}
	return t
}
