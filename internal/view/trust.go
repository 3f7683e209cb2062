package view

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// TrustTable lists what each estimated reward rests on, or is nil if run has none.
func TrustTable(run *study.Run) *table.Table {
	if !run.Traits.Weighs {
		return unshownTable(run)
	}
	t := table.New("What each estimated reward rests on", "policy", "Policy", "matches", "Rounds that match", "effective_rounds", "Effective rounds",
		"largest_weight", "Largest weight", "mean_weight", "Mean weight", "reward", "Doubly robust", "ips", "Plain IPS", "snips", "Self-normalised")
	for _, result := range run.Policies {
		trust := result.Trust
		if trust == nil {
			continue
		}
		normalised := table.Cell{Text: "no match", Tone: table.Muted}
		if trust.SNIPS.Samples != nil {
			normalised = table.Estimate(trust.SNIPS)
		}
		t.Add(table.Text(figure.Name(result.Policy)), roundCount(trust.Matches), roundCount(trust.EffectiveRounds), rounded(trust.LargestWeight, 1),
			rounded(trust.MeanWeight, 2), earned(result.Reward, result.Doubtful), table.Estimate(trust.IPS), normalised).Policy = result.Policy
	}
	return t
}

// roundCount returns the cell of a number of rounds, which as a mean may not be whole.
func roundCount(x float64) table.Cell {
	return table.Cell{Text: numeral.Count(int(math.Round(x))), Value: &x}
}

func rounded(x float64, decimals int) table.Cell {
	return table.Cell{Text: fmt.Sprintf("%.*f", decimals, x), Value: &x}
}

// trustBlocks says how far a production log's estimates can be trusted.
func trustBlocks(run *study.Run) []Block {
	if run.Traits.FromLists {
		return listTrustBlocks(run)
	}
	t := TrustTable(run)
	if t == nil {
		return nil
	}
	return []Block{{
		ID: "trust", Title: "How far to trust the estimates", Table: t, Text: []string{trustSentence(run)},
		Caption: "A round matches when a policy picks what was shown, and then weighs 1/propensity. Effective rounds, (Σw)²/Σw², is how many rounds of equal weight " +
			"would tell as much. The mean weight should be near 1. Plain inverse-propensity scoring (IPS) uses the matches alone, the self-normalised estimate " +
			"divides that by the mean weight, and the doubly robust one uses the matches only to correct the baseline.",
	}}
}

// trustSentence says what FAIR-LA's estimate rests on and, where the truth is known,
// how the intervals fared.
func trustSentence(run *study.Run) string {
	fair := run.Of(study.FairLA)
	return fmt.Sprintf("FAIR-LA picks what was shown in %s, worth %s of equal weight.%s",
		numeral.Plural(int(math.Round(fair.Trust.Matches)), "round"), roundCount(fair.Trust.EffectiveRounds).Text, againstTruth(run))
}

// besideTruth reports whether a result has both an estimate and the truth that it estimates.
func besideTruth(r study.Result) bool { return r.Truth != nil && (r.Trust != nil || r.Unshown != nil) }

// againstTruth is empty unless the log was simulated.
func againstTruth(run *study.Run) string {
	fair := run.Of(study.FairLA)
	if !besideTruth(fair) {
		return ""
	}
	covered := countWhere(run.Policies, func(r study.Result) bool {
		return besideTruth(r) && r.Reward.Low <= *r.Truth && *r.Truth <= r.Reward.High
	})
	return fmt.Sprintf(" Its estimate is %s from the hidden truth, and %d of the %d intervals here hold theirs.",
		table.Format(math.Abs(fair.Reward.Mean-*fair.Truth)), covered, countWhere(run.Policies, besideTruth))
}

// drawTruth marks the true reward of each policy whose reward is estimated, if the
// log was simulated.
func drawTruth(plot *figure.Plot, run *study.Run, f fairness) {
	for _, result := range run.Policies {
		if besideTruth(result) {
			plot.Key("The hidden truth")
			truth := datum(f.pointOf(result), "the hidden truth")
			truth.Y = table.Number(*result.Truth)
			plot.Hollow(figure.Policy(result.Policy), []figure.Datum{truth})
		}
	}
}
