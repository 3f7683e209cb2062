package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// story says, for someone who knows none of the terms, what ADVICE did to the group
// that it misses most, what FAIR-LA does otherwise, and what came of it.
func story(s scenario.Scenario, shape study.Shape, run *study.Run) string {
	advice, fair, g := run.Of(study.Advice), run.Of(study.FairLA), mostMissed(run)
	prediction, group := "the prediction", run.Groups[g]
	if s.Regime == scenario.Adversarial && s.Bias > 0 && s.Onset < 1 && group == shape.Favoured {
		prediction, group = "a prediction tilted toward "+group, "it"
	}
	words, due := dueOf(run.Owed()[g], advice.Exposure[g])
	shares := percents(advice.Exposure[g], due, fair.Exposure[g])
	opening := fmt.Sprintf("The ADVICE policy follows %s, and gives %s %s of the %s where it is owed %s%s.", prediction, group, shares[0], run.Traits.Unit, words, shares[1])

	var means []string
	if s.Alpha > 0 {
		means = append(means, "mixes in a safe fallback"+fallbackOf(s))
	}
	if s.Lambda > 0 {
		means = append(means, queuesAtWork(s))
	}
	if means == nil {
		return opening + " With no caution and no fairness pressure, FAIR-LA does the same."
	}
	return fmt.Sprintf("%s FAIR-LA %s: %s gets %s, and %s.", opening, strings.Join(means, " and "), run.Groups[g], shares[2], rewardStory(run.Traits, advice, fair))
}

func queuesAtWork(s scenario.Scenario) string {
	switch {
	case s.AtLeast != "" && s.AtMost != "":
		return "steers groups back between their floors and caps"
	case s.AtLeast != "":
		return "lifts groups that are below their floors"
	case s.AtMost != "":
		return "holds back groups that are above their caps"
	}
	return "holds back groups that are ahead"
}

// fallbackOf names the fallback in brackets. What a log's is, only its author knows.
func fallbackOf(s scenario.Scenario) string {
	switch {
	case s.IsLog():
		return ""
	case s.Fallback == "mean":
		return " (mean rating)"
	}
	return " (popularity)"
}

// rewardStory claims a change only where the paired interval excludes 0.
func rewardStory(traits study.Traits, advice, fair study.Result) string {
	before, after := advice.Earned(), fair.Earned()
	what, texts := "the reward", percents(before.Mean, after.Mean)
	unit := " of the best possible"
	switch {
	case !yieldOf(traits.Measure).measured:
		return "this log cannot tell what that does to the reward"
	case advice.Doubtful || fair.Doubtful:
		return "this log is too thin to tell what that does to the reward"
	case traits.Measure == study.EstimatedReward:
		what, texts, unit = "the estimated reward", []string{table.Format(before.Mean), table.Format(after.Mean)}, " a round"
	}
	switch changeOf(after.Minus(before)) {
	case rise:
		return fmt.Sprintf("%s rises from %s to %s%s", what, texts[0], texts[1], unit)
	case fall:
		return fmt.Sprintf("%s falls from %s to %s%s", what, texts[0], texts[1], unit)
	case unclear:
		return fmt.Sprintf("%s, %s%s, does not measurably change", what, texts[1], unit)
	default:
		return fmt.Sprintf("%s stays at %s%s", what, texts[1], unit)
	}
}

// percents writes shares in whole percents, or with up to two decimals if the first
// two differ and would otherwise read the same.
func percents(shares ...float64) []string {
	texts := make([]string, len(shares))
	fewest := 0 // decimals: enough for two digits of the second share, if it is under 1%
	for percent := 100 * shares[1]; percent > 0 && percent < 1 && fewest < 5; percent *= 10 {
		fewest = max(fewest+1, 2)
	}
	for decimals := fewest; decimals < fewest+3; decimals++ {
		for i, share := range shares {
			texts[i] = fmt.Sprintf("%.*f%%", decimals, 100*share)
		}
		if texts[0] != texts[1] || math.Abs(shares[0]-shares[1]) < roundingError {
			break
		}
	}
	return texts
}

// picksBlock shows the cause beside the story.
func picksBlock(run *study.Run) Block {
	return Block{
		ID: "picks", Title: "Who got the " + run.Traits.Unit, Width: Half,
		Figure: figure.Picks(run, exposureSummary(run), study.Advice, study.FairLA),
	}
}
