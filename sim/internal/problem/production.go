package problem

import (
	"errors"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
)

// production is a log that knows only the shown candidate's reward. A policy that
// does not learn picks without rewards, so its exposure is exact. Its reward is
// the doubly robust estimate (Dudík, Langford and Li, 2011), the mean of
//
//	advice(pick) + 1{pick was shown}·(reward − advice(pick))/propensity.
//
// That is a sum over the picks, so it is the welfare of the same problem with
// this stand-in for each reward. Where Estimable is false, the stand-in is the
// advice alone.
type production struct {
	Problem  // on the stand-ins
	log      *instance.Sequence
	target   []float64
	shown    []uint8
	single   bool // there is one position
	weighted bool // the propensities are used
}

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

func newProduction(log *instance.Sequence, target []float64, terms Terms) *production {
	p := &production{
		log: log, target: target, shown: log.DecisionsOf(instance.Shown),
		single: len(terms.Attention) <= 1, weighted: terms.Weighted,
	}
	p.Problem = p.earning(StandIns(log, terms), terms)
	return p
}

// StandIns returns what each candidate of a production log counts as earning. The
// caller must not change them.
func StandIns(log *instance.Sequence, terms Terms) []float64 {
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

// column returns a value for each shown candidate, and 0 for the others.
func (p *production) column(value func(i int) float64) []float64 {
	values := make([]float64, len(p.shown))
	for i, position := range p.shown {
		if position > 0 {
			values[i] = value(i)
		}
	}
	return values
}

// earning returns the problem of the log's slates with other rewards.
func (p *production) earning(rewards []float64, terms Terms) Problem {
	full := *p.log
	full.Rewards, full.Partial = rewards, false
	return New(&full, p.target, terms)
}

// Optimum is unknown. The number of rounds stands in, so that CR is W per round.
func (p *production) Optimum() float64 { return float64(p.log.Rounds()) }

func (p *production) Play(policy alloc.Policy) (Outcome, error) {
	if _, learns := policy.(alloc.Learner); learns {
		return Outcome{}, ErrLearner
	}
	return p.outcome(p.Problem.Play(policy))
}

func (p *production) PlayFair(alpha float64, lambdas []float64) ([]Metrics, error) {
	metrics, err := p.Problem.PlayFair(alpha, lambdas)
	for i := range metrics {
		metrics[i].CR = metrics[i].Welfare / p.Optimum()
	}
	return metrics, err
}

func (p *production) Ceiling(values []float64) (Ceiling, error) {
	ceiling, err := p.Problem.Ceiling(values)
	return productionCeiling{ceiling, p}, err
}

type productionCeiling struct {
	Ceiling
	problem *production
}

func (c productionCeiling) Solve(limit float64) (Outcome, error) {
	return c.problem.outcome(c.Ceiling.Solve(limit))
}

func (p *production) outcome(o Outcome, err error) (Outcome, error) {
	if o.CR = o.Welfare / p.Optimum(); err != nil || !p.single {
		return o, err
	}
	e := &o.Evidence
	e.Rounds = p.Optimum()
	for t, pick := range o.Picks {
		i := p.log.Starts[t] + int(pick)
		reward := p.log.Rewards[i]
		if e.Truth += reward; p.shown[i] == 0 {
			continue
		}
		if e.Matches, e.Rewards = e.Matches+1, e.Rewards+reward; reward > 0 {
			e.Rewarded++
		}
		if p.weighted {
			weight := 1 / p.log.Propensities[i]
			e.Weights, e.Squares, e.Largest = e.Weights+weight, e.Squares+float64(weight*weight), max(e.Largest, weight)
			e.Weighted += float64(weight * reward)
		}
	}
	return o, nil
}

// Weigh gives the Weights and Squares of FAIR-LA's Evidence at each pair of alphas
// and lambdas, on the fast path. The problem must use propensities.
func Weigh(problem Problem, alphas, lambdas []float64) ([]Evidence, error) {
	p := problem.(*production)
	weights := p.earning(p.column(func(i int) float64 { return 1 / p.log.Propensities[i] }), Terms{})
	squares := p.earning(p.column(func(i int) float64 { return 1 / (p.log.Propensities[i] * p.log.Propensities[i]) }), Terms{})
	var all []Evidence
	for _, alpha := range alphas {
		sums, err := weights.PlayFair(alpha, lambdas)
		if err != nil {
			return nil, err
		}
		squared, err := squares.PlayFair(alpha, lambdas)
		if err != nil {
			return nil, err
		}
		for i := range lambdas {
			all = append(all, Evidence{Weights: sums[i].Welfare, Squares: squared[i].Welfare})
		}
	}
	return all, nil
}
