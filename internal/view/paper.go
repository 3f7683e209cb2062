package view

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func (r *request) paper(ctx context.Context) ([]Block, error) {
	if r.scenario.IsLog() {
		refusal := Block{
			ID: "settings", Title: "The paper's study needs ratings",
			Text: []string{"It draws many sequences of slates from ratings, and brings in new users for its shift regime. " +
				"A slate log is one fixed sequence with no users. The Frontier, Noise and Replay views do work on it."},
		}
		if r.scenario.IsOwn() {
			refusal.Actions = []Action{backToBundled(r.scenario.View)}
		}
		return []Block{refusal}, nil
	}
	s := paperScenario(r.scenario)
	shape, err := r.lab.Shape(s)
	if err != nil {
		return nil, err
	}
	r.warnings = shape.Warnings
	done := 0
	p, err := r.lab.Paper(ctx, s, func(p *study.Paper) {
		runs, label := len(p.Regimes)*len(p.Sigmas), "Redoing Table 1"
		if done >= runs {
			label = fmt.Sprintf("Judging the claims on split %d", s.Split+done/runs)
		}
		r.show(paperBlocks(p, s, shape), label, done, runs*max(s.Splits, 1))
		done++
	})
	if err != nil {
		return nil, err
	}
	return paperBlocks(WithRecordedSplits(p, s), s, shape), nil
}

// paperScenario returns the scenario that the Paper view runs for s.
func paperScenario(s scenario.Scenario) scenario.Scenario {
	paper := study.PaperSettings(s.Source)
	for _, key := range paperKeys {
		_ = paper.Set(key, s.Get(key)) // it is valid in s, which has the same source
	}
	paper.Splits, paper.View = s.Splits, "paper"
	return paper
}

func paperBlocks(p *study.Paper, s scenario.Scenario, shape study.Shape) []Block {
	verdict := Block{ID: "verdict", Look: Lead, Text: []string{"The claims are judged once the whole table is in."}}
	if s.Seeds == 1 {
		usual := s.Default().Get("seeds")
		verdict.Text[0] = "One sequence gives no intervals, so no claim can be judged."
		verdict.Actions = []Action{{Label: "Run " + usual + " sequences", Set: map[string]string{"seeds": usual}}}
	} else if p.Claims != nil {
		verdict.Text[0] = claimsSummary(p.Claims)
		if fragile := fragileSummary(p.Claims); fragile != "" {
			verdict.Text[0] += " " + fragile
		}
	}
	blocks := append([]Block{verdict}, agreementBlocks(p)...)
	var tables, evidence []Block
	for _, regime := range p.Regimes {
		tables = append(tables, Block{
			ID: "table-" + regime, Title: "Table 1. " + regimeTitle(regime), Table: regimeTable(p, regime),
			Caption: Sample(s, shape) + " The paper's columns are quoted from it, not computed.",
		})
	}
	// These two blocks are always there, even if empty, for the embeds that name them.
	failed, splits := failedClaims(p.Claims), splitsBlock(p.Claims, s)
	if p.Claims == nil {
		blocks = append(blocks, failed)
	} else {
		blocks, evidence = append(blocks, verdictsBlock(p.Claims)), []Block{failed}
	}
	if splits.Text == nil || splits.Actions != nil || splits.Controls != nil {
		blocks = append(blocks, splits)
	} else {
		evidence = append(evidence, splits)
	}
	if p.Claims != nil {
		evidence = append(evidence, claimBlocks(p.Claims, s.Seeds)...)
	}
	return slices.Concat(blocks,
		folded("The evidence on each claim", evidence...),
		folded("Table 1, ours beside the paper's", tables...),
		folded("The paper's Figures 1 and 4, on our results", append([]Block{gainBlock(p)}, averageBlocks(p)...)...),
		folded("Our data and settings", paperDifferences(s)),
	)
}

func paperDifferences(s scenario.Scenario) Block {
	data := "The paper uses MovieLens 1M, which may not be passed on. This runs on the smaller ml-latest-small; load MovieLens 1M in the Data view to use the paper's own ratings."
	if s.IsOwn() {
		data = fmt.Sprintf("The paper uses MovieLens 1M. This runs on %s.", cmp.Or(s.Ratings, "your ratings"))
	}
	return Block{ID: "settings", Title: "How this differs from the paper", Text: []string{
		data,
		fmt.Sprintf("The paper does not state its settings, so these are ours: α %s, λ %s, bias %s, a share %s of new users under shift, and %s. "+
			"We chose the bias and λ because they land near the paper's adversarial gaps on the bundled data, so agreement there is a fit, not a replication.",
			number(s.Alpha), number(s.Lambda), number(s.Bias), number(s.Shift), numeral.Plural(s.Horizon, "round")),
		fmt.Sprintf("This view always uses those settings. From yours it takes only the groups (%d, by %s), the slate size (%d), the seeds (%d, from seed %d) and the split (%d).",
			s.GroupCount, s.Groups, s.Slate, s.Seeds, s.Seed, s.Split),
	}}
}

