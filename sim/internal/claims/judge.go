// Package claims judges the empirical claims of the paper's study on a table
// like its Table 1. It runs nothing.
//
// It imports stat, and the names of regimes and policies.
package claims

import (
	"slices"

	"github.com/slatewise/slatewise/sim/internal/stat"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Claim is one statement with its verdict. study.Claim explains its fields.
type Claim struct {
	ID, Source, Statement, Rule string

	Verdict     Verdict
	Comparisons []Comparison
}

// A Table is the paper's five policies in each regime at each noise level.
type Table struct {
	Regimes []string
	Sigmas  []float64
	Cell    func(regime string, sigma float64, policy string) Cell
}

// A Cell is one policy in one setting.
type Cell struct{ CR, Gap, AdviceError stat.Estimate }

// Average returns a policy's CR and gap in one regime, over all the noise levels.
func (t Table) Average(regime, policy string) Cell {
	var crs, gaps []stat.Estimate
	for _, sigma := range t.Sigmas {
		cell := t.Cell(regime, sigma, policy)
		crs, gaps = append(crs, cell.CR), append(gaps, cell.Gap)
	}
	return Cell{CR: seedwiseMean(crs), Gap: seedwiseMean(gaps)}
}

// seedwiseMean averages within each seed first, because one seed's runs share
// their slates and are not independent.
func seedwiseMean(estimates []stat.Estimate) stat.Estimate {
	means, own := make([]float64, len(estimates[0].Samples)), make([]float64, len(estimates))
	for seed := range means {
		for i, e := range estimates {
			own[i] = e.Samples[seed]
		}
		means[seed] = stat.Mean(own)
	}
	return stat.NewEstimate(means)
}

// A setting is where policies are compared: a regime at one σ, or averaged.
type setting struct {
	table        Table
	name, regime string
	sigma        float64
	averaged     bool
}

func (t Table) settings(regime string, averaged bool) []setting {
	if averaged {
		return []setting{{table: t, name: regime + ", averaged over σ", regime: regime, averaged: true}}
	}
	var all []setting
	for _, sigma := range t.Sigmas {
		all = append(all, setting{table: t, name: regime + ", σ " + scenario.FormatNumber(sigma), regime: regime, sigma: sigma})
	}
	return all
}

func (s setting) of(id string) Cell {
	if s.averaged {
		return s.table.Average(s.regime, id)
	}
	return s.table.Cell(s.regime, s.sigma, id)
}

func (s setting) cr(id string) Quantity  { return quantity(id, "CR", s.of(id).CR) }
func (s setting) gap(id string) Quantity { return quantity(id, "gap", s.of(id).Gap) }

// Judge gives each claim the verdict of the weakest of its comparisons.
func Judge(t Table) []Claim {
	judged := make([]Claim, len(claims))
	for i, c := range claims {
		var all []Comparison
		for _, regime := range t.Regimes {
			if c.regimes != nil && !slices.Contains(c.regimes, regime) {
				continue
			}
			var bySetting [][]Comparison
			for _, s := range t.settings(regime, c.averaged) {
				bySetting = append(bySetting, c.needs(s))
			}
			if c.most {
				slices.SortStableFunc(bySetting, func(a, b []Comparison) int {
					return byStrength(slices.MinFunc(a, byStrength), slices.MinFunc(b, byStrength))
				})
				bySetting = bySetting[1:]
			}
			all = append(all, slices.Concat(bySetting...)...)
		}
		slices.SortStableFunc(all, byStrength)
		judged[i] = Claim{ID: c.id, Source: c.source, Statement: c.statement, Rule: c.rule, Verdict: all[0].Verdict, Comparisons: all}
	}
	return judged
}
