package lanes

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

// A stockedLane is FAIR-LA at one λ, with a stock of its own.
type stockedLane struct {
	Totals
	lambda float64
	left   []int32 // by item
}

// A scored is a candidate with its robust score, which no λ changes.
type scored struct {
	score       float64
	edges       alloc.Band // its group's
	group, item int32
	row         int
}

// PickInStock returns, at each λ, the totals of alloc.Allocator's Choose among the
// candidates that are not sold out. A group's best may be sold out in some lanes, so
// the lanes share only the scores.
func (f Fair) PickInStock(s *instance.Sequence, stock []int32) []Totals {
	return f.inBatches(func(f Fair, totals []Totals) {
		lanes := make([]stockedLane, len(totals))
		for i, lambda := range f.Lambdas {
			lanes[i] = stockedLane{totals[i], lambda, slices.Clone(stock)}
		}
		f.playInStock(s, lanes)
		for i := range lanes {
			totals[i] = lanes[i].Totals
		}
	})
}

func (f Fair) playInStock(s *instance.Sequence, lanes []stockedLane) {
	var slate []scored
	soldOut := make([]int, len(lanes[0].left)) // by item: in how many lanes
	for t := range s.Rounds() {
		slate = slate[:0]
		for row := s.Starts[t]; row < s.Starts[t+1]; row++ {
			if c, item := &s.Candidates[row], s.Items[row]; soldOut[item] < len(lanes) {
				slate = append(slate, scored{math.Abs(c.Robust(f.Alpha)), f.Edges[c.Group], int32(c.Group), item, row}) // Abs clears the sign of −0
			}
		}
		for i := range lanes {
			l := &lanes[i]
			pick := l.choose(slate)
			if pick == None {
				continue
			}
			c := &slate[pick]
			l.Served[c.group]++
			l.Attention, l.Welfare = l.Attention+1, l.Welfare+s.Rewards[c.row]
			if l.left[c.item]--; l.left[c.item] == 0 {
				soldOut[c.item]++
			}
			if i < len(f.Picks) {
				f.Picks[i][t] = int32(c.row - s.Starts[t])
			}
		}
	}
}

// choose returns the lane's pick, or None if every candidate is sold out. It turns each
// score into an integer with the same order, because Go can choose between two integers
// without a branch.
func (l *stockedLane) choose(slate []scored) int {
	lambda, picks, served, left := l.lambda, l.Attention, l.Served, l.left
	pick, best := None, int64(math.MinInt64)
	for i := range slate {
		c := &slate[i]
		rank := int64(math.Float64bits(c.score - float64(lambda*c.edges.Queue(served[c.group], picks))))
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
