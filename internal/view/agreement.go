package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// agreementBlocks plots our Table 1 against the paper's, a panel for each metric.
func agreementBlocks(p *study.Paper) []Block {
	reward := agreementBlock(p, figure.CRAxis, "Reward", "CR", func(row study.PaperRow) (study.Estimate, float64) { return row.CR, row.QuotedCR })
	reward.Caption += "Each point is one policy in one setting of Table 1. The paper ran on MovieLens 1M, and does not state its settings."
	gap := agreementBlock(p, figure.GapAxis, "Gap", "gap", func(row study.PaperRow) (study.Estimate, float64) { return row.Gap, row.QuotedGap })
	gap.Caption += "We chose the bias and λ to land near the paper's adversarial gaps, so agreement there is a fit, not a replication."
	return []Block{reward, gap}
}

func agreementBlock(p *study.Paper, y figure.Axis, title, noun string, metric func(study.PaperRow) (ours study.Estimate, quoted float64)) Block {
	x := y
	x.Key, x.Label, y.Label = "quoted_"+y.Key, "The paper's "+noun+" (quoted)", "Our "+noun
	plot := figure.New(x, y)
	var policies []string
	var misses []float64
	data, lower := map[string][]figure.Datum{}, 0
	for _, row := range p.Rows {
		ours, quoted := metric(row)
		if data[row.Policy] == nil {
			policies = append(policies, row.Policy)
		}
		data[row.Policy] = append(data[row.Policy], figure.Datum{X: table.Number(quoted), Y: table.Estimate(ours), Name: row.Regime + ", σ " + number(row.Sigma)})
		if misses = append(misses, math.Abs(ours.Mean-quoted)); ours.Mean < quoted {
			lower++
		}
	}
	for _, id := range policies {
		plot.Dots(figure.Policy(id), data[id])
	}
	plot.Reference(figure.Guide("Ours equals the paper's"), [2]float64{0, 0}, [2]float64{1, 1})
	across, up := plot.Extent()
	plot.Cover(up, across) // on one scale, equality is the diagonal
	block := Block{ID: "agreement-" + y.Key, Title: title + ": ours against the paper's", Width: Half}
	if misses != nil {
		block.Caption = fmt.Sprintf("Our %s is below the paper's at %d of %d points. They differ by at most %s. ", noun, lower, len(misses), table.Format(slices.Max(misses)))
	}
	block.Figure = plot.Figure(300, strings.TrimSpace("Our "+noun+" against the paper's, for each policy in each setting of Table 1. "+block.Caption))
	return block
}
