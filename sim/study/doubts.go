package study

import (
	"math"

	"github.com/slatewise/slatewise/sim/internal/problem"
)

const (
	// fewRounds is the effective sample size below which an estimate is doubtful. With
	// fewer, the log may lack the rare rounds of large weight, so its interval is too narrow.
	fewRounds = 100
	// fewRewards is the same for the matches that earned anything, as with clicks.
	fewRewards = 10
)

// doubts are the reasons to doubt one estimate. The causes in warnings.go put them into words.
type doubts struct{ few, unrewarded, unbalanced, disagrees, blocked, unshown bool }

func (d doubts) any() bool { return d != doubts{} }

func doubtsOf(e problem.Evidence) doubts {
	if e.Attention > 0 {
		return doubts{unrewarded: e.Rewarded < fewRewards, unshown: 3*e.Unshown > e.Attention}
	}
	few := effectiveRounds(e) < fewRounds
	return doubts{
		few: few, unrewarded: !few && e.Matches > 0 && e.Rewarded < fewRewards, unbalanced: unbalanced(e),
		disagrees: !few && disagrees(e), blocked: blocked(e.Items, e.Rounds) || blocked(e.Groups, e.Rounds),
	}
}

func effectiveRounds(e problem.Evidence) float64 {
	if e.Squares == 0 {
		return 0
	}
	return e.Weights * e.Weights / e.Squares
}

// unbalanced reports whether the weights' mean is further from 1 than both a
// tenth and three of its standard errors.
func unbalanced(e problem.Evidence) bool {
	mean := e.Weights / e.Rounds
	variance := max(e.Squares/e.Rounds-float64(mean*mean), 0)
	return math.Abs(mean-1) > max(0.1, 3*math.Sqrt(variance/e.Rounds))
}

// disagrees reports whether the doubly robust and the self-normalised estimates are further
// apart than both a tenth of the latter and three standard errors.
func disagrees(e problem.Evidence) bool {
	normalised := float64(e.Weighted / e.Weights * e.Rounds)
	return math.Abs(e.Estimated-normalised) > max(normalised/10, 3*math.Sqrt(e.Apart))
}

// blocked reports whether more picks were never shown than chance explains: by a hundredth of
// the rounds, and by two and a half standard errors.
func blocked(s problem.Strangers, rounds float64) bool {
	return s.Picks-s.Weights > max(rounds/100, 2.5*math.Sqrt(s.Variance))
}
