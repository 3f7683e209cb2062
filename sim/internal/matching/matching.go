// Package matching finds, with every slate known in advance, the most valuable
// way to give each round at most one of its candidates while no item goes past
// its stock. It also gives the items' prices: the duals of their stocks.
//
// That is a transportation problem, solved by shortest augmenting paths in whole
// numbers, so the answer is exact and has the same bits everywhere. The package
// never reads a sequence's rewards, and imports only instance.
package matching

import (
	"github.com/slatewise/slatewise/sim/instance"
)

// None is the pick of a round that is not served.
const None = -1

// unit is what a value of 1 is rounded to. It is a power of ten so that values
// written in decimals tie where their sums do.
const unit = 1e15

// A Matching is a best allocation within stock. It is not safe for concurrent use.
type Matching struct{ market *market }

// Solve maximises the sum of values, which holds a number from 0 to 1 for each of
// s.Items and is read to 15 decimals. Stock has a count of at least 0 for each item.
// Solve reads only the Starts and Items of s, and keeps none of its arguments.
func Solve(s *instance.Sequence, values []float64, stock []int32) Matching {
	// From prices of 0, every round past an item's stock needs a search through all
	// the rounds that hold it. So a large stock is first priced on a sample of the
	// rounds, which leaves few to search for. That changes the time, not the value.
	m := newMarket(s, len(stock))
	for stride := firstStride(s, stock); ; stride /= 2 {
		m.open(s, values, stock, stride)
		m.clear()
		if stride == 1 {
			return Matching{m}
		}
	}
}

// firstStride returns the power of two that brings the mean stock of the items
// that can sell out down to a few units.
func firstStride(s *instance.Sequence, stock []int32) int {
	const few = 4
	offers := make([]int32, len(stock))
	for _, item := range s.Items {
		offers[item]++
	}
	units, scarce := 0, 0
	for item, n := range stock {
		if n < offers[item] {
			units, scarce = units+int(n), scarce+1
		}
	}
	stride := 1
	for scarce > 0 && units/scarce >= 2*few*stride {
		stride *= 2
	}
	return stride
}

// Picks returns, for each round, an index into its slate or None. A round goes
// unserved only if the other rounds take all the stock of its candidates.
func (m Matching) Picks() []int32 {
	picks := make([]int32, len(m.market.picks))
	for t, pick := range m.market.picks {
		picks[t] = pick.index
	}
	return picks
}

// Prices returns the range of each item's dual price. Low is what one more unit of
// the item would add to the best total, and high is what one unit fewer would take
// from it. Both are 0 for an item with stock to spare, or with none to begin with.
//
// At low, at high and at any mixture of the two, every round's pick has the highest
// value less price on its slate. Neither depends on which of several tied matchings
// was found.
func (m Matching) Prices() (low, high []float64) {
	market := m.market
	low, high = make([]float64, market.nothing), make([]float64, market.nothing)
	fall := market.distances(outward, func(i int32) int64 { return market.prices[i] })
	rise := market.distances(inward, func(i int32) int64 {
		if it := &market.items[i]; it.hasRoom() || it.stock == 0 {
			return 0
		}
		return far
	})
	for i, price := range market.prices[:market.nothing] {
		low[i], high[i] = float64(price-fall[i])/unit, float64(price+rise[i])/unit
	}
	return low, high
}
