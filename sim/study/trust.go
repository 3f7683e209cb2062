package study

import (
	"context"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/internal/stat"
	"github.com/slatewise/slatewise/sim/scenario"
)

// Trust says how much evidence there is for a policy's estimated Reward. The log shows
// what the policy would have earned only in the rounds where it picks the candidate that
// was shown. Such a round is a match, and has the weight w = 1/propensity. With several
// seeds, each number is the mean over them.
type Trust struct {
	Matches         float64 `json:"matches"`
	EffectiveRounds float64 `json:"effective_rounds"` // (Σw)²/Σw²
	LargestWeight   float64 `json:"largest_weight"`
	MeanWeight      float64 `json:"mean_weight"` // over all rounds; near 1 if all is well
	// IPS is the plain inverse-propensity estimate of the mean reward, and SNIPS the
	// self-normalised one, which is left out if some seed has no match.
	IPS   Estimate `json:"ips"`
	SNIPS Estimate `json:"snips,omitzero"`
}

// A support is the mean over the seeds of what one estimated reward rests on.
type support struct {
	doubts
	// margin is the least that its interval may reach to each side.
	margin float64
	// fitted means that it cannot be negative.
	fitted bool
}

func supportOf(plan *runner.Plan, seeds []problem.Evidence) support {
	if plan.Conditions.Measure != EstimatedReward {
		return support{}
	}
	mean := meanEvidence(seeds)
	return support{doubtsOf(mean), stat.Normal95 * math.Sqrt(mean.Variance) / mean.Rounds, plan.Fitted}
}

func meanEvidence(seeds []problem.Evidence) (mean problem.Evidence) {
	for _, e := range seeds {
		mean.Add(e, 1/float64(len(seeds)))
	}
	return mean
}

// widen gives an estimate of a reward the interval that its support calls for.
func (s support) widen(e Estimate) Estimate {
	if e = Estimate(stat.Estimate(e).AtLeast(s.margin)); s.fitted {
		e.Low = max(e.Low, 0)
	}
	return e
}

// widenAlike widens differences from a reward by the factor that widen would the reward.
func (s support) widenAlike(reward Estimate, differences ...*Estimate) {
	for _, d := range differences {
		if own := reward.High - reward.Mean; own > 0 {
			*d = Estimate(stat.Estimate(*d).AtLeast(float64((d.High-d.Mean)*s.margin) / own))
		}
	}
}

// apply widens the interval of p's Reward, and marks it if it is doubtful.
func (s support) apply(p *PerRound) { p.Reward, p.Doubtful = s.widen(p.Reward), s.any() }

// weighEvidence fills in what a production log tells of one policy, if anything.
func (r *Result) weighEvidence(plan *runner.Plan, results runner.Results[problem.Evidence]) doubts {
	if results.Seeds[0].Rounds == 0 {
		return doubts{}
	}
	mean, support := results.Mean, supportOf(plan, results.Seeds)
	perRound := func(of func(problem.Evidence) float64) Estimate {
		return estimate(results, func(e problem.Evidence) float64 { return of(e) / e.Rounds })
	}
	if plan.Generator.Simulated() && (plan.Conditions.CeilingsPick || !Describe(r.Policy).Ceiling) {
		r.Truth = new(mean(func(e problem.Evidence) float64 { return e.Truth / e.Rounds }))
	}
	switch {
	case plan.Conditions.FromLists:
		r.Unshown = new(mean(func(e problem.Evidence) float64 { return e.Unshown / e.Attention }))
	case r.Policy == Logger:
		// Its picks are the draws themselves, so weighting them would bias it.
		r.Reward = perRound(func(e problem.Evidence) float64 { return e.Rewards })
		return doubts{}
	case plan.Conditions.Weighs:
		r.Trust = &Trust{
			Matches:         mean(func(e problem.Evidence) float64 { return e.Matches }),
			EffectiveRounds: mean(effectiveRounds),
			LargestWeight:   mean(func(e problem.Evidence) float64 { return e.Largest }),
			MeanWeight:      mean(func(e problem.Evidence) float64 { return e.Weights }) / float64(plan.Generator.Rounds()),
			IPS:             support.widen(perRound(func(e problem.Evidence) float64 { return e.Weighted })),
		}
		unmatched := func(e problem.Evidence) bool { return e.Weights == 0 }
		if !slices.ContainsFunc(results.Seeds, unmatched) {
			r.Trust.SNIPS = support.widen(estimate(results.SeedsOnlyIf(unmatched), func(e problem.Evidence) float64 { return e.Weighted / e.Weights }))
		}
	}
	support.apply(&r.PerRound)
	return support.doubts
}

// A weighTask gives the evidence behind each point of a grid.
type weighTask struct{ Alphas, Lambdas []float64 }

func (task weighTask) Measure(t *runner.Trial) (all []problem.Evidence, err error) {
	for _, alpha := range task.Alphas {
		plays, _ := t.Problem().PlayFair(problem.Fair{Alpha: alpha, Tolerance: t.Settings.Tolerance}, task.Lambdas, nil)
		for _, play := range plays {
			all = append(all, play.Evidence())
		}
	}
	return all, nil
}

// weigh gives the points of a grid what their evidence calls for.
func (l *Lab) weigh(ctx context.Context, s scenario.Scenario, plan *runner.Plan, span runner.Span, grid weighTask, points []Point) error {
	results, err := runner.Measure(ctx, l.runner, runner.Request{Scenario: s, Span: span, SeedsOnly: true}, grid)
	if err != nil {
		return err
	}
	for i := range points {
		support := supportOf(plan, runner.Part(results, func(all []problem.Evidence) problem.Evidence { return all[i] }).Seeds)
		support.apply(&points[i].PerRound)
		points[i].doubts = support.doubts
	}
	return nil
}
