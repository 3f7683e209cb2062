package problem

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/lanes"
	"github.com/slatewise/slatewise/sim/internal/matching"
	"github.com/slatewise/slatewise/sim/internal/supply"
)

// stocked is one pick a round, of items that can sell out. A policy is shown only
// the candidates in stock. A round with none is unserved: it earns 0 and moves no
// queue, so exposure is a share of the picks made.
type stocked struct {
	*Problem
	stock []int32
	best  []int32 // the best matching by reward, which no advice or knob moves
}

func newStocked(p *Problem, stock []int32) *stocked {
	return &stocked{p, stock, matching.Solve(p.Sequence, p.Sequence.Rewards, stock).Picks()}
}

func (p *stocked) optimum() float64 { return p.playOf(p.best).Welfare }

func (p *stocked) playFair(fair lanes.Fair) []lanes.Totals {
	return fair.PickInStock(p.Sequence, p.stock)
}

func (p *stocked) play(policy alloc.Policy) (*Play, error) {
	s := p.Sequence
	choose := func(offer *supply.Offer) (int, error) { return policy.Choose(offer.Slate) }
	reader, mayDecline := policy.(supply.Policy)
	if mayDecline {
		choose = reader.ChooseInStock
	}
	learner, learns := policy.(alloc.Learner)
	offer := &supply.Offer{Stock: p.stock, Left: slices.Clone(p.stock)}
	picks := p.noPicks()
	for t := range picks {
		if p.fill(offer, t); len(offer.Slate) == 0 {
			continue
		}
		pick, err := choose(offer)
		switch {
		case err != nil:
		case mayDecline && pick == supply.None:
			continue
		case pick < 0 || pick >= len(offer.Slate):
			err = fmt.Errorf("picked candidate %d of the %d in stock", pick, len(offer.Slate))
		case learns:
			err = learner.Observe(s.Rewards[offer.Rows[pick]])
		}
		if err != nil {
			return nil, fmt.Errorf("round %d: %w", t+1, err)
		}
		picks[t] = offer.Rows[pick] - int32(s.Starts[t])
		offer.Left[offer.Items[pick]]--
	}
	return p.playOf(picks), nil
}

// fill makes offer that of round t. Every candidate is written, and the next overwrites
// one that is sold out: a processor could not predict a branch on that.
func (p *stocked) fill(offer *supply.Offer, t int) {
	s := p.Sequence
	first, all, left := s.Starts[t], s.Slate(t), offer.Left
	if cap(offer.Slate) < len(all) {
		offer.Slate, offer.Rows, offer.Items = make([]alloc.Candidate, len(all)), make([]int32, len(all)), make([]int32, len(all))
	}
	slate, rows, items, count := offer.Slate[:len(all)], offer.Rows[:len(all)], offer.Items[:len(all)], 0
	for i, item := range s.Items[first:][:len(all)] {
		slate[count], rows[count], items[count] = all[i], int32(first+i), item
		count += int(min(left[item], 1))
	}
	offer.Round, offer.Slate, offer.Rows, offer.Items = t, slate[:count], rows[:count], items[:count]
}

func (p *stocked) ceiling(values []float64) (Ceiling, error) {
	picks := p.best
	if !slices.Equal(values, p.Sequence.Rewards) {
		picks = matching.Solve(p.Sequence, values, p.stock).Picks()
	}
	return stockedCeiling{p.playOf(picks)}, nil
}

// A stockedCeiling is the best matching, whatever its gap. With a limit on the gap
// as well, the problem would be a matching no longer.
type stockedCeiling struct{ play *Play }

func (c stockedCeiling) Solve(float64) (*Play, error) { return c.play, nil }

func (stockedCeiling) SmallestGap() float64 { return 0 }
