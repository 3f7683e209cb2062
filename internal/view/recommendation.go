package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// Decision says how what runs today fares, and then what the recommended setting would change.
// It says "Use" only where the limit is met, the cost is known, and there is no warning.
func Decision(t *study.Tuning) []string {
	r := &t.Recommended
	if needsNoChange(t) {
		return []string{todayStands(t), "No setting tried earns measurably more within the limit, so there is no need to change it." + caution(t)}
	}
	setting, gap := formatSetting(r.Alpha, r.Lambda, r.Tolerance), formatAgainst(highestGap(r.HeldOut).Gap.Mean, t.MaxGap)
	var change string
	switch {
	case !r.Met:
		change = fmt.Sprintf("No setting tried always keeps the gap within %s. The closest is %s, with a held-out gap of %s.", number(t.MaxGap), setting, gap)
	case advisable(t):
		change = fmt.Sprintf("Use %s. That keeps the gap at %s.", setting, gap)
	default:
		change = fmt.Sprintf("FAIR-LA with %s would keep the gap at %s.", setting, gap)
	}
	if change += " " + price(t); r.Today.Explores {
		change += " This flatters the setting, which does not explore as your recommender does."
	}
	change += starves("The setting", r.Starved)
	if r.Unsupplied {
		change += " No setting can mend that, as the slates offer too few such candidates."
	}
	return []string{todayStands(t), change + caution(t)}
}

func caution(t *study.Tuning) string {
	if t.Warnings == nil {
		return ""
	}
	return " Read the warnings before you act on this."
}

// needsNoChange reports whether what runs today is surely fair enough, and no worse.
func needsNoChange(t *study.Tuning) bool {
	today := &t.Recommended.Today
	within := !slices.ContainsFunc(slices.Concat(today.ChosenOn, today.HeldOut), func(s study.RegimeScore) bool { return s.Gap.High > t.MaxGap+roundingError })
	return within && today.Starved == nil && changeOf(t.Recommended.Gain) != rise
}

// advisable reports whether the recommendation is safe to act on as it stands.
func advisable(t *study.Tuning) bool {
	r := &t.Recommended
	return r.Met && t.Warnings == nil && priceIsKnown(t) && (r.Starved == nil || r.Unsupplied) && !needsNoChange(t)
}

// priceIsKnown reports whether the change in reward is measurable, or surely under a hundredth.
func priceIsKnown(t *study.Tuning) bool {
	gain := t.Recommended.Gain
	return yieldOf(t.Measure).measured && gain.HasInterval() && (changeOf(gain) != unclear || max(-gain.Low, gain.High) <= todaysScore(t).Earned().Mean/100)
}

// todaysScore is in the regime that the gain was measured in.
func todaysScore(t *study.Tuning) study.RegimeScore {
	scores, regime := t.Recommended.Today.HeldOut, lowestCR(t.Recommended.HeldOut).Regime
	return scores[slices.IndexFunc(scores, func(s study.RegimeScore) bool { return s.Regime == regime })]
}

func todayStands(t *study.Tuning) string {
	today, y := &t.Recommended.Today, yieldOf(t.Measure)
	subject, amount := "Following the advice alone", y.amount(todaysScore(t).Earned().Mean)
	if today.Policy == study.Logger {
		if subject = "What you run today"; t.Measure == study.EstimatedReward { // its own rewards are no estimate
			amount = table.Format(todaysScore(t).Earned().Mean) + y.after
		}
	}
	gap, where, worst := highestGap(today.HeldOut), "", ""
	if len(today.HeldOut) > 1 {
		where, worst = " in the "+todaysScore(t).Regime+" regime", " at worst ("+gap.Regime+")"
	}
	stands := "is within the limit of " + number(t.MaxGap)
	if past := gap.Gap.Mean - t.MaxGap; past > roundingError {
		stands = fmt.Sprintf("misses the limit of %s by %s", number(t.MaxGap), table.Format(past))
	} else if !needsNoChange(t) && today.Starved == nil && changeOf(t.Recommended.Gain) != rise {
		stands += ", but not surely"
	}
	return fmt.Sprintf("%s earns %s%s. Its gap of %s%s %s.%s", subject, amount, where, formatAgainst(gap.Gap.Mean, t.MaxGap), worst, stands, starves("It", today.Starved))
}

