package ration

import (
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/matching"
	"github.com/slatewise/slatewise/sim/internal/supply"
)

// Priced is PRICED-LA. It picks the highest s − price(item) − λ·Q(group), where s is
// the robust score. A price is what a unit of the item is expected to be worth to a
// later round. It is advice about demand, and can be wrong like any other.
type Priced struct {
	queued
	prices Prices
}

// NewPriced returns a policy for one sequence.
func NewPriced(config alloc.Config, prices Prices) (*Priced, error) {
	q, err := newQueued(config)
	return &Priced{q, prices}, err
}

// ChooseInStock implements supply.Policy.
func (p *Priced) ChooseInStock(offer *supply.Offer) (int, error) {
	prices := p.prices.At(offer.Round)
	return p.choose(offer, func(robust float64, item int32) float64 { return robust - prices[item] }), nil
}

// Prices are the items' prices through a run. They do not depend on its picks, so
// one set serves every λ.
type Prices []priceList

// A priceList holds from one round until the next list's.
type priceList struct {
	from   int
	byItem []float64
}

// At returns each item's price in a round, counted from 0. The caller must not
// change them.
func (p Prices) At(round int) []float64 {
	at := len(p) - 1
	for p[at].from > round {
		at--
	}
	return p[at].byItem
}

// FromEarlier prices a whole run by an earlier sequence of the same length.
func FromEarlier(earlier *instance.Sequence, alpha float64, stock []int32) Prices {
	return Prices{{0, duals(scored(earlier, alpha, earlier.Rounds()), stock)}}
}

// FromRoundsSoFar prices a sequence by its own past, as in Agrawal, Wang and Ye, "A
// Dynamic Near-Optimal Algorithm for Online Linear Programming" (2014). Prices start
// at 0 and are set again after 1/16, 1/8, 1/4 and 1/2 of the rounds.
//
// A part of the rounds would find the whole stock plentiful, and a stock of 1 cannot
// be scaled down to match. So the rounds so far are repeated to the sequence's length.
func FromRoundsSoFar(s *instance.Sequence, alpha float64, stock []int32) Prices {
	prices := Prices{{0, make([]float64, len(stock))}}
	for part := 16; part > 1; part /= 2 {
		if seen := s.Rounds() / part; seen > 0 {
			prices = append(prices, priceList{seen, duals(scored(s.Span(0, seen), alpha, s.Rounds()), stock)})
		}
	}
	return prices
}

// A demand is all that prices are set by: the items of each slate, and their scores. It
// takes a fifth of a whole sequence's memory.
type demand struct {
	slates *instance.Sequence // its Starts and Items alone
	scores []float64
}

// scored returns the slates of past, over and over for this many rounds.
func scored(past *instance.Sequence, alpha float64, rounds int) demand {
	size := len(past.Items)*(rounds/past.Rounds()) + past.Starts[rounds%past.Rounds()]
	s, scores := &instance.Sequence{Starts: make([]int, 1, rounds+1), Items: make([]int32, 0, size)}, make([]float64, 0, size)
	for t := range rounds {
		for row := past.Starts[t%past.Rounds()]; row < past.Starts[t%past.Rounds()+1]; row++ {
			s.Items, scores = append(s.Items, past.Items[row]), append(scores, past.Candidates[row].Robust(alpha))
		}
		s.Starts = append(s.Starts, len(s.Items))
	}
	return demand{s, scores}
}

// duals returns the prices of PLANNER's matching on d. Of the many that are optimal it
// takes the middle: halfway between what one more unit of an item would add, and what
// one fewer would cost. At either end some round is indifferent between its pick and
// another, and the order of its slate would decide.
func duals(d demand, stock []int32) []float64 {
	prices, high := matching.Solve(d.slates, d.scores, stock).Prices()
	for item, low := range prices {
		prices[item] = (low + high[item]) / 2
	}
	return prices
}
