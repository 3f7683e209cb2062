package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// Claims lists each empirical claim with its verdict and its weakest comparison.
func Claims(p *study.Paper) *table.Table {
	t := table.New("The paper's empirical claims, each with the comparison that is worst for it",
		"claim", "Claim", "verdict", "Verdict", "passed", "Passed", "slack", "Least slack", "setting", "Where", "statement", "Statement")
	onSplits := len(p.Claims) > 0 && p.Claims[0].Splits != nil
	const splitsAt = 2
	if onSplits {
		t.Columns = slices.Insert(t.Columns, splitsAt, splitColumns...)
	}
	for _, c := range p.Claims {
		weakest := c.Comparisons[0]
		passed := fmt.Sprintf("%d of %d", countComparisons(c, study.Supported), len(c.Comparisons))
		row := t.Add(table.Text(c.ID), claimStatus(c), table.Text(passed), table.Difference(weakest.Slack), table.Text(weakest.Setting), table.Text(c.Statement))
		if onSplits {
			row.Cells = slices.Insert(row.Cells, splitsAt, splitCells(c)...)
		}
	}
	return t
}

func claimStatus(c study.Claim) table.Cell {
	cell := table.Cell{Text: string(c.Verdict), Tone: table.Muted}
	if isFragile(c) {
		cell.Text += " (fragile)"
	}
	switch c.Verdict {
	case study.Supported:
		cell.Tone = table.Good
	case study.NotSupported:
		cell.Tone = table.Bad
	}
	return cell
}

func countComparisons(c study.Claim, verdict study.Verdict) int {
	return countWhere(c.Comparisons, func(c study.Comparison) bool { return c.Verdict == verdict })
}

func claimsSummary(claims []study.Claim) string {
	count := func(verdict study.Verdict) int {
		return countWhere(claims, func(c study.Claim) bool { return c.Verdict == verdict })
	}
	return fmt.Sprintf("Of the paper's %s, on this data and with our settings, %s.", numeral.Plural(len(claims), "empirical claim"), listCounts(
		counted{count(study.Supported), "is supported", "are supported"},
		counted{count(study.NotSupported), "is not supported", "are not supported"},
		counted{count(study.TooClose), "is too close to call", "are too close to call"},
	))
}

// verdictsBlock gives each claim a line, those that fail first.
func verdictsBlock(claims []study.Claim) Block {
	t := table.New("The paper's empirical claims, in our words, with our verdict on each", "statement", "Claim, in our words", "verdict", "Verdict")
	for _, verdict := range []study.Verdict{study.NotSupported, study.TooClose, study.Supported} {
		for _, c := range claims {
			if c.Verdict == verdict {
				t.Add(table.Text(c.Statement), claimStatus(c))
			}
		}
	}
	return Block{ID: "verdicts", Title: "The verdicts", Table: t, Caption: "A claim that fails here may well hold on the author's data, or with another λ."}
}

// failedClaims lists the claims that are not supported, ahead of the evidence.
func failedClaims(claims []study.Claim) Block {
	var failed []string
	for _, c := range claims {
		if c.Verdict == study.NotSupported {
			failed = append(failed, "Not supported"+strings.TrimPrefix(claimStatus(c).Text, string(c.Verdict))+": "+lowerFirst(c.Statement))
		}
	}
	if failed == nil {
		return Block{ID: "unsupported"}
	}
	return Block{ID: "unsupported", Text: failed, Caption: "The claims are put in our words."}
}

func claimBlocks(claims []study.Claim, seeds int) []Block {
	heading := Block{ID: "claims", Title: "The claims, one by one", Text: []string{
		"Each claim is put in our words and turned into comparisons, made seed by seed on the same slates. Slack is the room that a comparison has to spare. " +
			"A claim is supported if every slack's 95% interval is above 0, not supported if any is below 0, and otherwise too close to call.",
		"The margins are round numbers that the paper's own table meets. A claim that fails here may well hold on the author's data, or with another λ.",
	}}
	if seeds == 1 {
		heading.Text = append(heading.Text, "One sequence gives no interval, so nothing can be called. Raise the number of sequences.")
	}
	blocks := []Block{heading}
	for _, c := range claims {
		status, weakest := claimStatus(c), c.Comparisons[0]
		outcome := listCounts(
			counted{countComparisons(c, study.Supported), "passes", "pass"},
			counted{countComparisons(c, study.NotSupported), "fails", "fail"},
			counted{countComparisons(c, study.TooClose), "is too close to call", "are too close to call"},
		)
		evidence := fmt.Sprintf("Of %s, %s. In the weakest (%s), %s is %s and %s is %s, which under that rule leaves a slack of %s.",
			numeral.Plural(len(c.Comparisons), "comparison"), outcome, weakest.Setting,
			weakest.Subject.Name, table.Format(weakest.Subject.Value.Mean), weakest.Against.Name, table.Format(weakest.Against.Value.Mean),
			table.Difference(weakest.Slack))
		text := []string{"Our rule: " + lowerFirst(c.Rule), evidence}
		if c.Splits != nil {
			text = append(text, acrossSplits(c))
		}
		blocks = append(blocks, Block{
			ID: "claim-" + c.ID, Look: Card, Width: Half, Title: c.Statement, Status: &status,
			Text: text, Caption: "From " + c.Source + ".",
		})
	}
	return blocks
}
