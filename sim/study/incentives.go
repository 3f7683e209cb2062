package study

import (
	"context"

	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// Incentives is Proposition 6 as an experiment: one group adds m to its own
// advice, and gains exposure by it.
type Incentives struct {
	Link     string           `json:"link"`
	Warnings []string         `json:"warnings,omitempty"` // as in Shape
	Favoured string           `json:"favoured"`           // the group that cheats
	Alphas   []float64        `json:"alphas"`
	Moves    []float64        `json:"moves"`  // the values of m, rising from 0
	Curves   []IncentiveCurve `json:"curves"` // one for each of Alphas
}

// An IncentiveCurve holds, for each of the Moves, the favoured group's exposure
// less its exposure when it is honest, paired seed by seed.
type IncentiveCurve struct {
	Alpha  float64    `json:"alpha"`
	Robust []Estimate `json:"robust"` // under ROBUST-LA, which has no queue
	Fair   []Estimate `json:"fair"`   // under FAIR-LA at the scenario's λ
}

// Incentives measures what cheating gains at a few α, s's own among them. It
// keeps s's noise and audience but drops the adversarial bias, so that the
// inflation is the only tilt. If partial is not nil, it is shown the result
// before each curve.
func (l *Lab) Incentives(ctx context.Context, s scenario.Scenario, partial func(*Incentives)) (*Incentives, error) {
	shape, err := l.Shape(s)
	if err != nil {
		return nil, err
	}
	result := &Incentives{
		Link: s.Link(), Warnings: shape.Warnings, Favoured: shape.Favoured,
		Alphas: including(s.Alpha, 0, 0.3, 0.6, 0.9), Moves: []float64{0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.75, 1},
	}
	if err := l.afford(s, len(result.Alphas)*len(result.Moves)); err != nil {
		return nil, err
	}
	unbiased := withoutKnobs(s)
	unbiased.Bias = 0
	for _, alpha := range result.Alphas {
		if partial != nil {
			partial(result)
		}
		curve := IncentiveCurve{Alpha: alpha}
		// The two curves are separate tasks, so that the one with no queue stays cached
		// when λ changes.
		if curve.Robust, err = l.gains(ctx, unbiased, alpha, 0, result.Moves); err != nil {
			return nil, err
		}
		if curve.Fair, err = l.gains(ctx, unbiased, alpha, s.Lambda, result.Moves); err != nil {
			return nil, err
		}
		result.Curves = append(result.Curves, curve)
	}
	return result, nil
}

// gains returns the exposure that each of moves adds to that of the first.
func (l *Lab) gains(ctx context.Context, s scenario.Scenario, alpha, lambda float64, moves []float64) ([]Estimate, error) {
	results, err := measure(ctx, l, s, inflationTask{alpha, lambda, moves})
	if err != nil {
		return nil, err
	}
	gains := make([]Estimate, len(moves))
	for i := range gains {
		gains[i] = estimate(results, func(exposures []float64) float64 { return exposures[i] - exposures[0] })
	}
	return gains, nil
}

// An inflationTask gives the favoured group's exposure under FAIR-LA when it adds
// each of Moves to its advice.
type inflationTask struct {
	Alpha, Lambda float64
	Moves         []float64
}

func (task inflationTask) Measure(t *runner.Trial) ([]float64, error) {
	exposures, stress, settings := make([]float64, len(task.Moves)), t.Stress, t.Settings
	settings.Alpha, settings.Lambda = task.Alpha, task.Lambda
	for i, move := range task.Moves {
		stress.Inflate = move
		t.Restress(stress)
		outcome, err := t.Play(FairLA, settings)
		if err != nil {
			return nil, err
		}
		exposures[i] = outcome.Exposure[stress.Favoured]
	}
	return exposures, nil
}
