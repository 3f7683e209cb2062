// Package problem plays policies and gives their picks. A Problem is one sequence with
// what its groups are owed, and with rules: what a round may show, and how the best
// allocation is found. Its Traits say what it can tell, so that no study need ask
// which kind of problem it has. Package metric scores the picks.
//
// It imports alloc, attention, baseline, instance, optimum, owed, lanes, listopt, matching and supply.
package problem

import (
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/lanes"
	"github.com/slatewise/slatewise/sim/internal/owed"
)

// Terms are the rules of a problem. The zero Terms are the paper's.
type Terms struct {
	// Attention has the weight of each position, if there are several.
	Attention []float64
	// Stock is by item, if it is limited. There is then one position, and every
	// reward is known.
	Stock []int32
	// Curve is the value of the parameter attention.
	Curve string

	// The rest is for a log.
	Feedback  Feedback  // that of the whole log, if this is a part of it
	Advice    []float64 // each candidate's, as it was logged
	Fitted    bool      // the baseline is fitted to that advice, and is not the advice itself
	Hidden    []float64 // every reward, if the log was simulated
	Resampled bool      // the sequence is a resample of the log
}

// A Problem reads its sequence's advice afresh in each call, so stress may change
// between calls. It is not safe for concurrent use.
type Problem struct {
	Traits
	// Sequence has, on a production log, a stand-in for each reward.
	Sequence  *instance.Sequence
	Owed      owed.Shares
	Attention []float64 // by position, even if there is only one
	// Optimum is OPT, the most that can be earned with no regard to exposure. Where that
	// is unknown it is the number of rounds, so that what is earned is per round.
	Optimum float64

	rules   rules
	record  *record
	optima  []float64 // once they are needed
	offered int       // likewise
}

// rules are what differs from one kind of problem to another.
type rules interface {
	optimum() float64
	// play shows an online policy the slates, one at a time.
	play(alloc.Policy) (*Play, error)
	// playFair is the fast path for FAIR-LA.
	playFair(lanes.Fair) []lanes.Totals
	ceiling(values []float64) (Ceiling, error)
}

// A Ceiling finds the best allocation within a limit on the gap.
type Ceiling interface {
	// Solve gives an *optimum.UnreachableError if limit is below SmallestGap.
	// Which of several tied optima it returns depends on the calls before it.
	Solve(limit float64) (*Play, error)
	SmallestGap() float64
}

// New returns the problem of allocating sequence among groups that are owed shares.
func New(sequence *instance.Sequence, shares owed.Shares, terms Terms) *Problem {
	p := &Problem{
		Traits:   TraitsOf(len(terms.Attention), terms.Stock != nil, terms.Feedback),
		Sequence: sequence, Owed: shares, Attention: []float64{1},
		record: &record{log: sequence, terms: terms, shown: sequence.DecisionsOf(instance.Shown)},
	}
	if !p.KnowsRewards {
		p.Sequence = withRewards(sequence, p.record.standIns())
	}
	switch {
	case p.Positions > 1:
		p.Attention, p.rules = terms.Attention, lists{p}
	case p.SellsOut:
		p.rules = newStocked(p, terms.Stock)
	default:
		p.rules = onePick{p}
	}
	if p.Optimum = float64(sequence.Rounds()); p.KnowsRewards {
		p.Optimum = p.rules.optimum()
	}
	return p
}

// Play shows an online policy the slates, one at a time.
func (p *Problem) Play(policy alloc.Policy) (*Play, error) {
	if _, learns := policy.(alloc.Learner); learns && !p.KnowsRewards {
		return nil, ErrLearner
	}
	return p.rules.play(policy)
}

// Fair is FAIR-LA at one α and tolerance, which must be valid for alloc.New.
type Fair struct{ Alpha, Tolerance float64 }

// PlayFair gives what Play would for FAIR-LA at each λ of played, and the TradeOff alone at
// each λ of traced. It takes one pass over the slates for all of them.
func (p *Problem) PlayFair(f Fair, played, traced []float64) (plays []*Play, path []TradeOff) {
	fair := lanes.Fair{Alpha: f.Alpha, Lambdas: slices.Concat(played, traced), Edges: p.Owed.Edges(f.Tolerance)}
	for range played {
		fair.Picks = append(fair.Picks, p.noPicks())
	}
	path = make([]TradeOff, 0, len(traced))
	for i, totals := range p.rules.playFair(fair) {
		if i < len(played) {
			plays = append(plays, &Play{Problem: p, Picks: fair.Picks[i], TradeOff: p.tradeOff(totals)})
		} else {
			path = append(path, p.tradeOff(totals))
		}
	}
	return plays, path
}

// Settled gives FAIR-LA's play at each λ once its queues have had time to fill. From empty
// queues it earns what a service will not keep, as the picks that groups are owed have not yet
// been paid. So it first plays up to two passes over the rounds to warm up. Under limited stock
// there is no second pass, and the queues start empty.
func (p *Problem) Settled(f Fair, lambdas []float64) []*Play {
	const longestWarmUp = 20_000
	fair := lanes.Fair{Alpha: f.Alpha, Lambdas: lambdas, Edges: p.Owed.Edges(f.Tolerance), Again: min(2*p.Sequence.Rounds(), longestWarmUp)}
	for range lambdas {
		fair.Picks = append(fair.Picks, p.noPicks())
	}
	p.rules.playFair(fair)
	plays := make([]*Play, len(lambdas))
	for i, picks := range fair.Picks {
		plays[i] = p.playOf(picks)
	}
	return plays
}

// PlayFairAt is PlayFair at one λ.
func (p *Problem) PlayFairAt(f Fair, lambda float64) *Play {
	plays, _ := p.PlayFair(f, []float64{lambda}, nil)
	return plays[0]
}

// Trace is PlayFair with no picks.
func (p *Problem) Trace(f Fair, lambdas []float64) []TradeOff {
	_, path := p.PlayFair(f, nil, lambdas)
	return path
}

// Ceiling prepares to maximise the total of values, one per candidate.
func (p *Problem) Ceiling(values []float64) (Ceiling, error) { return p.rules.ceiling(values) }

// Optima returns the most that each round can earn, with unlimited stock. The caller
// must not change them.
func (p *Problem) Optima() []float64 {
	if p.optima != nil {
		return p.optima
	}
	s, top := p.Sequence, make([]float64, len(p.Attention))
	p.optima = make([]float64, s.Rounds())
	for t := range p.optima {
		clear(top)
		for _, reward := range s.Rewards[s.Starts[t]:s.Starts[t+1]] {
			for at := len(top) - 1; at >= 0 && reward > top[at]; at-- { // it moves up to its place
				if at+1 < len(top) {
					top[at+1] = top[at]
				}
				top[at] = reward
			}
		}
		for position, weight := range p.Attention {
			p.optima[t] += float64(weight * top[position])
		}
	}
	return p.optima
}

// Offered returns how many items are on some slate.
func (p *Problem) Offered() int {
	if p.offered == 0 {
		seen := make([]bool, len(p.Sequence.Names))
		for _, item := range p.Sequence.Items {
			if !seen[item] {
				seen[item], p.offered = true, p.offered+1
			}
		}
	}
	return p.offered
}

func (p *Problem) noPicks() []int32 {
	return slices.Repeat([]int32{None}, p.Sequence.Rounds()*p.Positions)
}
