package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// subjectOf returns the policy that the reader came for, which the headline sets beside
// FAIR-LA: their rule, the one that the link names, their log's recommender, or else ADVICE.
func subjectOf(s scenario.Scenario, run *study.Run) string {
	ids := []string{study.Custom, s.Subject}
	if s.IsOwn() && s.Explore == 0 { // a simulated log's recommender is not theirs
		ids = append(ids, study.Logger)
		for _, result := range run.Policies {
			if isLogged(result.Policy) {
				ids = append(ids, result.Policy)
			}
		}
	}
	if at := slices.IndexFunc(ids, func(id string) bool { return run.Of(id).Measured() }); at >= 0 {
		return ids[at]
	}
	return study.Advice
}

// isLogged reports whether a policy's picks were read from a log.
func isLogged(id string) bool { return strings.HasPrefix(id, "logged:") }

// story says, for someone who knows none of the terms, what the subject did to the group
// that it misses most, what FAIR-LA does otherwise, and what came of it.
func story(s scenario.Scenario, shape study.Shape, run *study.Run, subject string) string {
	own, fair, g := run.Of(subject), run.Of(study.FairLA), mostMissed(run, subject)
	name := run.Groups[g]
	if strings.Contains(name, " ") { // or "gives Most rated 64%" would not read
		name = "“" + name + "”"
	}
	words, due := dueOf(run.Owed()[g], own.Exposure[g])
	shares := percents(own.Exposure[g], due, fair.Exposure[g])
	gives := fmt.Sprintf("%s of the %s where it is owed %s%s", shares[0], run.Traits.Unit, words, shares[1])
	outcome := fmt.Sprintf("%s gets %s, and %s", name, shares[2], rewardStory(run.Traits, own, fair))
	starved := starves("FAIR-LA", fair.Starved)
	if subject != study.Advice {
		return fmt.Sprintf("%s gives %s %s%s. With FAIR-LA in its place, %s.%s", introduce(subject), name, gives, ownReward(run, own), outcome, starved)
	}

	prediction, group := "the prediction", name
	tilted := s.Regime == scenario.Adversarial && s.Bias > 0 && s.Onset < 1 && run.Groups[g] == shape.Favoured
	if tilted {
		prediction, group = "a prediction tilted toward "+group, "it"
	}
	opening := fmt.Sprintf("The ADVICE policy follows %s, and gives %s %s.", prediction, group, gives)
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
	return fmt.Sprintf("%s FAIR-LA %s: %s%s.%s", opening, strings.Join(means, " and "), outcome, whyItRises(run, tilted && own.Exposure[g] > fair.Exposure[g]), starved)
}

func introduce(subject string) string {
	switch name := figure.Name(subject); {
	case subject == study.Custom:
		return "Your rule, " + name + ","
	case isLogged(subject):
		return "Your recommender, " + name + ","
	default:
		return name
	}
}

// ownReward gives what the subject earns where rewardStory may not: a logging policy's measured
// reward, which holds however little the log tells of others, and a CR too near FAIR-LA's to call.
func ownReward(run *study.Run, own study.Result) string {
	if reward, has := own.Metric(study.EstimatedReward); has && own.Policy == study.Logger && !run.Traits.KnowsRewards {
		return ", and earned " + table.Format(reward.Mean) + " a round"
	}
	if fair := run.Of(study.FairLA); run.Traits.KnowsRewards && changeOf(fair.CR.Minus(own.CR)) == unclear {
		return ", and earns " + percents(own.CR.Mean, fair.CR.Mean)[0] + " of the best possible"
	}
	return ""
}

// whyItRises says, if FAIR-LA earns more than ADVICE, which of its two corrections did that.
// ROBUST-LA has the fallback and no queues, so it tells them apart.
func whyItRises(run *study.Run, undoesTilt bool) string {
	advice, robust, fair := run.Of(study.Advice), run.Of(study.RobustLA), run.Of(study.FairLA)
	if !yieldOf(run.Measure).measured || advice.Doubtful || robust.Doubtful || fair.Doubtful || changeOf(fair.Earned().Minus(advice.Earned())) != rise {
		return ""
	}
	switch queues := changeOf(fair.Earned().Minus(robust.Earned())); {
	case queues == rise && robust.Earned().Mean-advice.Earned().Mean > fair.Earned().Mean-robust.Earned().Mean:
		return ", mostly thanks to the fallback"
	case queues == rise && run.Traits.SellsOut: // a queue also changes what is left for later
		return ", and fairness is part of that gain"
	case queues == rise && undoesTilt:
		return ", because fairness undoes the tilt"
	case queues == rise:
		return ", because the advice overrates the picks that fairness turns down"
	case queues == fall:
		return ". That gain is the fallback's: fairness gives some of it back"
	case changeOf(robust.Earned().Minus(advice.Earned())) == rise:
		return ", thanks to the fallback"
	}
	return ""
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
func rewardStory(traits study.Traits, own, fair study.Result) string {
	before, after := own.Earned(), fair.Earned()
	what, texts := "the reward", percents(before.Mean, after.Mean)
	unit := " of the best possible"
	switch {
	case !yieldOf(traits.Measure).measured:
		return "this log cannot tell what that does to the reward"
	case own.Doubtful || fair.Doubtful:
		return "this log is too thin to tell what that does to the reward"
	case traits.Measure == study.EstimatedReward:
		what, texts, unit = "the estimated reward", []string{table.Format(before.Mean), table.Format(after.Mean)}, " a round"
	}
	switch change := after.Minus(before); changeOf(change) {
	case rise:
		return fmt.Sprintf("%s rises from %s to %s%s", what, texts[0], texts[1], unit)
	case fall:
		return fmt.Sprintf("%s falls from %s to %s%s", what, texts[0], texts[1], unit)
	case unclear:
		loss := table.Format(-change.Low)
		if traits.KnowsRewards {
			loss = fmt.Sprintf("%.1f points", -100*change.Low)
		}
		return fmt.Sprintf("%s, %s%s, does not measurably change, though it could fall by %s", what, texts[1], unit, loss)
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
