package view

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// RuleSentence says how s's rule does against FAIR-LA and PLANNER at its own gap. It
// claims a difference only where the paired interval excludes 0.
func RuleSentence(v *study.RuleVerdict, s scenario.Scenario) string {
	if v.Inapplicable != "" {
		return v.Inapplicable
	}
	y, f := yieldOf(v.Measure), fairnessOf(v.Fairness)
	margins := margin(v.OverFair, 1, y.each, "FAIR-LA at α "+number(s.Alpha))
	if v.NoPlanner == "" {
		margins += ", and " + margin(v.UnderPlanner, -1, y.each, "PLANNER") + ", which has that α too"
		if s.Stocked() {
			margins += " and the stock, but ignores the gap"
		} else if !f.isGap() {
			margins += " and to your rule's gap"
		}
	}
	own, fair := v.Or(v.Gap).Mean, v.FairEvenness.Or(v.FairGap).Mean
	opening := "At the same " + f.name + ", " + table.Format(own)
	if v.Tighter+v.Looser > 0 {
		opening = "At a " + f.name + " of " + formatAgainst(own, fair)
	}
	return strings.TrimSpace(fmt.Sprintf("%s, your rule %s %s.%s%s%s%s%s %s", opening, y.earns, margins,
		starves("Your rule", v.Starved), starves("FAIR-LA there", v.FairStarved), unmatched(v), againstBest(v, s), unsure(v), v.NoPlanner))
}

// againstBest keeps a rule from seeming new when it is only FAIR-LA at a better α.
func againstBest(v *study.RuleVerdict, s scenario.Scenario) string {
	switch {
	case v.Best == nil:
		return ""
	case v.Best.Alpha == s.Alpha:
		return " No other α serves FAIR-LA better."
	}
	best, y := "FAIR-LA's best α is "+number(v.Best.Alpha), yieldOf(v.Measure)
	if there := table.Format(v.Best.FairEvenness.Or(v.Best.FairGap).Mean); there != table.Format(v.Or(v.Gap).Mean) {
		best += ", with a " + fairnessOf(v.Fairness).name + " of " + there
	}
	return fmt.Sprintf(" %s, and your rule %s %s.", best, y.earns, margin(v.Best.OverFair, 1, y.each, "FAIR-LA there"))
}

// margin compares the rule with another policy. Sign times difference is the rule's lead.
func margin(difference study.Estimate, sign float64, unit, other string) string {
	direction := "more"
	if sign*difference.Mean < 0 {
		direction = "less"
	}
	switch changeOf(difference) {
	case noChange:
		return "the same as " + other
	case unclear:
		return fmt.Sprintf("within %s%s of %s (too close to call)", table.Format(max(-difference.Low, difference.High)), unit, other)
	}
	return fmt.Sprintf("%s %s%s than %s", table.Format(math.Abs(difference.Mean)), direction, unit, other)
}

// unmatched says where FAIR-LA could not be brought to the rule's gap, if anywhere.
func unmatched(v *study.RuleVerdict) (sentences string) {
	where := func(count int) string {
		if count == v.Sequences {
			return ""
		}
		return fmt.Sprintf(" on %d of the %d sequences", count, v.Sequences)
	}
	f, small, smallest := fairnessOf(v.Fairness), "small", "smallest"
	if f.Higher {
		small, smallest = "large", "largest"
	}
	if v.Tighter > 0 {
		sentences += fmt.Sprintf(" No λ gives FAIR-LA so %s a %s%s, so it is taken at its %s.", small, f.name, where(v.Tighter), smallest)
	}
	if v.Looser > 0 {
		sentences += fmt.Sprintf(" FAIR-LA is fairer even at λ 0%s, so it is taken there.", where(v.Looser))
	}
	if sentences != "" {
		sentences += fmt.Sprintf(" Its %s is then %s.", f.name, formatAgainst(v.FairEvenness.Or(v.FairGap).Mean, v.Or(v.Gap).Mean))
	}
	return sentences
}

// unsure says why a difference should not be relied on, if so.
func unsure(v *study.RuleVerdict) string {
	switch {
	case v.Doubtful:
		return " The log tells too little of the rule's picks for this to be relied on."
	case !v.OverFair.HasInterval() && changeOf(v.OverFair) != noChange:
		return " There is no interval, so this may be chance."
	}
	return ""
}

// A cachedVerdict is the latest sentence on a rule.
type cachedVerdict struct {
	key      scenario.Scenario
	sentence string
}

func verdictKey(s scenario.Scenario) scenario.Scenario {
	key := lossKey(s)
	key.Rule, key.Fairness = s.Rule, s.Fairness
	return key
}

// ruleSteps returns a step for the rule's verdict, unless there is no rule or the
// verdict is cached.
func (r *request) ruleSteps() []frontierStep {
	key := verdictKey(r.scenario)
	if r.scenario.Rule == "" || r.frontierCache.verdict.key == key {
		return nil
	}
	return []frontierStep{{"Matching FAIR-LA to your rule's " + fairnessOf(r.scenario.Fairness).name, func(ctx context.Context) error {
		verdict, err := r.lab.JudgeRule(ctx, r.scenario)
		if err == nil {
			r.frontierCache.verdict = cachedVerdict{key, RuleSentence(verdict, r.scenario)}
		}
		return err
	}}}
}

// ruleBlocks returns the rule's verdict, if there is a rule.
func (r *request) ruleBlocks() []Block {
	if r.scenario.Rule == "" {
		return nil
	}
	if cached := r.frontierCache.verdict; cached.key == verdictKey(r.scenario) {
		return []Block{{ID: "rule", Look: Lead, Text: []string{cached.sentence}}}
	}
	return []Block{{ID: "rule", Look: Lead, Pending: true, Text: []string{"Comparing your rule with FAIR-LA at the same " + fairnessOf(r.scenario.Fairness).name + "…"}}}
}

// readsRule reports whether a view shows the policy that a rule gives.
func readsRule(view string) bool { return view == "frontier" || view == "noise" || view == "replay" }
