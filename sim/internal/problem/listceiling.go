package problem

import (
	"math"

	"github.com/slatewise/slatewise/sim/internal/lanes"
	"github.com/slatewise/slatewise/sim/internal/listopt"
)

// roundingError is more than rounding moves a ratio, and far less than the
// precision that a ceiling promises.
const roundingError = 1e-12

func (p *lists) Ceiling(values []float64) (Ceiling, error) {
	solver, err := listopt.New(p.sequence, values, p.target, p.attention)
	return listCeiling{solver, p}, err
}

// A listCeiling gives the expected metrics of the best randomised lists.
type listCeiling struct {
	*listopt.Solver
	problem *lists
}

func (c listCeiling) Solve(limit float64) (Outcome, error) {
	mixture, err := c.Solver.Solve(limit)
	if err != nil {
		return Outcome{}, err
	}
	p, s := c.problem, c.problem.sequence
	totals := lanes.Totals{Served: make([]float64, len(p.target))}
	for t, optimum := range p.optima {
		earned := 0.0
		for i := s.Starts[t]; i < s.Starts[t+1]; i++ {
			earned += float64(mixture.Attention[i] * s.Rewards[i])
			totals.Served[s.Candidates[i].Group] += mixture.Attention[i]
		}
		// A best list adds its rewards in another order, and must not pass a CR of 1.
		if math.Abs(earned-optimum) < roundingError*optimum {
			earned = optimum
		}
		if totals.Welfare += earned; optimum > 0 {
			totals.Ratios += earned / optimum
		}
	}
	for _, served := range totals.Served {
		totals.Attention += served
	}
	outcome := p.outcome(totals, nil)
	// The solver's gap is exact, where these sums could round to just past the limit.
	outcome.Gap, outcome.DualityGap = mixture.Gap, mixture.DualityGap
	return outcome, nil
}
