package study

import (
	"context"
	"math"

	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Loss splits what FAIR-LA does not earn, 1 − CR, into three parts that add
// up to it. On each seed both ceilings are held to the gap that FAIR-LA itself
// came to there, which is always within reach. Then, in CR,
//
//	1 − FAIR-LA = (1 − HINDSIGHT) + (HINDSIGHT − PLANNER) + (PLANNER − FAIR-LA).
//
// Under limited stock no ceiling can be held to a gap. The parts are then what the
// queue costs, with ROBUST-LA for FAIR-LA without it, and the same other two:
//
//	1 − FAIR-LA = (ROBUST-LA − FAIR-LA) + (1 − PLANNER) + (PLANNER − ROBUST-LA).
type Loss struct {
	Link     string   `json:"link"`
	Warnings []string `json:"warnings,omitempty"` // as in Shape
	Stocked  bool     `json:"stocked,omitempty"`  // the parts are those for limited stock
	Gap      Estimate `json:"gap"`                // FAIR-LA's
	Total    Estimate `json:"total"`
	// Fairness is what that gap costs even with every reward known. Under limited
	// stock it is what the queue costs, which may be negative.
	Fairness Estimate `json:"fairness"`
	// Prediction is the further cost of knowing only the robust scores.
	Prediction Estimate `json:"prediction"`
	// Online is the further cost of not seeing later slates. It may be
	// negative: PLANNER has the higher total score, but scores are not rewards.
	Online Estimate `json:"online"`
}

// Loss splits FAIR-LA's loss at s's α and λ. It does not depend on s's max-gap.
func (l *Lab) Loss(ctx context.Context, s scenario.Scenario) (*Loss, error) {
	shape, err := l.Shape(s)
	if err != nil {
		return nil, err
	}
	at := withoutKnobs(s)
	at.Alpha, at.Lambda = s.Alpha, s.Lambda
	results, err := measure(ctx, l, at, lossTask{})
	if err != nil {
		return nil, err
	}
	loss := &Loss{
		Link: s.Link(), Warnings: shape.Warnings,
		Gap:        estimate(results, func(r lossResult) float64 { return r.Gap }),
		Total:      estimate(results, func(r lossResult) float64 { return 1 - r.Fair }),
		Fairness:   estimate(results, func(r lossResult) float64 { return 1 - r.Hindsight }),
		Prediction: estimate(results, func(r lossResult) float64 { return r.Hindsight - r.Planner }),
		Online:     estimate(results, func(r lossResult) float64 { return r.Planner - r.Fair }),
	}
	if loss.Stocked = !shape.Traits.CeilingsKeepGap; loss.Stocked {
		loss.Fairness = estimate(results, func(r lossResult) float64 { return r.Robust - r.Fair })
		loss.Online = estimate(results, func(r lossResult) float64 { return r.Planner - r.Robust })
	}
	return loss, nil
}

// A lossTask plays FAIR-LA, and both ceilings at the gap that it came to.
type lossTask struct{}

// A lossResult is that gap, and the CR of each of the three. Under limited stock it
// has ROBUST-LA's too.
type lossResult struct{ Gap, Fair, Robust, Planner, Hindsight float64 }

func (lossTask) Measure(t *runner.Trial) (lossResult, error) {
	fair, err := t.Play(FairLA, t.Settings)
	if err != nil {
		return lossResult{}, err
	}
	held := t.Settings.With(registry.MaxGap, fair.Gap)
	hindsight, err := t.Play(Hindsight, held)
	if err != nil {
		return lossResult{}, err
	}
	planner, err := t.Play(Planner, held)
	if err != nil {
		return lossResult{}, err
	}
	robust := fair
	if !t.Conditions().CeilingsKeepGap {
		if robust, err = t.Play(RobustLA, t.Settings); err != nil {
			return lossResult{}, err
		}
	}
	result := lossResult{Gap: fair.Gap, Fair: fair.Earned, Robust: snap(robust.Earned, fair.Earned)}
	result.Planner = snap(planner.Earned, result.Robust)
	result.Hindsight = snap(hindsight.Earned, result.Planner)
	return result, nil
}

// roundingError is more than rounding moves a CR or a gap, and far less than
// one round does.
const roundingError = 1e-12

// snap returns to if x differs from it only by rounding, as the same rewards do
// when added in another order. A part that is 0 then has no stray sign.
func snap(x, to float64) float64 {
	if math.Abs(x-to) < roundingError {
		return to
	}
	return x
}
