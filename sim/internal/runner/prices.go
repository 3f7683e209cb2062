package runner

import (
	"sync"

	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/ration"
)

// A pricesKey is all that decides PRICED-LA's prices on ratings. No seed is part of
// it, so every seed of every run shares them.
type pricesKey struct {
	design generate.Design
	stress generate.Stress
	stock  string
	alpha  float64
}

// Prices returns PRICED-LA's prices at alpha. The stock must be limited.
func (t *Trial) Prices(alpha float64) ration.Prices {
	p := t.plan
	if p.Generator.Log() != nil {
		if known := &t.memo.advised; known.prices == nil || known.pricesAlpha != alpha {
			known.prices, known.pricesAlpha = ration.FromRoundsSoFar(t.Sequence, alpha, t.Terms().Stock), alpha
		}
		return t.memo.advised.prices
	}
	// The cache holds the work rather than its result, so that seeds on other cores
	// wait for it instead of doing it too. Making that cannot fail.
	stress, stock := t.Stress, t.Terms().Stock
	solve, _ := p.prices.load(pricesKey{generate.DesignOf(p.scenario), stress, p.scenario.Stock, alpha}, func() (func() ration.Prices, error) {
		return sync.OnceValue(func() ration.Prices { return ration.FromEarlier(p.Generator.Earlier(stress), alpha, stock) }), nil
	})
	return solve()
}
