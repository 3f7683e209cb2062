package claims

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/scenario"
)

// The margins turn the paper's words into numbers. They are round numbers that
// its own Table 1 meets, and must never be moved to suit our results.
const (
	nearMargin   = 0.01 // "close to", "little", "near-lowest"
	muchMargin   = 0.02 // "much lower" CR
	stableMargin = 0.05 // "stable", "remains high"
	severeMargin = 0.1  // "severe" imbalance
	cutFactor    = 0.75 // "substantially" lower gap
)

var (
	proposed  = []string{registry.RobustLA, registry.FairLA}
	advised   = []string{registry.Advice, registry.RobustLA, registry.FairLA}
	unqueued  = []string{registry.Advice, registry.RobustLA}
	notFairLA = []string{registry.Random, registry.Popularity, registry.Advice, registry.RobustLA}
)

// claims lists each claim with what it needs of one setting. A claim about
// Figure 4 is shown each regime's averages; any other, each cell of Table 1.
var claims = []struct {
	id, source, statement, rule string
	regimes                     []string // nil: all
	averaged                    bool
	most                        bool // the claim may fail at one noise level in each regime
	needs                       func(setting) []Comparison
}{
	{
		id: "envelope", source: "Figure 1", statement: "The gain over ADVICE stays above the −ε line.",
		rule: "In every setting, ROBUST-LA's and FAIR-LA's CR exceed ADVICE's less ε.",
		needs: forEach(proposed, func(s setting, id string) Comparison {
			row := s.table.Cell(s.regime, s.sigma, registry.Advice)
			return exceeds(s.name, s.cr(id), quantity(registry.Advice, "CR less ε", row.CR.Minus(row.AdviceError)), 0)
		}),
	},
	{
		id: "no-collapse", source: "Figure 1", statement: "ROBUST-LA and FAIR-LA stay close to ADVICE or above it.",
		rule: fmt.Sprintf("In every setting, their CR is less than %v below ADVICE's.", nearMargin),
		needs: forEach(proposed, func(s setting, id string) Comparison {
			return exceeds(s.name, s.cr(id), s.cr(registry.Advice), -nearMargin)
		}),
	},
	{
		id: "beats-random", source: "Figure 2, Table 1", statement: "Policies that use the advice always earn more than RANDOM.",
		rule:  "In every setting, ADVICE, ROBUST-LA and FAIR-LA each have a higher CR.",
		needs: forEach(advised, func(s setting, id string) Comparison { return exceeds(s.name, s.cr(id), s.cr(registry.Random), 0) }),
	},
	{
		id: "beats-popularity", source: "Figure 2, Table 1", statement: "Policies that use the advice always earn more than POPULARITY.",
		rule:  "In every setting, ADVICE, ROBUST-LA and FAIR-LA each have a higher CR.",
		needs: forEach(advised, func(s setting, id string) Comparison { return exceeds(s.name, s.cr(id), s.cr(registry.Popularity), 0) }),
	},
	{
		id: "stable", source: "Figure 2", statement: "ROBUST-LA and FAIR-LA stay stable as noise grows.",
		rule:    fmt.Sprintf("In the benign and adversarial regimes, noise lowers their CR by less than %v.", stableMargin),
		regimes: []string{scenario.Benign, scenario.Adversarial},
		needs: func(s setting) []Comparison {
			if s.sigma == 0 {
				return nil
			}
			return forEach(proposed, func(s setting, id string) Comparison {
				return exceeds(s.name, s.cr(id), quantity(id, "CR at σ 0", s.table.Cell(s.regime, 0, id).CR), -stableMargin)
			})(s)
		},
	},
	{
		id: "survives-shift", source: "Figure 2", statement: "Policies that use the advice still earn well under distribution shift.",
		rule:    fmt.Sprintf("At each σ, the shift lowers the CR of ADVICE, ROBUST-LA and FAIR-LA by less than %v.", stableMargin),
		regimes: []string{scenario.Shift},
		needs: forEach(advised, func(s setting, id string) Comparison {
			return exceeds(s.name, s.cr(id), quantity(id, "benign CR", s.table.Cell(scenario.Benign, s.sigma, id).CR), -stableMargin)
		}),
	},
	{
		id: "advice-unfair", source: "Figure 3", statement: "Adversarial advice makes ADVICE severely unfair.",
		rule:    fmt.Sprintf("At each σ, the bias widens ADVICE's gap by more than %v.", severeMargin),
		regimes: []string{scenario.Adversarial},
		needs: forEach([]string{registry.Advice}, func(s setting, id string) Comparison {
			return exceeds(s.name, s.gap(id), quantity(id, "benign gap", s.table.Cell(scenario.Benign, s.sigma, id).Gap), severeMargin)
		}),
	},
	{
		id: "cuts-gap", source: "Figure 3, Table 1", statement: "Under adversarial advice, FAIR-LA cuts the gap substantially.",
		rule:    fmt.Sprintf("At each σ, FAIR-LA's gap is under %v of ADVICE's.", cutFactor),
		regimes: []string{scenario.Adversarial},
		needs:   forEach([]string{registry.Advice}, cutsGap),
	},
	{
		id: "lowest-gap", source: "Figure 3", statement: "Without bias, FAIR-LA's gap is the lowest or nearly so at most noise levels.",
		rule:    fmt.Sprintf("In the benign and shift regimes, at all but one σ, no policy's gap is %v or more below FAIR-LA's.", nearMargin),
		regimes: []string{scenario.Benign, scenario.Shift}, most: true,
		needs: forEach(notFairLA, func(s setting, id string) Comparison {
			return staysUnder(s.name, s.gap(registry.FairLA), s.gap(id), 1, nearMargin)
		}),
	},
	{
		id: "popularity-pays", source: "Figure 3", statement: "Where POPULARITY is fair, it earns much less.",
		rule:  fmt.Sprintf("In every setting, FAIR-LA has a smaller gap than POPULARITY, or a CR more than %v higher.", muchMargin),
		needs: forEach([]string{registry.Popularity}, func(s setting, id string) Comparison { return betterOnOne(s, id, muchMargin) }),
	},
	{
		id: "on-frontier", source: "Figure 4", statement: "FAIR-LA lies on the efficiency–fairness frontier.",
		rule: "In each regime, averaged over σ, FAIR-LA beats each other policy on CR or on the gap.", averaged: true,
		needs: forEach(notFairLA, func(s setting, id string) Comparison { return betterOnOne(s, id, 0) }),
	},
	{
		id: "small-price", source: "Figure 4", statement: "FAIR-LA gives up little reward against ROBUST-LA or ADVICE.",
		rule: fmt.Sprintf("In each regime, averaged over σ, its CR is less than %v below theirs.", nearMargin), averaged: true,
		needs: forEach(unqueued, func(s setting, id string) Comparison {
			return exceeds(s.name, s.cr(registry.FairLA), s.cr(id), -nearMargin)
		}),
	},
	{
		id: "much-fairer", source: "Figure 4", statement: "FAIR-LA is substantially fairer than ROBUST-LA and ADVICE.",
		rule: fmt.Sprintf("In each regime, averaged over σ, its gap is under %v of theirs.", cutFactor), averaged: true,
		needs: forEach(unqueued, cutsGap),
	},
}

func forEach(policies []string, need func(s setting, id string) Comparison) func(setting) []Comparison {
	return func(s setting) (all []Comparison) {
		for _, id := range policies {
			all = append(all, need(s, id))
		}
		return all
	}
}

func cutsGap(s setting, id string) Comparison {
	return staysUnder(s.name, s.gap(registry.FairLA), s.gap(id), cutFactor, 0)
}

func betterOnOne(s setting, id string, crMargin float64) Comparison {
	return either(exceeds(s.name, s.cr(registry.FairLA), s.cr(id), crMargin), staysUnder(s.name, s.gap(registry.FairLA), s.gap(id), 1, 0))
}
