package problem

import (
	"errors"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
)

// A production log knows only the shown candidate's reward. A policy that does not
// learn picks without rewards, so its exposure is exact. Its reward is the doubly
// robust estimate (Dudík, Langford and Li, 2011), the mean of
//
//	advice(pick) + 1{pick was shown}·(reward − advice(pick))/propensity.
//
// That is a sum over the picks, so it is the welfare of the same problem with this
// stand-in for each reward. Where Estimable is false, the stand-in is the advice alone.

// Estimable reports whether a production log can tell the reward of any policy but
// its own. Its logging policy must have explored, and it knows nothing of what a
// lower position would earn.
func Estimable(log *instance.Sequence, positions int) bool {
	return positions <= 1 && slices.ContainsFunc(log.Propensities, func(p float64) bool { return p > 0 && p < 1 })
}

// ErrLearner is the error for a policy that learns, on a production log.
var ErrLearner = errors.New("it learns from the rewards of its own picks, and a production log knows only those of the candidates shown")

// Evidence is what an estimate rests on: the rounds in which the pick was the
// candidate shown, each weighted by 1/propensity. All but Largest are sums.
type Evidence struct {
	Rounds            float64 // all of them
	Matches, Rewarded float64 // such rounds, and those of them that earned anything
	Rewards           float64
	Weights, Squares  float64
	Largest           float64
	Weighted          float64 // of the rewards
	// Truth is the welfare itself, if the log was simulated.
	Truth float64
}

// standIns returns what each candidate of a production log counts as earning.
func standIns(log *instance.Sequence, terms Terms) []float64 {
	if !terms.Weighted {
		return terms.Baseline
	}
	standIns := slices.Clone(terms.Baseline)
	for i, position := range log.DecisionsOf(instance.Shown) {
		if position > 0 {
			standIns[i] += (log.Rewards[i] - terms.Baseline[i]) / log.Propensities[i]
		}
	}
	return standIns
}

// withRewards returns the log's slates with other rewards, all of them known.
func withRewards(log *instance.Sequence, rewards []float64) *instance.Sequence {
	full := *log
	full.Rewards, full.Partial = rewards, false
	return &full
}

// Evidence returns what a production log knows of the play's picks. It is empty on any
// other data, and for lists.
func (p *Play) Evidence() (e Evidence) {
	if p.KnowsRewards || p.Positions > 1 {
		return e
	}
	log := p.log
	shown := log.DecisionsOf(instance.Shown)
	e.Rounds = float64(log.Rounds())
	for t, pick := range p.Picks {
		i := log.Starts[t] + int(pick)
		reward := log.Rewards[i]
		if e.Truth += reward; shown[i] == 0 {
			continue
		}
		if e.Matches, e.Rewards = e.Matches+1, e.Rewards+reward; reward > 0 {
			e.Rewarded++
		}
		if p.Weighs {
			weight := 1 / log.Propensities[i]
			e.Weights, e.Squares, e.Largest = e.Weights+weight, e.Squares+float64(weight*weight), max(e.Largest, weight)
			e.Weighted += float64(weight * reward)
		}
	}
	return e
}

// Weigh gives the Weights and Squares of FAIR-LA's Evidence at each pair of alphas and
// lambdas. They are sums over the picks too, so the fast path can add them up as rewards.
func (p *Problem) Weigh(alphas, lambdas []float64, tolerance float64) []Evidence {
	earning := func(of func(propensity float64) float64) *Problem {
		rewards := make([]float64, len(p.log.Rewards))
		for i, position := range p.log.DecisionsOf(instance.Shown) {
			if position > 0 {
				rewards[i] = of(p.log.Propensities[i])
			}
		}
		return New(withRewards(p.log, rewards), p.Owed, Terms{})
	}
	weights, squares := earning(func(p float64) float64 { return 1 / p }), earning(func(p float64) float64 { return 1 / (p * p) })
	var all []Evidence
	for _, alpha := range alphas {
		sums, squared := weights.Trace(Fair{alpha, tolerance}, lambdas), squares.Trace(Fair{alpha, tolerance}, lambdas)
		for i := range lambdas {
			all = append(all, Evidence{Weights: sums[i].Welfare, Squares: squared[i].Welfare})
		}
	}
	return all
}
