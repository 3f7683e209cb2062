package doubt

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/instance"
)

const (
	mostShown = 10 // the longest list that a logger is thought to show
	bands     = 16 // of equal width, across the range of the advice
)

// unshownAsZero looks for a logger that showed the top k of each slate by some
// score or by row order, and whose other candidates were given a reward of 0.
// The sign is that the top k hold three quarters of the reward, while the rest
// earn under an eighth of what their advice implies.
func unshownAsZero(log *instance.Sequence) []string {
	low, high := scores[0].span(log)
	band := func(advice float64) int {
		if advice == high {
			return bands - 1
		}
		return min(int((advice-low)/(high-low)*bands), bands-1)
	}
	var orders []score
	for _, s := range scores {
		if low, high := s.span(log); low < high {
			orders = append(orders, score{"with the highest " + s.name, s.of})
		}
	}
	orders = append(orders,
		score{"listed first", func(_ *instance.Sequence, row int) float64 { return -float64(row) }},
		score{"listed last", func(_ *instance.Sequence, row int) float64 { return float64(row) }})
	for _, order := range orders {
		ranks := tallyRanks(log, order, band)
		for k := 1; k <= mostShown; k++ {
			if share, ok := ranks.endAt(k); ok {
				shown := "candidate"
				if k > 1 {
					shown = fmt.Sprintf("%d candidates", k)
				}
				return []string{fmt.Sprintf("Unshown items seem to be counted as 0: %.0f%% of the reward falls on the %s %s in each round, "+
					"though the advice expects plenty elsewhere. That flatters any policy that picks as the logger did and overstates the cost of "+
					"fairness. Load it as a production log: add a column named shown, with 1 for the item shown in each round, "+
					"and one named propensity, with the chance that it had.", 100*share, shown, order.name)}
			}
		}
	}
	return nil
}

// A tally sums over some candidates.
type tally struct{ reward, advice, earners float64 }

func (t *tally) add(u tally) {
	t.reward += u.reward
	t.advice += u.advice
	t.earners += u.earners
}

// A ranking holds a tally for each rank and band of advice. Its last rank
// stands for all the lower ones.
type ranking [mostShown + 2][bands]tally

// tallyRanks ranks each slate that offers a choice. Ties go to the earlier row.
func tallyRanks(log *instance.Sequence, order score, band func(float64) int) *ranking {
	ranks := new(ranking)
	count := func(rank, row int) {
		u := tally{reward: log.Rewards[row], advice: log.Candidates[row].Advice}
		if u.reward > 0 {
			u.earners = 1
		}
		ranks[rank][band(u.advice)].add(u)
	}
	type entry struct {
		row   int
		score float64
	}
	for t := range log.Rounds() {
		if log.Starts[t+1]-log.Starts[t] == 1 {
			continue
		}
		var top [len(ranks)]entry
		n := 0
		for row := log.Starts[t]; row < log.Starts[t+1]; row++ {
			e, at := entry{row, order.of(log, row)}, n
			for ; at > 0 && top[at-1].score < e.score; at-- {
				top[at] = top[at-1]
			}
			top[at] = e
			if n < len(top)-1 {
				n++
			} else {
				count(n, top[n].row)
			}
		}
		for rank, e := range top[:n] {
			count(rank, e.row)
		}
	}
	return ranks
}

func (r *ranking) sum(from, to, band int) (sum tally) {
	for rank := from; rank < to; rank++ {
		sum.add(r[rank][band])
	}
	return sum
}

// forecast returns what ranks k to to−1 earned, and what they would have earned
// at the same reward per unit of advice as ranks from to k−1. Only candidates
// with similar advice are compared, so the advice need not be calibrated.
func (r *ranking) forecast(from, k, to int) (earned float64, expected tally) {
	for band := range bands {
		above, below := r.sum(from, k, band), r.sum(k, to, band)
		earned += below.reward
		if above.advice > 0 {
			expected.reward += above.reward * below.advice / above.advice
			expected.earners += above.earners * below.advice / above.advice
		}
	}
	return earned, expected
}

// endAt reports whether the rewards stop short after the top k, and the share
// of them that the top k hold.
func (r *ranking) endAt(k int) (share float64, ok bool) {
	inside := 0.0
	for band := range bands {
		inside += r.sum(0, k, band).reward
	}
	outside, expected := r.forecast(0, k, len(r))
	// Under a good ranker or position bias the rewards fade from rank to rank.
	// Where a logger's list ends, they drop at once.
	next, expectedNext := r.forecast(k-1, k, k+1)
	ok = inside >= 3*outside && expected.earners >= 15 && expected.reward > 8*outside &&
		expectedNext.earners >= 8 && expectedNext.reward > 6*next
	return inside / (inside + outside), ok
}
