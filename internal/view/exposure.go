package view

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// exposureBlocks show each group's exposure on request or, of many groups, how evenly it is
// spread and, on request, who gets least.
func exposureBlocks(run *study.Run, subject string) []Block {
	summary := exposureSummary(run, subject)
	if len(run.Groups) <= figure.MostGroups {
		return folded("Each policy's exposure", Block{ID: "exposure", Title: "Exposure against target", Figure: figure.Exposure(run, summary), Caption: summary})
	}
	blocks := append([]Block{{
		ID: "exposure", Title: "How evenly the " + numeral.Plural(len(run.Groups), "group") + " are served", Figure: figure.Lorenz(run, summary),
		Caption: "This is a Lorenz curve. Each group's exposure is divided by its target, and the groups are lined up from least served to most. " +
			"The further a curve sags below the diagonal, the more uneven the policy. " + summary,
	}}, folded("Who gets least", Block{ID: "worst-served", Title: "The groups that FAIR-LA serves worst", Table: WorstServed(run)})...)
	if len(run.Groups) > figure.MostRows {
		blocks[1].Caption = "The command line's JSON has every group's exposure."
		return blocks
	}
	return append(blocks, folded("Every group's exposure", Block{ID: "every-group", Table: figure.ExposureTable(run)})...)
}

// WorstServed lists the dozen groups to which FAIR-LA gives least of their due. Groups
// with no floor come after those, by how far they are past their cap.
func WorstServed(run *study.Run) *table.Table {
	bands, exposure := run.Owed(), run.Of(study.FairLA).Exposure
	worst := figure.Worst(len(bands), figure.MostGroups, func(g int) float64 {
		switch floor := bands[g].Floor; {
		case floor == 0:
			return bands[g].Miss(exposure[g])
		case exposure[g] == 0: // the largest of these comes first
			return 2 + floor
		default:
			return 1 - exposure[g]/floor
		}
	})
	t := figure.ExposureOf(run, worst)
	if bands[worst[0]].Floor > 0 { // small shares are hard to compare with their floors by eye
		t.AddColumn(table.Column{Key: "served", Label: "FAIR-LA / due"}, func(row int) table.Cell {
			if g := worst[row]; bands[g].Floor > 0 {
				return table.Number(min(exposure[g]/bands[g].Floor, math.MaxFloat64))
			}
			return table.Cell{}
		})
	}
	t.Caption = fmt.Sprintf("The %d of %s that FAIR-LA serves worst, and their shares of the %s", len(t.Rows), numeral.Plural(len(bands), "group"), run.Traits.Unit)
	return t
}

// mostMissed returns the group that a policy misses most or, if it keeps every group within
// its band, the one that is furthest from its target.
func mostMissed(run *study.Run, policy string) int {
	shares, bands := run.Of(policy).Exposure, run.Owed()
	worst := figure.Worst(len(bands), 1, func(g int) float64 { return bands[g].Miss(shares[g]) })[0]
	if bands[worst].Miss(shares[worst]) > 0 {
		return worst
	}
	return figure.Worst(len(bands), 1, func(g int) float64 { return math.Abs(shares[g] - run.Target[g]) })[0]
}

// dueOf returns the edge of a band that bears on a share, and the words that come before it.
func dueOf(band alloc.Band, share float64) (words string, edge float64) {
	switch {
	case band.Floor == band.Cap:
		return "", band.Floor
	case share > band.Cap || band.Floor == 0 && band.Cap < 1:
		return "at most ", band.Cap
	default:
		return "at least ", band.Floor
	}
}

func exposureSummary(run *study.Run, subject string) string {
	shares, worst := run.Of(subject).Exposure, mostMissed(run, subject)
	words, due := dueOf(run.Owed()[worst], shares[worst])
	return fmt.Sprintf("%s is owed %s%s of the %s. %s gives it %s, and FAIR-LA %s.", run.Groups[worst], words, table.Format(due),
		run.Traits.Unit, figure.Name(subject), table.Format(shares[worst]), table.Format(run.Of(study.FairLA).Exposure[worst]))
}
