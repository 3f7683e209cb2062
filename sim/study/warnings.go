package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/internal/registry"
)

// A cause is one reason to doubt an estimated reward. Its warning names, between
// before and after, the estimates that have it.
type cause struct {
	has           func(doubts) bool
	before, after string
}

var causes = []cause{
	{
		func(d doubts) bool { return d.few }, "The estimated reward of ",
		fmt.Sprintf(" rests on fewer than %d effective rounds, so it and its interval may be far off. A longer log, or one that explores more, would mend that.", fewRounds),
	},
	{
		func(d doubts) bool { return d.unrewarded }, "The estimated reward of ",
		fmt.Sprintf(" rests on fewer than %d rounds that earned anything, so it and its interval may be far off.", fewRewards),
	},
	{
		func(d doubts) bool { return d.unbalanced }, "The weights of ",
		" have a mean far from 1: the propensities are wrong, or the logging policy seldom or never tried these picks. The estimate then leans on the advice, and may be biased.",
	},
	{
		func(d doubts) bool { return d.disagrees }, "The doubly robust and the self-normalised estimates of ",
		" disagree by more than chance explains, so at least one is wrong. Check that the baseline is fitted, and that the propensities are right.",
	},
	{
		func(d doubts) bool { return d.blocked }, "The logging policy never showed some items or groups that are picked by ",
		", and too many for chance: it may have blocked them. Their rewards are only the baseline's guess. If they can never be shown, leave them out of the log.",
	},
	{
		func(d doubts) bool { return d.unshown }, "The estimated reward of ",
		" is over a third guesswork, as it lists candidates that the log did not show. The interval does not cover a poor guess.",
	},
}

// namesIn returns the estimates that a warning names, if it is this cause's.
func (c cause) namesIn(warning string) (names string, ok bool) {
	rest, begins := strings.CutPrefix(warning, c.before)
	names, ends := strings.CutSuffix(rest, c.after)
	return names, begins && ends
}

func isOfTrust(warning string) bool {
	return slices.ContainsFunc(causes, func(c cause) bool {
		_, ok := c.namesIn(warning)
		return ok
	})
}

// MergeWarning helps to give one warning for each cause where several results are shown
// together. If one of known has the cause of warning, it returns known with that one
// naming the estimates of both, and true. Where follows the names that are added, as
// in " in the pinned scenario". It does not change known.
func MergeWarning(known []string, warning, where string) (_ []string, merged bool) {
	if slices.Contains(known, warning) {
		return known, true
	}
	for _, c := range causes {
		added, ok := c.namesIn(warning)
		for i := 0; ok && i < len(known); i++ {
			if names, same := c.namesIn(known[i]); same {
				known = slices.Clone(known)
				known[i] = c.before + names + ", and of " + added + where + c.after
				return known, true
			}
		}
	}
	return known, false
}

// union returns known and more, with one warning for each cause.
func union(known, more []string) []string {
	for _, warning := range more {
		var merged bool
		if known, merged = MergeWarning(known, warning, ""); !merged {
			known = append(slices.Clip(known), warning)
		}
	}
	return known
}

// trustWarnings puts doubts into words. Whose returns the names of the estimates
// that have a doubt.
func trustWarnings(whose func(has func(doubts) bool) []string) (warnings []string) {
	for _, c := range causes {
		if names := whose(c.has); names != nil {
			warnings = append(warnings, c.before+listed(names)+c.after)
		}
	}
	return warnings
}

func listed(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// policyWarnings names the policies that have each doubt.
func policyWarnings(ids []string, found []doubts) []string {
	return trustWarnings(func(has func(doubts) bool) (labels []string) {
		for i, id := range ids {
			if has(found[i]) {
				labels = append(labels, registry.Describe(id).Label)
			}
		}
		return labels
	})
}

// namedWarnings is for one estimate.
func namedWarnings(name string, found doubts) []string {
	return trustWarnings(func(has func(doubts) bool) []string {
		if has(found) {
			return []string{name}
		}
		return nil
	})
}

// pointWarnings counts the settings of FAIR-LA that have each doubt.
func pointWarnings(points []Point) []string {
	return trustWarnings(func(has func(doubts) bool) []string {
		count := len(slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return !has(p.doubts) }))
		if count == 0 {
			return nil
		}
		return []string{fmt.Sprintf("%d of the %d settings of FAIR-LA", count, len(points))}
	})
}
