package problem

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/lanes"
)

// lists is the problem in which each round shows a ranked list. A position's
// attention multiplies both its candidate's reward and its group's exposure. A
// slate shorter than the list fills the top positions, and hands out less.
type lists struct {
	sequence  *instance.Sequence
	target    []float64
	attention []float64
	optima    []float64 // by round: what its slate earns when sorted by reward
	optimum   float64   // their sum
	rewarding int       // the rounds whose optimum is above 0
}

func newLists(sequence *instance.Sequence, target, attention []float64) *lists {
	p := &lists{sequence: sequence, target: target, attention: attention, optima: make([]float64, sequence.Rounds())}
	var rewards []float64
	for t := range p.optima {
		rewards = append(rewards[:0], sequence.Rewards[sequence.Starts[t]:sequence.Starts[t+1]]...)
		slices.Sort(rewards)
		for position := range min(len(attention), len(rewards)) {
			p.optima[t] += float64(attention[position] * rewards[len(rewards)-1-position])
		}
		if p.optimum += p.optima[t]; p.optima[t] > 0 {
			p.rewarding++
		}
	}
	return p
}

// RoundOptima returns the most that each round can earn, with unlimited stock.
func RoundOptima(sequence *instance.Sequence, attention []float64) []float64 {
	return newLists(sequence, nil, attention).optima
}

func (p *lists) Optimum() float64 { return p.optimum }

func (p *lists) Play(policy alloc.Policy) (Outcome, error) {
	s, positions := p.sequence, len(p.attention)
	player := newListPlayer(policy, p.attention)
	totals := lanes.Totals{Served: make([]float64, len(p.target))}
	picks := slices.Repeat([]int32{None}, s.Rounds()*positions)
	for t, optimum := range p.optima {
		slate, rewards := s.Slate(t), s.Rewards[s.Starts[t]:]
		list, err := player.play(slate, rewards)
		if err != nil {
			return Outcome{}, fmt.Errorf("round %d: %w", t+1, err)
		}
		earned := 0.0
		for position, pick := range list {
			weight := p.attention[position]
			picks[t*positions+position] = int32(pick)
			earned += float64(weight * rewards[pick])
			totals.Served[slate[pick].Group] += weight
			totals.Attention += weight
		}
		if totals.Welfare += earned; optimum > 0 {
			totals.Ratios += earned / optimum
		}
	}
	return p.outcome(totals, picks), nil
}

func (p *lists) PlayFair(alpha float64, lambdas []float64) ([]Metrics, error) {
	metrics := make([]Metrics, len(lambdas))
	for i, totals := range lanes.Rank(p.sequence, p.target, p.attention, p.optima, alpha, lambdas) {
		metrics[i] = p.metrics(totals)
	}
	return metrics, nil
}

func (p *lists) metrics(totals lanes.Totals) Metrics {
	m := Metrics{
		Welfare: totals.Welfare, CR: totals.Welfare / p.optimum, NDCG: totals.Ratios / float64(max(p.rewarding, 1)),
		Exposure: make([]float64, len(p.target)),
	}
	for g, share := range p.target {
		m.Exposure[g] = totals.Served[g] / totals.Attention
		m.Gap = max(m.Gap, m.Exposure[g]-share, share-m.Exposure[g])
	}
	return m
}

func (p *lists) outcome(totals lanes.Totals, picks []int32) Outcome {
	outcome := Outcome{Metrics: p.metrics(totals), Picks: picks, Queues: make([]float64, len(p.target))}
	for g, share := range p.target {
		outcome.Queues[g] = totals.Served[g] - float64(totals.Attention*share)
	}
	return outcome
}
