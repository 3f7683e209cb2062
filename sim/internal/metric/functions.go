package metric

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/problem"
)

// Picks are a play, with the sums that several metrics share.
type Picks struct {
	*problem.Play
	shown []float64
}

// ShownItems returns the attention of each item that had any, in no order.
func (p *Picks) ShownItems() []float64 {
	if p.shown != nil {
		return p.shown
	}
	s := p.Sequence
	byItem := make([]float64, len(s.Names))
	for t := range s.Rounds() {
		shown, attention := p.Round(t)
		items := s.Items[s.Starts[t]:]
		for i, pick := range shown {
			byItem[items[pick]] += attention[i]
		}
	}
	p.shown = byItem[:0]
	for _, attention := range byItem {
		if attention > 0 {
			p.shown = append(p.shown, attention)
		}
	}
	return p.shown
}

func earned(p *Picks) float64 { return p.Earned }

// ndcg leaves out the rounds that can earn nothing.
func ndcg(p *Picks) float64 {
	sum, counted := 0.0, 0
	for t, optimum := range p.Optima() {
		if optimum > 0 {
			sum, counted = sum+p.Earnings(t)/optimum, counted+1
		}
	}
	return sum / float64(max(counted, 1))
}

func unserved(p *Picks) (rounds float64) {
	for t := range p.Sequence.Rounds() {
		if shown, _ := p.Round(t); len(shown) == 0 {
			rounds++
		}
	}
	return rounds
}

// leastServed is NaN if no group has a floor.
func leastServed(shares owed.Shares, exposure []float64) float64 {
	least := math.NaN()
	for g, band := range shares.Bands {
		// JSON has no infinity, which a floor next to 0 could give.
		if served := min(exposure[g]/band.Floor, math.MaxFloat64); band.Floor > 0 && !(served >= least) {
			least = served
		}
	}
	return least
}

func groupGini(shares owed.Shares, exposure []float64) float64 {
	served := make([]float64, 0, len(exposure))
	for g, share := range shares.Target {
		if share > 0 {
			served = append(served, min(exposure[g]/share, 1e200)) // so that their sum is finite
		}
	}
	return gini(served, len(served))
}

func itemGini(p *Picks) float64 { return gini(p.ShownItems(), p.Offered()) }

func coverage(p *Picks) float64 { return float64(len(p.ShownItems())) / float64(p.Offered()) }

// gini returns Σ(2i − n − 1)·xᵢ / (n·Σx) for x sorted upward, where x is values with
// enough zeros to make n. It sorts values. If all are 0 they are equal, and it is 0.
func gini(values []float64, n int) float64 {
	slices.Sort(values)
	weighted, sum, zeros := 0.0, 0.0, n-len(values)
	for i, x := range values {
		weighted, sum = weighted+float64(float64(2*(zeros+i+1)-n-1)*x), sum+x
	}
	if weighted <= 0 { // rounding may leave equal values a hair below
		return 0
	}
	return weighted / (float64(n) * sum)
}

// worstWindow passes over a window in which nothing was shown, as it has no shares.
func worstWindow(p *Picks) (worst float64) {
	const windows = 10
	rounds, served := p.Sequence.Rounds(), make([]float64, len(p.Exposure))
	for i := range windows {
		clear(served)
		if total := p.Serve(served, i*rounds/windows, (i+1)*rounds/windows); total > 0 {
			worst = max(worst, p.Owed.Gap(owed.Exposure(served, total)))
		}
	}
	return worst
}