// PaperTable lists our Table 1 beside the published one, a row per regime,
// noise level and policy.
func PaperTable(p *study.Paper) *table.Table {
	t := table.New("Table 1 again, beside the values quoted from the paper", slices.Concat([]string{"regime", "Regime", "sigma", "σ", "policy", "Policy"}, paperColumns)...)
	for _, row := range p.Rows {
		cells := []table.Cell{table.Text(row.Regime), table.Exact(row.Sigma), table.Text(figure.Name(row.Policy))}
		t.Add(append(cells, paperCells(row)...)...).Policy = row.Policy
	}
	return t
}

var paperColumns = []string{"cr", "Our CR ↑", "quoted_cr", "Paper's CR (quoted)", "gap", "Our gap ↓", "quoted_gap", "Paper's gap (quoted)"}

func paperCells(row study.PaperRow) []table.Cell {
	cr, gap := table.Number(row.QuotedCR), table.Number(row.QuotedGap)
	cr.Tone, gap.Tone = table.Muted, table.Muted
	return []table.Cell{table.Estimate(row.CR), cr, table.Estimate(row.Gap), gap}
}

func regimeTable(p *study.Paper, regime string) *table.Table {
	t := table.New(regimeTitle(regime)+": our results beside the paper's", slices.Concat([]string{"policy", "Policy", "sigma", "σ"}, paperColumns)...)
	for _, row := range p.Rows {
		if row.Regime == regime {
			added := t.Add(append([]table.Cell{table.Text(figure.Name(row.Policy)), table.Exact(row.Sigma)}, paperCells(row)...)...)
			added.Policy, added.Strong = row.Policy, row.Policy == study.FairLA
		}
	}
	return t
}

// gainBlock is Figure 1.
func gainBlock(p *study.Paper) Block {
	plot := figure.New(
		figure.Axis{Key: "advice_error", Label: "Advice error ε", Covers: []float64{0}},
		figure.Axis{Key: "gain", Label: "CR gain over ADVICE", Covers: []float64{0}},
	)
	var gains []float64
	largest := 0.0
	for _, id := range []string{study.RobustLA, study.FairLA} {
		var data []figure.Datum
		for _, row := range p.Rows {
			if row.Policy == id {
				data = append(data, figure.Datum{X: table.Estimate(row.AdviceError), Y: table.Difference(row.Gain), Name: row.Regime + ", σ " + number(row.Sigma)})
				gains, largest = append(gains, row.Gain.Mean), max(largest, row.AdviceError.Mean)
			}
		}
		plot.Dots(figure.Policy(id), data)
	}
	plot.Reference(figure.Guide("−ε (an illustration, not a bound)"), [2]float64{0, 0}, [2]float64{1, -1})
	plot.Cover(nil, []float64{-largest})
	summary := "ROBUST-LA's and FAIR-LA's gain in CR over ADVICE, against the advice's error, in each setting of Table 1."
	if gains != nil {
		summary += fmt.Sprintf(" The gain runs from %s to %s.", table.Format(slices.Min(gains)), table.Format(slices.Max(gains)))
	}
	return Block{
		ID: "gain", Title: "Figure 1. Gain over ADVICE against advice error", Figure: plot.Figure(360, summary),
		Caption: summary + " The paper draws the dashed line to illustrate a loss of order ε; no theorem promises it.",
	}
}

// averageBlocks is Figure 4: a panel per regime, on one scale.
func averageBlocks(p *study.Paper) []Block {
	var gaps, crs []float64
	for _, a := range p.Averages {
		gaps, crs = append(gaps, a.Gap.Mean), append(crs, a.CR.Low, a.CR.High)
	}
	blocks := []Block{{ID: "frontiers", Title: "Figure 4. Reward against fairness", Text: []string{
		"Each policy, averaged over the table's noise levels. Up and to the left is better. The paper's Figures 2 and 3 are in the Noise view.",
	}}}
	for _, regime := range p.Regimes {
		plot := figure.New(figure.GapAxis.Covering(gaps...), figure.CRAxis.Covering(crs...))
		summary := regimeTitle(regime) + ": CR against exposure gap."
		for _, a := range p.Averages {
			if a.Regime == regime {
				plot.Dots(figure.Policy(a.Policy), []figure.Datum{{X: table.Estimate(a.Gap), Y: table.Estimate(a.CR)}})
				summary += fmt.Sprintf(" %s has CR %s and gap %s.", figure.Name(a.Policy), table.Format(a.CR.Mean), table.Format(a.Gap.Mean))
			}
		}
		blocks = append(blocks, Block{ID: "frontier-" + regime, Title: regimeTitle(regime), Width: panelWidth(len(p.Regimes)), Figure: plot.Figure(270, summary)})
	}
	return blocks
}
