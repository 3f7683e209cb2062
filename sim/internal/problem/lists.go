package problem

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/lanes"
	"github.com/slatewise/slatewise/sim/internal/listopt"
)

// lists is the problem in which each round shows a ranked list. A position's
// attention multiplies both its candidate's reward and its group's exposure. A
// slate shorter than the list fills the top positions, and hands out less.
type lists struct{ *Problem }

func (p lists) optimum() (sum float64) {
	for _, optimum := range p.Optima() {
		sum += optimum
	}
	return sum
}

func (p lists) play(policy alloc.Policy) (*Play, error) {
	s, player, picks := p.Sequence, newListPlayer(policy, p.Attention), p.noPicks()
	for t := range s.Rounds() {
		list, err := player.play(s.Slate(t), s.Rewards[s.Starts[t]:])
		if err != nil {
			return nil, fmt.Errorf("round %d: %w", t+1, err)
		}
		for position, pick := range list {
			picks[t*p.Positions+position] = int32(pick)
		}
	}
	return p.playOf(picks), nil
}

func (p lists) playFair(fair lanes.Fair) []lanes.Totals { return fair.Rank(p.Sequence, p.Attention) }

func (p lists) ceiling(values []float64) (Ceiling, error) {
	solver, err := listopt.New(p.Sequence, values, p.Owed.Bands, p.Attention)
	return listCeiling{solver, p.Problem}, err
}

// A listCeiling gives the best randomised lists.
type listCeiling struct {
	*listopt.Solver
	problem *Problem
}

func (c listCeiling) Solve(limit float64) (*Play, error) {
	mixture, err := c.Solver.Solve(limit)
	if err != nil {
		return nil, err
	}
	play := &Play{Problem: c.problem, DualityGap: mixture.DualityGap, mixture: mixture.Attention}
	for t := range play.Sequence.Rounds() {
		for len(play.whole) < len(play.Sequence.Slate(t)) {
			play.whole = append(play.whole, int32(len(play.whole)))
		}
	}
	totals := play.totals()
	totals.Attention = 0 // released results add it up by group
	for _, served := range totals.Served {
		totals.Attention += served
	}
	// The solver's gap is exact, where these sums could round to just past the limit.
	play.TradeOff = play.tradeOff(totals)
	play.Gap = mixture.Gap
	return play, nil
}

// snapTo returns optimum if earned differs from it only by rounding. A mixture adds a
// best list's rewards in another order, and must not pass a CR of 1.
func snapTo(optimum, earned float64) float64 {
	if math.Abs(earned-optimum) < 1e-12*optimum {
		return optimum
	}
	return earned
}