// price says what the recommended setting would cost or gain, or that the data cannot tell.
func price(t *study.Tuning) string {
	r, y := &t.Recommended, yieldOf(t.Measure)
	gain, unit := r.Gain, cmp.Or(y.each, " of CR")
	size, margin, verb := math.Abs(gain.Mean), table.Format(gain.High-gain.Mean), "gain"
	if gain.Mean < 0 {
		verb = "cost"
	}
	switch today := todaysScore(t).Earned().Mean; {
	case !y.measured:
		return fmt.Sprintf("This log cannot tell what that does to the reward. Its own model expects it to %s %s%s.", verb, table.Format(size), unit)
	case !gain.HasInterval():
		return fmt.Sprintf("On one held-out sequence it would %s %s%s, which may be chance.", verb, table.Format(size), unit)
	case changeOf(gain) == noChange:
		return "It earns just the same."
	case changeOf(gain) != unclear && today > 0:
		return fmt.Sprintf("In the long run it would %s %s%s (%.3g%%), give or take %s.", verb, table.Format(size), unit, math.Round(1000*size/today)/10, margin)
	case changeOf(gain) != unclear:
		return fmt.Sprintf("In the long run it would %s %s%s, give or take %s.", verb, table.Format(size), unit, margin)
	case priceIsKnown(t):
		return fmt.Sprintf("It earns about the same, give or take %s%s.", margin, unit)
	}
	data, more := "This log", "A log of"
	if t.HeldOut.Unit == "seed" {
		data, more = "These sequences", "Sequences with"
	}
	sentence := fmt.Sprintf("%s cannot tell what that does to the reward: it could cost %s%s, or gain %s.", data, table.Format(-gain.Low), unit, table.Format(gain.High))
	if r.RoundsNeeded > 0 {
		sentence += fmt.Sprintf(" %s about %s could tell.", more, numeral.Plural(r.RoundsNeeded, "round"))
	}
	return sentence
}

func formatSetting(alpha, lambda, tolerance float64) string {
	return fmt.Sprintf("α %s, λ %s and tolerance %s", number(alpha), number(lambda), number(tolerance))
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

// PriceTable lists the price of fairness: what is recommended at each limit, and what it earns.
func PriceTable(t *study.Tuning) *table.Table {
	out := yieldOf(t.Measure).tradeOffTable("The price of fairness, on held-out "+formatFold(t.HeldOut),
		"max_gap", "Limit", "alpha", "α", "lambda", "λ", "tolerance", "Tolerance")
	out.Name = "prices"
	for _, p := range t.Recommended.Prices {
		out.Add(table.Exact(p.MaxGap), table.Exact(p.Alpha), table.Exact(p.Lambda), table.Exact(p.Tolerance),
			earned(p.Earned(), p.Doubtful), table.Estimate(p.Gap)).Strong = p.MaxGap == t.MaxGap
	}
	return out
}

// priceBlock draws the reward against the limit. A click on a point sets that limit.
func priceBlock(t *study.Tuning) Block {
	block, y := Block{ID: "price", Title: "The price of fairness"}, yieldOf(t.Measure)
	if t.Recommended.Prices == nil {
		block.Text = []string{"No setting meets any of the limits that were tried, so there is no curve to draw."}
		return block
	}
	var data []figure.Datum
	for _, p := range t.Recommended.Prices {
		data = append(data, figure.Datum{
			X: table.Exact(p.MaxGap), Y: earned(p.Earned(), p.Doubtful), Set: map[string]string{"max-gap": number(p.MaxGap)},
			Name: formatSetting(p.Alpha, p.Lambda, p.Tolerance),
		})
	}
	plot, today := figure.New(figure.Axis{Key: "gap", Label: "Largest gap allowed", Log: true}, y.axis), todaysScore(t)
	plot.Line(figure.Policy(study.FairLA).Named("The recommended setting at each limit"), data)
	plot.Upright(figure.Guide("Your limit"), t.MaxGap)
	plot.Labelled(figure.Policy(t.Recommended.Today.Policy), figure.Datum{X: table.Estimate(today.Gap), Y: earned(today.Earned(), today.Doubtful)})
	block.Figure = plot.Figure(320, y.long+" against the largest gap allowed. "+price(t))
	block.Caption = "Each point is what would be recommended at that limit, measured on held-out " + formatFold(t.HeldOut) +
		" with its 95% interval. The curve is level where a looser limit would earn no more, or would starve a group."
	return block
}
