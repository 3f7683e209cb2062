package view

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// Sample says what a scenario's numbers rest on, and what their intervals cover.
func Sample(s scenario.Scenario, shape study.Shape) string {
	rounds := numeral.Plural(shape.Rounds, "round")
	switch {
	case shape.Intervals == "":
		return fmt.Sprintf("One sequence of %s, so there are no intervals.", rounds)
	case s.Seeds == 1 || s.Explore > 0:
		return fmt.Sprintf("One pass over %s. %s", rounds, Coverage(s, shape))
	case s.IsLog():
		return fmt.Sprintf("Means over %d passes over %s. %s", s.Seeds, rounds, Coverage(s, shape))
	default:
		return fmt.Sprintf("Means over %d sequences of %s. %s", s.Seeds, rounds, Coverage(s, shape))
	}
}

// Coverage says which sources of chance the intervals on the scenario's data
// cover, and which they leave out.
func Coverage(s scenario.Scenario, shape study.Shape) string {
	switch {
	case s.Explore > 0:
		return "The 95% intervals cover the luck of which rounds were logged, and of what was shown in them."
	case s.Example != "", s.IsLog() && shape.Intervals == "seeds": // its rounds are not resampled
		return "The 95% intervals cover only the added noise and RANDOM's picks."
	case s.IsLog():
		return "The 95% intervals cover the luck of which rounds were logged, and of any added noise, but not a change in users or items."
	default:
		return "The 95% intervals cover the draw of users, slates and noise, but not the split into training and test ratings: " +
			"a small lead can vanish on another split."
	}
}

// PolicyNotes returns the run's notes on its policies, each once.
func PolicyNotes(run *study.Run) (notes []string) {
	for _, result := range run.Policies {
		if result.Note != "" && !slices.Contains(notes, result.Note) {
			notes = append(notes, result.Note)
		}
	}
	return notes
}

// WithPinned returns warnings, followed by those that only the pinned scenario
// has, each marked as the pinned scenario's.
func WithPinned(warnings, pinned []string) []string {
	all := slices.Clip(warnings)
	for _, warning := range pinned {
		if slices.Contains(warnings, warning) {
			continue
		}
		var merged bool
		if all, merged = study.MergeWarning(all, warning, " in the pinned scenario"); !merged {
			all = append(all, "In the pinned scenario: "+lowerFirst(warning))
		}
	}
	return all
}
