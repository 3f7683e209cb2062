package study

import (
	"context"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// Trust is what a policy's estimated Reward rests on: the rounds in which it picks
// the candidate that was shown, each weighted by 1/propensity. With several seeds,
// each number is their mean.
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

const (
	// fewRounds is the effective sample size below which an estimate is doubtful. With
	// fewer, the log may lack the rare rounds of large weight, so its interval is too narrow.
	fewRounds = 100
	// fewRewards is the same for the matches that earned anything, as with clicks.
	fewRewards = 10
)

func effectiveRounds(e problem.Evidence) float64 {
	if e.Squares == 0 {
		return 0
	}
	return e.Weights * e.Weights / e.Squares
}

// unbalanced reports whether the weights' mean is further from 1 than both a
// tenth and three of its standard errors.
func unbalanced(e problem.Evidence, rounds float64) bool {
	mean := e.Weights / rounds
	variance := max(e.Squares/rounds-float64(mean*mean), 0)
	return math.Abs(mean-1) > max(0.1, 3*math.Sqrt(variance/rounds))
}

// doubts are the reasons to doubt one estimate.
type doubts struct{ few, unbalanced, unrewarded bool }

func (d doubts) any() bool { return d != doubts{} }

// doubtsOf judges an estimate by the mean of its seeds' evidence.
func doubtsOf(seeds []problem.Evidence, rounds int) doubts {
	var mean problem.Evidence
	count := float64(len(seeds))
	for _, e := range seeds {
		mean.Weights, mean.Squares = mean.Weights+e.Weights/count, mean.Squares+e.Squares/count
		mean.Matches, mean.Rewarded = mean.Matches+e.Matches/count, mean.Rewarded+e.Rewarded/count
	}
	few := effectiveRounds(mean) < fewRounds
	return doubts{few, unbalanced(mean, float64(rounds)), !few && mean.Matches > 0 && mean.Rewarded < fewRewards}
}

// weighEvidence fills in what a production log tells of one policy, if anything.
func (r *Result) weighEvidence(plan *runner.Plan, results runner.Results[problem.Evidence]) doubts {
	if results.Seeds[0].Rounds == 0 {
		return doubts{}
	}
	rounds, mean := plan.Generator.Rounds(), results.Mean
	perRound := func(of func(problem.Evidence) float64) Estimate {
		return estimate(results, func(e problem.Evidence) float64 { return of(e) / e.Rounds })
	}
	if plan.Generator.Simulated() {
		r.Truth = new(perRound(func(e problem.Evidence) float64 { return e.Truth }).Mean)
	}
	if r.Policy == Logger {
		// Its picks are the draws themselves, so weighting them would bias it.
		r.Reward = perRound(func(e problem.Evidence) float64 { return e.Rewards })
	}
	if r.Policy == Logger || !plan.Conditions.Weighs {
		return doubts{}
	}
	r.Trust = &Trust{
		Matches:         mean(func(e problem.Evidence) float64 { return e.Matches }),
		EffectiveRounds: mean(effectiveRounds),
		LargestWeight:   mean(func(e problem.Evidence) float64 { return e.Largest }),
		MeanWeight:      mean(func(e problem.Evidence) float64 { return e.Weights }) / float64(rounds),
		IPS:             perRound(func(e problem.Evidence) float64 { return e.Weighted }),
	}
	unmatched := func(e problem.Evidence) bool { return e.Weights == 0 }
	if !slices.ContainsFunc(results.Seeds, unmatched) {
		r.Trust.SNIPS = estimate(results.SeedsOnlyIf(unmatched), func(e problem.Evidence) float64 { return e.Weighted / e.Weights })
	}
	found := doubtsOf(results.Seeds, rounds)
	r.Doubtful = found.any()
	return found
}

// A weighTask gives the weights behind each point of a grid.
type weighTask struct{ Alphas, Lambdas []float64 }

func (task weighTask) Measure(t *runner.Trial) ([]problem.Evidence, error) {
	return t.Problem().Weigh(task.Alphas, task.Lambdas, t.Settings.Tolerance), nil
}

// weigh marks those points of a grid whose estimates are doubtful.
func (l *Lab) weigh(ctx context.Context, s scenario.Scenario, span runner.Span, rounds int, grid weighTask, points []Point) error {
	results, err := runner.Measure(ctx, l.runner, runner.Request{Scenario: s, Span: span, SeedsOnly: true}, grid)
	if err != nil {
		return err
	}
	if span != (runner.Span{}) {
		rounds = span.To - span.From
	}
	for i := range points {
		points[i].doubts = doubtsOf(runner.Part(results, func(all []problem.Evidence) problem.Evidence { return all[i] }).Seeds, rounds)
		points[i].Doubtful = points[i].doubts.any()
	}
	return nil
}
