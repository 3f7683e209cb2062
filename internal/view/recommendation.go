package view

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// TuningVerdict says what to set and whether it held on held-out data, or that
// nothing meets the limit.
func TuningVerdict(t *study.Tuning) string {
	return againstLimit(t) + starves("Held out, that setting", t.Starved)
}

func againstLimit(t *study.Tuning) string {
	limit, several := number(t.MaxGap), len(t.Choice.ChosenOn) > 1
	if !t.Met {
		// The choice was ranked by the upper end of its interval over the seeds.
		widest := slices.MaxFunc(t.Choice.ChosenOn, func(a, b study.RegimeScore) int { return cmp.Compare(overSeeds(a).High, overSeeds(b).High) })
		gap, how := overSeeds(widest), ""
		if several {
			how = " in every regime"
		}
		if gap.Mean <= t.MaxGap {
			how += " with 95% confidence"
		}
		margin, over := "", ""
		if widest.Gap.Deviations != nil {
			over = " over the noise"
		}
		if gap.High-gap.Mean > roundingError {
			margin = fmt.Sprintf(" (up to %s within its interval%s)", formatAgainst(gap.High, t.MaxGap), over)
		}
		return fmt.Sprintf("No setting tried keeps the gap within %s%s. The smallest gap found is %s%s, at %s.",
			limit, how, formatAgainst(gap.Mean, t.MaxGap), margin, formatTryout(t.Choice))
	}

	cr, gap := lowestCR(t.Choice.HeldOut), highestGap(t.Choice.HeldOut)
	where := func(score study.RegimeScore) string {
		if several {
			return " at worst (" + score.Regime + ")"
		}
		return ""
	}
	result := fmt.Sprintf("held-out %s, that earns %s%s with a gap of %s%s",
		formatFold(t.HeldOut), yieldOf(t.Measure).amount(cr.Earned().Mean), where(cr), formatAgainst(gap.Gap.Mean, t.MaxGap), where(gap))
	if !t.Holds {
		return fmt.Sprintf("The best on %s is %s. But on %s, which misses the limit of %s. Tune for a lower limit to leave a margin.",
			formatFold(t.ChosenOn), formatTryout(t.Choice), result, limit)
	}
	doubt := ""
	if slices.ContainsFunc(t.Choice.HeldOut, func(s study.RegimeScore) bool { return s.Gap.High-max(s.Gap.Mean, t.MaxGap) > roundingError }) {
		doubt = ", though its interval reaches past it"
	}
	verb := "Use"
	if choiceIsCurrent(t) {
		verb = "Keep"
	}
	return fmt.Sprintf("%s %s. On %s, within the limit of %s%s.", verb, formatTryout(t.Choice), result, limit, doubt)
}

// overSeeds returns a gap with its interval over the seeds, which is what the tuner
// chooses by. On a log the gap itself comes with an interval over rounds.
func overSeeds(score study.RegimeScore) study.Estimate {
	if score.Gap.Deviations == nil {
		return score.Gap
	}
	return study.NewEstimate(score.Gap.Samples)
}

// againstCurrent says what adopting the choice would change, on held-out data.
// It claims a difference only where the paired interval excludes 0.
func againstCurrent(t *study.Tuning) string {
	if choiceIsCurrent(t) {
		return "These are your current settings."
	}
	gain := lowestCR(t.Choice.HeldOut).Earned().Minus(lowestCR(t.Current.HeldOut).Earned())
	reward := "as much as"
	switch changeOf(gain) {
	case rise:
		reward = table.Format(gain.Mean) + " more than"
	case fall:
		reward = table.Format(-gain.Mean) + " less than"
	case unclear:
		reward = "neither measurably more nor less than"
	}
	worst := ""
	if len(t.Choice.HeldOut) > 1 {
		worst = " and in the worst regime"
	}
	verb := "earn"
	if !yieldOf(t.Measure).measured {
		verb = "are predicted to earn"
	}
	return fmt.Sprintf("Held out%s, %s %s %s your current settings, whose gap is %s.",
		worst, formatTryout(t.Choice), verb, reward, formatAgainst(highestGap(t.Current.HeldOut).Gap.Mean, t.MaxGap))
}

func formatTryout(t study.Tryout) string {
	return "α " + number(t.Alpha) + " and λ " + number(t.Lambda)
}

func formatFold(f study.Fold) string {
	if f.First == f.Last {
		return f.Unit + " " + numeral.Count(f.First)
	}
	return f.Unit + "s " + numeral.Count(f.First) + " to " + numeral.Count(f.Last)
}

func lowestCR(scores []study.RegimeScore) study.RegimeScore {
	return slices.MinFunc(scores, func(a, b study.RegimeScore) int { return cmp.Compare(a.Earned().Mean, b.Earned().Mean) })
}

func highestGap(scores []study.RegimeScore) study.RegimeScore {
	return slices.MaxFunc(scores, func(a, b study.RegimeScore) int { return cmp.Compare(a.Gap.Mean, b.Gap.Mean) })
}
