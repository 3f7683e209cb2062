package problem

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
)

// A stockedLane is FAIR-LA at one λ, with a stock of its own.
type stockedLane struct {
	lambda, welfare, picks float64
	served                 []float64 // by group
	left                   []int32   // by item
}

// A scored is a candidate with its robust score, which no λ changes.
type scored struct {
	score       float64
	share       float64 // its group's target
	group, item int32
	row         int
}

// PlayFair scores each slate once, and lets every λ choose from it. It picks
// exactly what alloc.Allocator picks.
func (p *stocked) PlayFair(alpha float64, lambdas []float64) ([]Metrics, error) {
	if len(lambdas) == 0 {
		return nil, nil
	}
	lanes := make([]stockedLane, len(lambdas))
	for i, lambda := range lambdas {
		lanes[i] = stockedLane{lambda: lambda, served: make([]float64, len(p.target)), left: slices.Clone(p.stock)}
	}
	s := p.sequence
	var slate []scored
	for t := range s.Rounds() {
		slate = slate[:0]
		for row := s.Starts[t]; row < s.Starts[t+1]; row++ {
			c := &s.Candidates[row]
			slate = append(slate, scored{c.Robust(alpha), p.target[c.Group], int32(c.Group), s.Items[row], row})
		}
		for i := range lanes {
			lanes[i].choose(slate, s.Rewards)
		}
	}
	metrics := make([]Metrics, len(lanes))
	for i := range lanes {
		ledger, err := lanes[i].ledger(p.target)
		if err != nil {
			return nil, err
		}
		metrics[i] = p.metrics(lanes[i].welfare, ledger)
	}
	return metrics, nil
}

func (l *stockedLane) choose(slate []scored, rewards []float64) {
	lambda, picks, served, left := l.lambda, l.picks, l.served, l.left
	pick, best := None, math.Inf(-1)
	for i := range slate {
		c := &slate[i]
		if score := c.score - float64(lambda*(served[c.group]-float64(picks*c.share))); score > best && left[c.item] > 0 {
			pick, best = i, score
		}
	}
	if pick != None {
		c := &slate[pick]
		served[c.group]++
		left[c.item]--
		l.picks, l.welfare = picks+1, l.welfare+rewards[c.row]
	}
}

func (l *stockedLane) ledger(target []float64) (*alloc.Ledger, error) {
	ledger, err := alloc.NewLedger(target)
	if err != nil {
		return nil, err
	}
	served := make([]int, len(l.served))
	for g, n := range l.served {
		served[g] = int(n)
	}
	return ledger, ledger.Restore(served)
}
