package view

import (
	"slices"

	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// paperKeys are the settings that the Paper view takes from the scenario: those
// that adapt the study to other ratings, or size its sample.
var paperKeys = []string{"groups", "group-count", "slate", "seeds", "seed", "split"}

// Idle says why the setting p changes nothing in s's view, or returns "".
func Idle(s scenario.Scenario, p scenario.Parameter) string {
	everyRegime := s.View == "noise" || s.View == "tune" && s.Scope == "worst"
	switch {
	case p.Role != scenario.Setting:
		return ""
	case p.Key == "rule" && !readsRule(s.View):
		return "This view does not show your rule."
	case p.RatingsOnly && s.IsLog():
		return "A slate log has this fixed."
	case p.LogOnly && !s.IsLog():
		return "Slates drawn from ratings are always in random order."
	case s.View == "paper" && (p.Key == "regime" || p.Key == "sigma"):
		return "The Paper view varies this."
	case s.View == "paper" && p.Kind == scenario.Flag:
		return "The Paper view always has this off."
	case s.View == "paper" && !slices.Contains(paperKeys, p.Key):
		return "The Paper view always uses " + spelt(p.Key, study.PaperSettings(s.Source).Get(p.Key)) + "."
	case s.View == "noise" && p.Key == s.Sweep && p.Key != "horizon":
		return "This view varies it."
	case everyRegime && p.Key == "regime":
		return "This view covers every regime."
	case s.View == "incentives" && p.Key == "bias":
		return "This view has inflation in place of bias."
	case p.Key == "attention" && s.Positions <= 1 && (s.View != "noise" || s.Sweep != "positions"):
		return "One position gets all the attention."
	case p.Key == "max-gap" && s.Stocked() && s.View != "tune":
		return "Under limited stock, PLANNER and HINDSIGHT ignore this."
	case p.Key == "seeds" && s.Explore > 0:
		return "A production log is one sequence: change the first seed for another."
	case p.Regime != "" && p.Regime != s.Regime && !everyRegime:
		return "Only the " + p.Regime + " regime uses this."
	default:
		return ""
	}
}

// IdleOn is Idle for a scenario whose data is known.
func IdleOn(s scenario.Scenario, p scenario.Parameter, traits study.Traits) string {
	switch {
	case p.Key == "attention" && traits.FromLists && s.View != "paper":
		return "" // it also says how the logged positions were seen
	case p.Key != "baseline" || s.View == "paper" || s.Explore > 0 || s.View == "noise" && s.Sweep == "explore":
	case traits.FromLists:
		return "Ranked lists always have a fitted baseline."
	case traits.KnowsRewards || !s.IsLog():
		return "Only a production log has rewards to guess at."
	}
	return Idle(s, p)
}
