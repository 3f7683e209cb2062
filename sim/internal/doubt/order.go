package doubt

import (
	"cmp"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/portable"
)

const (
	// A log in random order passes this z about once in 150,000 tests.
	orderThreshold = 4.5
	// An effect that this many rows cannot show is too small to matter.
	orderSample = 20_000
)

// Unshuffled is the warning for a log that runs in its own order, though
// OrderPredictsReward.
const Unshuffled = "The order of this log's rows predicts the reward, and ties go to the first row, " +
	"so a policy may gain or lose by the order alone. Shuffle each slate (--shuffle) to rule that out."

// unshuffledProduction is Unshuffled for a production log.
const unshuffledProduction = "The order of this log's rows predicts which was shown, and ties go to the first row, " +
	"so a policy may match the logging policy by the order alone, which biases its estimate. Shuffle each slate (--shuffle) to rule that out."

// OfOrder returns the warning, if any, for a log that runs in its own order.
func OfOrder(log *instance.Sequence) []string {
	switch {
	case !OrderPredictsReward(log):
		return nil
	case log.Partial && log.ShownDepth() == 1:
		return []string{unshuffledProduction}
	}
	return []string{Unshuffled}
}

// IsOfOrder reports whether a warning is one of OfOrder's.
func IsOfOrder(warning string) bool { return warning == Unshuffled || warning == unshuffledProduction }

// OrderPredictsReward reports whether a candidate's place in its slate says
// something about its reward that its scores do not. Policies give ties to the
// earlier row, so such a log leaks its rewards to them. The answer is the same
// for a log and its reverse. The log must pass Check.
//
// What the order of a log that shows one candidate a round can leak is the logging
// policy's draw, so there the test is of that, and no reward is read.
func OrderPredictsReward(log *instance.Sequence) bool {
	if log.Partial && log.ShownDepth() != 1 {
		// Lists have no draw to leak, and their clicks fall with the position as a rule.
		return trendAmongTies(log, sampleUneven(log), scores[0].of)
	}
	if log.Partial {
		log = rewardedForBeingShown(log)
	}
	rounds := sampleUneven(log)
	explained := advisedPerfectly(log, rounds)
	for _, s := range scores {
		if trendAmongTies(log, rounds, s.of) {
			return true
		}
		explained = explained || sortedBy(log, rounds, s)
	}
	// Ties also arise later, from clipped noise, so whole slates count too.
	allTied := func(*instance.Sequence, int) float64 { return 0 }
	return !explained && (trendAmongTies(log, rounds, allTied) || bestKeepsItsPlace(log, rounds))
}

// rewardedForBeingShown gives the shown row its inverse propensity as a reward,
// and the others 0. If the order was fixed before the draw, every row that could
// be drawn then expects the same, whichever rows the logging policy favours.
func rewardedForBeingShown(log *instance.Sequence) *instance.Sequence {
	// Without a cap, one rare draw could hide a trend in all the others.
	const heaviest = 100
	marked := *log
	marked.Rewards = make([]float64, len(log.Rewards))
	for row, position := range log.DecisionsOf(instance.Shown) {
		if marked.Rewards[row] = float64(position); position > 0 && log.Propensities != nil {
			marked.Rewards[row] = min(1/log.Propensities[row], heaviest)
		}
	}
	return &marked
}

// sampleUneven returns rounds whose rewards differ, evenly spaced from both
// ends, with about orderSample rows in all but no fewer than 200 rounds.
func sampleUneven(log *instance.Sequence) []int {
	uneven := func(t int) bool {
		rewards := rewardsOf(log, t)
		return slices.ContainsFunc(rewards, func(r float64) bool { return r != rewards[0] })
	}
	count, rows := 0, 0
	for t := range log.Rounds() {
		if uneven(t) {
			count, rows = count+1, rows+len(log.Slate(t))
		}
	}
	stride := max(min(rows/orderSample, count/200), 1)
	var rounds []int
	for t, seen := 0, 0; seen < count; t++ {
		if uneven(t) {
			if min(seen, count-1-seen)%stride == 0 {
				rounds = append(rounds, t)
			}
			seen++
		}
	}
	return rounds
}

// trendAmongTies tests for a trend of reward with place within each set of a
// slate's candidates that have the same key.
//
// With a set's n places centred as aᵢ and its rewards centred as bᵢ, Σaᵢbᵢ has
// mean 0 and variance Σaᵢ²·Σbᵢ²/(n−1) = n(n+1)/12·Σbᵢ² over all orders. Reversing
// an order negates the sum, so it has no skew, however rare the rewards are.
func trendAmongTies(log *instance.Sequence, rounds []int, key func(*instance.Sequence, int) float64) bool {
	type entry struct{ key, reward float64 }
	var slate []entry
	sum, variance := 0.0, 0.0
	for _, t := range rounds {
		slate = slate[:0]
		for row := log.Starts[t]; row < log.Starts[t+1]; row++ {
			slate = append(slate, entry{key(log, row), log.Rewards[row]})
		}
		slices.SortStableFunc(slate, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
		for rest := slate; len(rest) > 0; {
			// Rewards are measured from the set's first, so equal ones give exactly 0.
			n, total := 1, 0.0
			for ; n < len(rest) && rest[n].key == rest[0].key; n++ {
				total += rest[n].reward - rest[0].reward
			}
			size := float64(n)
			for place, e := range rest[:n] {
				b := e.reward - rest[0].reward - total/size
				sum += float64(float64(2*place+1-n) / 2 * b)
				variance += float64(size * (size + 1) / 12 * b * b)
			}
			rest = rest[n:]
		}
	}
	return variance > 0 && sum*sum > orderThreshold*orderThreshold*variance
}

func advisedPerfectly(log *instance.Sequence, rounds []int) bool {
	for _, t := range rounds {
		for row := log.Starts[t]; row < log.Starts[t+1]; row++ {
			if log.Candidates[row].Advice != log.Rewards[row] {
				return false
			}
		}
	}
	return true
}

// sortedBy reports whether the score never rises, or never falls, in any slate.
func sortedBy(log *instance.Sequence, rounds []int, s score) bool {
	rises, falls := false, false
	for _, t := range rounds {
		for row := log.Starts[t] + 1; row < log.Starts[t+1]; row++ {
			before, after := s.of(log, row-1), s.of(log, row)
			rises, falls = rises || after > before, falls || after < before
		}
	}
	return !rises || !falls
}

// bestKeepsItsPlace finds what a trend misses: of the slates with one best
// candidate, most have it at the same place, counted from either end.
//
// That count x is skewed, so it is judged by Chernoff's bound: with mean μ,
// chance reaches it with probability at most exp(−(x·ln(x/μ) − x + μ)).
func bestKeepsItsPlace(log *instance.Sequence, rounds []int) bool {
	const surprise = 13
	counts := map[int]int{} // places from the end are negative
	slates, most, mean := 0, 0, 0.0
	for _, t := range rounds {
		rewards := rewardsOf(log, t)
		best := slices.Index(rewards, slices.Max(rewards))
		if slices.Contains(rewards[best+1:], rewards[best]) {
			continue
		}
		slates, mean = slates+1, mean+1/float64(len(rewards))
		for _, place := range [...]int{best, best - len(rewards)} {
			counts[place]++
			most = max(most, counts[place])
		}
	}
	x := float64(most)
	return 2*most > slates && x > mean && float64(x*portable.Log(x/mean))-x+mean > surprise
}
