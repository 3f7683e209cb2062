package problem

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/matching"
	"github.com/slatewise/slatewise/sim/internal/supply"
)

// stocked is one pick a round, of items that can sell out. A policy is shown only
// the candidates in stock. A round with none is unserved: it earns 0 and moves no
// queue, so exposure is a share of the picks made.
type stocked struct {
	sequence *instance.Sequence
	target   []float64
	stock    []int32
	// The best matching by reward, and what it earns. No advice or knob moves them.
	best    []int32
	optimum float64
}

func newStocked(sequence *instance.Sequence, target []float64, stock []int32) *stocked {
	p := &stocked{sequence: sequence, target: target, stock: stock, best: matching.Solve(sequence, sequence.Rewards, stock).Picks()}
	for t, pick := range p.best {
		if pick != None {
			p.optimum += sequence.Rewards[sequence.Starts[t]+int(pick)]
		}
	}
	return p
}

func (p *stocked) Optimum() float64 { return p.optimum }

func (p *stocked) Play(policy alloc.Policy) (Outcome, error) {
	s := p.sequence
	choose := func(offer *supply.Offer) (int, error) { return policy.Choose(offer.Slate) }
	reader, mayDecline := policy.(supply.Policy)
	if mayDecline {
		choose = reader.ChooseInStock
	}
	learner, learns := policy.(alloc.Learner)
	offer := &supply.Offer{Stock: p.stock, Left: slices.Clone(p.stock)}
	picks := slices.Repeat([]int32{None}, s.Rounds())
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
			return Outcome{}, fmt.Errorf("round %d: %w", t+1, err)
		}
		picks[t] = offer.Rows[pick] - int32(s.Starts[t])
		offer.Left[offer.Items[pick]]--
	}
	return p.score(picks)
}

// fill makes offer that of round t. Every candidate is written, and the next overwrites
// one that is sold out: a processor could not predict a branch on that.
func (p *stocked) fill(offer *supply.Offer, t int) {
	s := p.sequence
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

func (p *stocked) score(picks []int32) (Outcome, error) {
	ledger, err := alloc.NewLedger(p.target)
	if err != nil {
		return Outcome{}, err
	}
	s, welfare := p.sequence, 0.0
	for t, pick := range picks {
		if pick != None {
			row := s.Starts[t] + int(pick)
			welfare += s.Rewards[row]
			ledger.Record(s.Candidates[row].Group)
		}
	}
	outcome := Outcome{Metrics: p.metrics(welfare, ledger), Picks: picks, Queues: make([]float64, len(p.target))}
	for g := range outcome.Queues {
		outcome.Queues[g] = ledger.Queue(g)
	}
	return outcome, nil
}

func (p *stocked) metrics(welfare float64, ledger *alloc.Ledger) Metrics {
	m := Metrics{Welfare: welfare, CR: 1, Gap: ledger.Gap(), Exposure: make([]float64, len(p.target)), Unserved: float64(p.sequence.Rounds() - ledger.Rounds())}
	if p.optimum > 0 { // a resample may have rewards only for items with no stock
		m.CR = welfare / p.optimum
	}
	for g := range m.Exposure {
		m.Exposure[g] = ledger.Exposure(g)
	}
	return m
}

func (p *stocked) Ceiling(values []float64) (Ceiling, error) {
	picks := p.best
	if !slices.Equal(values, p.sequence.Rewards) {
		picks = matching.Solve(p.sequence, values, p.stock).Picks()
	}
	outcome, err := p.score(picks)
	return stockedCeiling{outcome}, err
}

// A stockedCeiling is the best matching, whatever its gap. With a limit on the gap
// as well, the problem would be a matching no longer.
type stockedCeiling struct{ outcome Outcome }

func (c stockedCeiling) Solve(float64) (Outcome, error) { return c.outcome, nil }

func (stockedCeiling) SmallestGap() float64 { return 0 }
