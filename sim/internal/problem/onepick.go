package problem

import (
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/lanes"
	"github.com/slatewise/slatewise/sim/optimum"
)

// onePick is the paper's problem: each round shows one candidate, which earns
// its reward and gives its group one unit of exposure.
type onePick struct {
	sequence *instance.Sequence
	target   []float64
	optimum  float64
	best     []float64 // each round's highest reward, once it is needed
}

func (p *onePick) Optimum() float64 { return p.optimum }

func (p *onePick) Play(policy alloc.Policy) (Outcome, error) {
	return p.outcome(p.sequence.Play(policy, p.target))
}

func (p *onePick) PlayFair(alpha float64, lambdas []float64) ([]Metrics, error) {
	played, err := lanes.Play(p.sequence, p.target, alpha, lambdas)
	metrics, groups := make([]Metrics, len(played)), len(p.target)
	exposures := make([]float64, len(played)*groups) // one allocation, as a frontier has thousands of these
	for i, outcome := range played {
		metrics[i] = p.metrics(outcome, exposures[i*groups:][:groups:groups])
	}
	return metrics, err
}

func (p *onePick) Ceiling(values []float64) (Ceiling, error) {
	solver, err := optimum.New(p.sequence, values, p.target)
	return onePickCeiling{solver, p}, err
}

// metrics fills in exposure, which has room for each group.
func (p *onePick) metrics(played instance.Outcome, exposure []float64) Metrics {
	m := Metrics{Welfare: played.Welfare, CR: played.Welfare / p.optimum, Gap: played.Ledger.Gap(), Exposure: exposure}
	for g := range m.Exposure {
		m.Exposure[g] = played.Ledger.Exposure(g)
	}
	return m
}

func (p *onePick) outcome(played instance.Outcome, err error) (Outcome, error) {
	if err != nil {
		return Outcome{}, err
	}
	outcome := Outcome{Metrics: p.metrics(played, make([]float64, len(p.target))), Picks: played.Picks, Queues: make([]float64, len(p.target))}
	outcome.NDCG = p.ndcg(played.Picks)
	for g := range outcome.Queues {
		outcome.Queues[g] = played.Ledger.Queue(g)
	}
	return outcome, nil
}

func (p *onePick) ndcg(picks []int32) float64 {
	s := p.sequence
	if p.best == nil {
		p.best = make([]float64, s.Rounds())
		for t := range p.best {
			for _, reward := range s.Rewards[s.Starts[t]:s.Starts[t+1]] {
				if reward > p.best[t] { // in wasm, max is a call
					p.best[t] = reward
				}
			}
		}
	}
	sum, counted := 0.0, 0
	for t, best := range p.best {
		if best > 0 {
			sum, counted = sum+s.Rewards[s.Starts[t]+int(picks[t])]/best, counted+1
		}
	}
	return sum / float64(max(counted, 1))
}

type onePickCeiling struct {
	*optimum.Solver
	problem *onePick
}

func (c onePickCeiling) Solve(limit float64) (Outcome, error) {
	picks, err := c.Solver.Solve(limit)
	if err != nil {
		return Outcome{}, err
	}
	return c.problem.outcome(c.problem.sequence.Score(picks, c.problem.target))
}
