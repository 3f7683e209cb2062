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
	soldOut := make([]int, len(p.stock)) // by item: in how many lanes
	for t := range s.Rounds() {
		slate = slate[:0]
		for row := s.Starts[t]; row < s.Starts[t+1]; row++ {
			if c, item := &s.Candidates[row], s.Items[row]; soldOut[item] < len(lanes) {
				slate = append(slate, scored{math.Abs(c.Robust(alpha)), p.target[c.Group], int32(c.Group), item, row}) // Abs clears the sign of −0
			}
		}
		for i := range lanes {
			l := &lanes[i]
			if pick := l.choose(slate); pick != None {
				c := &slate[pick]
				l.served[c.group]++
				l.picks, l.welfare = l.picks+1, l.welfare+s.Rewards[c.row]
				if l.left[c.item]--; l.left[c.item] == 0 {
					soldOut[c.item]++
				}
			}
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

// choose returns the lane's pick, or None. It compares the scores as whole numbers
// that order as they do, because those can be selected without a branch.
func (l *stockedLane) choose(slate []scored) int {
	lambda, picks, served, left := l.lambda, l.picks, l.served, l.left
	pick, best := None, int64(math.MinInt64)
	for i := range slate {
		c := &slate[i]
		rank := int64(math.Float64bits(c.score - float64(lambda*(served[c.group]-float64(picks*c.share)))))
		rank ^= rank >> 63 & math.MaxInt64
		if left[c.item] == 0 {
			rank = math.MinInt64
		}
		if rank > best {
			pick, best = i, rank
		}
	}
	return pick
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
