// Package problem is where picks are scored. A Problem says what a policy may do
// in a round, what that earns and whom it exposes, and what the best possible is.
// Studies see only its Metrics, so another kind of problem is one more
// implementation here, chosen in New, and no branch in any study.
//
// It imports alloc, instance, optimum, lanes, listopt, matching and supply.
package problem

import (
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

// Metrics are what a policy achieved on one sequence.
type Metrics struct {
	Welfare  float64 // W
	CR       float64 // W / OPT; on a production log, W per round
	Gap      float64
	Exposure []float64 // by group
	// NDCG is the mean over rounds of what a round earned over the most that it
	// could, leaving out those that can earn nothing. With one position, PlayFair
	// does not give it.
	NDCG     float64
	Unserved float64 // rounds whose candidates were all sold out
	// DualityGap, for a ceiling on lists, is how far from the best it is certified to be.
	DualityGap float64
	Evidence   Evidence // on a production log; PlayFair does not give it
}

// None is the pick of an empty position, or of an unserved round.
const None = -1

// An Outcome is a policy's metrics, with the picks and queues behind them.
type Outcome struct {
	Metrics
	// Picks has, for each round and position, an index into the round's slate, or
	// None. It is nil for a ceiling that is a mixture of lists.
	Picks  []int32
	Queues []float64 // by group, after the last round
}

// A Problem is one sequence with its target and its rules. It reads the
// sequence's advice afresh in each call, so stress may change between calls.
type Problem interface {
	// Optimum returns OPT, the most that can be earned with no regard to exposure.
	Optimum() float64
	// Play shows an online policy the slates, one at a time.
	Play(policy alloc.Policy) (Outcome, error)
	// PlayFair gives the metrics that Play would for FAIR-LA at each of lambdas,
	// as fast as the problem allows.
	PlayFair(alpha float64, lambdas []float64) ([]Metrics, error)
	// Ceiling prepares to maximise the total of values, one per candidate.
	Ceiling(values []float64) (Ceiling, error)
}

// A Ceiling finds the best allocation within a limit on the gap.
type Ceiling interface {
	// Solve gives an *optimum.UnreachableError if limit is below SmallestGap.
	// Which of several tied optima it returns depends on the calls before it.
	Solve(limit float64) (Outcome, error)
	SmallestGap() float64
}

// Terms are the rules of a problem. The zero Terms are the paper's.
type Terms struct {
	// Attention has the weight of each position, if there are several.
	Attention []float64
	// Stock is by item, if it is limited. There is then one position, and every
	// reward is known.
	Stock []int32
	// Baseline, on a production log, is each candidate's advice as it was logged.
	Baseline []float64
	// Weighted means that the whole of that log is Estimable.
	Weighted bool
}

// New returns the problem of allocating sequence against target.
func New(sequence *instance.Sequence, target []float64, terms Terms) Problem {
	switch {
	case sequence.Partial:
		return newProduction(sequence, target, terms)
	case len(terms.Attention) > 1:
		return newLists(sequence, target, terms.Attention)
	case terms.Stock != nil:
		return newStocked(sequence, target, terms.Stock)
	default:
		return &onePick{sequence: sequence, target: target, optimum: sequence.Optimum()}
	}
}
