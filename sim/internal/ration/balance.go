package ration

import (
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/portable"
	"github.com/slatewise/slatewise/sim/internal/supply"
)

// Balance is the rule of Mehta, Saberi, Vazirani and Vazirani, "AdWords and
// Generalized Online Matching" (JACM 2007), with FAIR-LA's queue. It picks the highest
//
//	s·(1 − e^(f−1)) − λ·Q(group),
//
// where s is the robust score and f the share of the item's stock that is gone.
type Balance struct {
	queued
	discounts []float64 // 1 − e^(f−1), by item
}

// NewBalance returns a policy for one sequence, whose stock is whole.
func NewBalance(config alloc.Config) (*Balance, error) {
	q, err := newQueued(config)
	return &Balance{queued: q}, err
}

// ChooseInStock implements supply.Policy.
func (b *Balance) ChooseInStock(offer *supply.Offer) (int, error) {
	if b.discounts == nil {
		b.discounts = slices.Repeat([]float64{discount(0)}, len(offer.Stock))
	}
	pick := b.choose(offer, func(robust float64, item int32) float64 { return float64(robust * b.discounts[item]) })
	item := offer.Items[pick]
	b.discounts[item] = discount(float64(offer.Stock[item]-offer.Left[item]+1) / float64(offer.Stock[item]))
	return pick, nil
}

func discount(gone float64) float64 { return 1 - portable.Exp(gone-1) }
