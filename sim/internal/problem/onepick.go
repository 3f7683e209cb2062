package problem

import (
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/lanes"
	"github.com/slatewise/slatewise/sim/optimum"
)

// onePick is the paper's problem: each round shows one candidate, which earns
// its reward and gives its group one unit of exposure.
type onePick struct{ *Problem }

func (p onePick) optimum() float64 { return p.Sequence.Optimum() }

// play takes its totals from the sequence, which has added them up already.
func (p onePick) play(policy alloc.Policy) (*Play, error) {
	played, err := p.Sequence.Play(policy, p.Owed.Target)
	if err != nil {
		return nil, err
	}
	totals := lanes.Totals{Welfare: played.Welfare, Served: make([]float64, len(p.Owed.Target)), Attention: float64(len(played.Picks))}
	for g := range totals.Served {
		totals.Served[g] = float64(played.Ledger.Served(g))
	}
	return &Play{Problem: p.Problem, Picks: played.Picks, TradeOff: p.tradeOff(totals)}, nil
}

func (p onePick) playFair(fair lanes.Fair) []lanes.Totals { return fair.Pick(p.Sequence) }

func (p onePick) ceiling(values []float64) (Ceiling, error) {
	solver, err := optimum.NewWithin(p.Sequence, values, p.Owed.Bands)
	return onePickCeiling{solver, p.Problem}, err
}

type onePickCeiling struct {
	*optimum.Solver
	problem *Problem
}

func (c onePickCeiling) Solve(limit float64) (*Play, error) {
	picks, err := c.Solver.Solve(limit)
	if err != nil {
		return nil, err
	}
	return c.problem.playOf(picks), nil
}
