package study

import (
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
)

// What a production log can tell of a policy's reward: the values of Shape.Measure.
const (
	EstimatedReward = problem.Estimated
	PredictedReward = problem.Predicted
)

// PerRound takes the place of CR on a production log, where OPT is unknown.
type PerRound struct {
	// Reward is the estimate of the mean reward: the doubly robust one, or for ranked
	// lists the clicks a round. For the Logger it is the mean of the rewards themselves.
	Reward Estimate `json:"reward,omitzero"`
	// Predicted is the mean baseline of the picks, where the log cannot tell their
	// rewards. It is the model's opinion, not a measurement.
	Predicted Estimate `json:"predicted,omitzero"`
	// Doubtful means that Reward may be far off. A warning says why.
	Doubtful bool `json:"doubtful,omitempty"`
}

// or returns what stands in for cr, or cr itself.
func (p PerRound) or(cr Estimate) Estimate {
	switch {
	case p.Predicted.Samples != nil:
		return p.Predicted
	case p.Reward.Samples != nil:
		return p.Reward
	}
	return cr
}

// Earned returns the number that Shape.Measure names: CR, Reward or Predicted.
func (r Result) Earned() Estimate { return r.or(r.CR) }

// Earned is as for a Result.
func (p Point) Earned() Estimate { return p.or(p.CR) }

// Earned is as for a Result.
func (p CurvePoint) Earned() Estimate { return p.or(p.CR) }

// Earned is as for a Result.
func (r RegimeScore) Earned() Estimate { return r.or(r.CR) }

// named puts an estimate of problem.TradeOff.Earned under the name that it has on the
// plan's data.
func named(plan *runner.Plan, earned Estimate) (cr Estimate, perRound PerRound) {
	switch plan.Conditions.Measure {
	case EstimatedReward:
		return Estimate{}, PerRound{Reward: earned}
	case PredictedReward:
		return Estimate{}, PerRound{Predicted: earned}
	}
	return earned, PerRound{}
}

// productionWarnings says why a log gives predictions only, or starts its estimates from a
// poor baseline, and what to do.
func productionWarnings(plan *runner.Plan) (warnings []string) {
	if plan.Conditions.KnowsRewards {
		return nil
	}
	if plan.Conditions.Measure == PredictedReward {
		warnings = []string{whyPredicted(plan)}
	}
	if !plan.Fitted {
		warnings = append(warnings, plan.Generator.OffScale()...)
	}
	return warnings
}

func whyPredicted(plan *runner.Plan) string {
	const predicted = "The gaps are exact, but the reward given is only what the log's own advice predicts, which flatters any policy that follows that advice. "
	const remedy = "In future, show a random candidate in a small share of the rounds, and log the chance that the shown one had as propensity."
	switch log := plan.Generator.Log(); {
	case !problem.HasRewards(log):
		return "This log has no rewards. " + predicted + "Add a column of clicks or ratings to measure what fairness costs."
	case plan.Conditions.Positions > 1 && plan.Generator.Simulated():
		return "This simulated log shows one candidate a round, and knows nothing of what a list would earn. " + predicted +
			"Set baseline to fitted (--baseline fitted) to log clicks on whole lists."
	case plan.Conditions.Positions > 1:
		return "A production log knows the reward of one shown candidate a round, and nothing of what a list would earn. " + predicted + "Set positions to 1 to judge single picks."
	case log.Propensities == nil:
		return "This production log has no propensities, so other policies' rewards cannot be known. " + predicted + remedy
	}
	return "Every propensity is 1: the logging policy never explored, so other policies' rewards cannot be known. " + predicted + remedy
}
