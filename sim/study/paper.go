package study

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/claims"
	"github.com/slatewise/slatewise/sim/internal/stat"
	"github.com/slatewise/slatewise/sim/scenario"
)

// PaperSettings returns the defaults on source with λ 0.0002. The paper states
// no settings; this λ was chosen because it lands near the paper's adversarial
// gaps, so agreement there is a fit and not a replication.
func PaperSettings(source scenario.Source) scenario.Scenario {
	s := source.Default()
	s.Lambda = 0.0002
	return s
}

// paperSigmas are the noise levels of Table 1.
var paperSigmas = []float64{0, 0.1, 0.5}

// A Paper is the paper's computational study, done again.
type Paper struct {
	Link     string     `json:"link"`
	Warnings []string   `json:"warnings,omitempty"` // as in Shape
	Regimes  []string   `json:"regimes"`
	Sigmas   []float64  `json:"sigmas"`
	Rows     []PaperRow `json:"rows"` // Table 1: by regime, then by σ, then by policy
	// Averages is Figure 4: each policy in each regime, averaged over Sigmas.
	Averages []PaperAverage `json:"averages"`
	Claims   []Claim        `json:"claims"`
}

// A PaperRow is one policy in one setting of Table 1.
type PaperRow struct {
	Regime      string   `json:"regime"`
	Sigma       float64  `json:"sigma"`
	Policy      string   `json:"policy"`
	CR          Estimate `json:"cr"`
	Gap         Estimate `json:"gap"`
	Gain        Estimate `json:"gain"`         // CR less ADVICE's, as in Figure 1
	AdviceError Estimate `json:"advice_error"` // ε

	// QuotedCR and QuotedGap are copied from the paper, which used other data.
	QuotedCR  float64 `json:"quoted_cr"`
	QuotedGap float64 `json:"quoted_gap"`
}

// A PaperAverage is one policy in one regime, over all the noise levels.
type PaperAverage struct {
	Regime string   `json:"regime"`
	Policy string   `json:"policy"`
	CR     Estimate `json:"cr"`
	Gap    Estimate `json:"gap"`
}

// Paper runs the paper's five policies in its three regimes at its three noise
// levels, with s's other settings, and judges its claims. If s.Splits is above 1,
// it then judges them on the splits that follow s's own, and counts each claim's
// verdicts; the table and the verdicts themselves stay those of s's split.
//
// If partial is not nil, it is shown the result before each run: nine for each
// split.
func (l *Lab) Paper(ctx context.Context, s scenario.Scenario, partial func(*Paper)) (*Paper, error) {
	if s.IsLog() {
		return nil, errors.New("the paper's study needs ratings: a slate log has no users to draw its shift regime from")
	}
	if s.Positions > 1 || s.Stocked() || s.Explore > 0 {
		return nil, errors.New("the paper's claims are about one pick a round, with unlimited stock and every reward known: leave out positions, stock and explore, or sweep sigma instead")
	}
	if s.Banded() || s.Tolerance > 0 {
		return nil, errors.New("the paper's claims are about exact shares: leave out at-least, at-most and tolerance, or sweep sigma instead")
	}
	last := s
	last.Split += max(s.Splits, 1) - 1
	if err := last.Check(); err != nil {
		return nil, fmt.Errorf("the last of the splits: %w", err)
	}
	if err := l.afford(s, len(Regimes(s))*len(paperSigmas)*max(s.Splits, 1)); err != nil {
		return nil, err
	}
	if partial == nil {
		partial = func(*Paper) {}
	}
	p, err := l.paperOnSplit(ctx, s, partial)
	if err != nil || s.Splits < 2 {
		return p, err
	}
	counts := make([]SplitVerdicts, len(p.Claims))
	count := func(judged []Claim) {
		for i, claim := range judged {
			counts[i].add(claim.Verdict)
		}
	}
	count(p.Claims)
	for s.Split++; s.Split <= last.Split; s.Split++ {
		other, err := l.paperOnSplit(ctx, s, func(*Paper) { partial(p) })
		if err != nil {
			return nil, fmt.Errorf("split %d: %w", s.Split, err)
		}
		count(other.Claims)
	}
	for i := range p.Claims {
		p.Claims[i].Splits = &counts[i]
	}
	return p, nil
}

func (l *Lab) paperOnSplit(ctx context.Context, s scenario.Scenario, partial func(*Paper)) (*Paper, error) {
	p := &Paper{Link: s.Link(), Regimes: Regimes(s), Sigmas: slices.Clone(paperSigmas)}
	for _, s.Regime = range p.Regimes {
		for _, s.Sigma = range p.Sigmas {
			partial(p)
			run, err := l.run(ctx, s, runTask{Policies: PaperPolicies(), Brief: true})
			if err != nil {
				return nil, err
			}
			p.add(s.Regime, s.Sigma, run)
			p.Warnings = run.Warnings // neither the regime nor the noise bears on them
		}
		p.average(s.Regime)
	}
	p.Claims = judgeClaims(p)
	return p, nil
}

func (p *Paper) add(regime string, sigma float64, run *Run) {
	for _, result := range run.Policies {
		row := PaperRow{
			Regime: regime, Sigma: sigma, Policy: result.Policy,
			CR: result.CR, Gap: result.Gap, Gain: result.CR.Minus(run.Of(Advice).CR), AdviceError: run.AdviceError,
		}
		row.QuotedCR, row.QuotedGap = claims.Quote(regime, sigma, result.Policy)
		p.Rows = append(p.Rows, row)
	}
}

// row returns a row that has been measured.
func (p *Paper) row(regime string, sigma float64, policy string) PaperRow {
	return p.Rows[slices.IndexFunc(p.Rows, func(r PaperRow) bool { return r.Regime == regime && r.Sigma == sigma && r.Policy == policy })]
}

// table returns the rows as package claims reads them.
func (p *Paper) table() claims.Table {
	return claims.Table{Regimes: p.Regimes, Sigmas: p.Sigmas, Cell: func(regime string, sigma float64, policy string) claims.Cell {
		row := p.row(regime, sigma, policy)
		return claims.Cell{CR: stat.Estimate(row.CR), Gap: stat.Estimate(row.Gap), AdviceError: stat.Estimate(row.AdviceError)}
	}}
}

func (p *Paper) average(regime string) {
	for _, policy := range PaperPolicies() {
		mean := p.table().Average(regime, policy)
		p.Averages = append(p.Averages, PaperAverage{regime, policy, Estimate(mean.CR), Estimate(mean.Gap)})
	}
}
