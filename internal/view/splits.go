package view

import (
	"cmp"
	_ "embed" // for the recorded verdicts
	"encoding/json"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// usualSplits is how many splits the Paper view offers to check.
const usualSplits = 12

// recordedSplits is how each claim fared on usualSplits splits of the bundle, at
// the paper's settings. Measuring that takes too long to do for every visitor, so
// the counts are stored in a file, and a test checks them by measuring again.
//
//go:embed splits.json
var recordedSplits []byte

// WithRecordedSplits returns p with the recorded verdicts of other splits, if it
// has none of its own and s is the scenario that they were measured on.
func WithRecordedSplits(p *study.Paper, s scenario.Scenario) *study.Paper {
	recordedOn := study.PaperSettings(scenario.Source{})
	recordedOn.Regime, recordedOn.Sigma = s.Regime, s.Sigma // the study varies them
	if s.Splits > 0 || s.Settings() != recordedOn {
		return p
	}
	var recorded map[string]*study.SplitVerdicts
	if err := json.Unmarshal(recordedSplits, &recorded); err != nil {
		panic("view: " + err.Error())
	}
	marked := *p
	marked.Claims = slices.Clone(p.Claims)
	for i := range marked.Claims {
		marked.Claims[i].Splits = recorded[marked.Claims[i].ID]
	}
	return &marked
}

func isFragile(c study.Claim) bool { return c.Splits != nil && c.Splits.Fragile }

func splitsOf(c study.Claim) int {
	return c.Splits.Supported + c.Splits.TooClose + c.Splits.NotSupported
}

// fragileSummary counts the verdicts that change with the split, or returns "" if
// no other split was tried.
func fragileSummary(claims []study.Claim) string {
	if len(claims) == 0 || claims[0].Splits == nil {
		return ""
	}
	tried := fmt.Sprintf("%d splits into training and test ratings", splitsOf(claims[0]))
	switch fragile := countWhere(claims, isFragile); fragile {
	case 0:
		return "Every verdict is the same on " + tried + "."
	case 1:
		return "1 verdict is fragile: it is not the same on all of " + tried + "."
	default:
		return fmt.Sprintf("%d verdicts are fragile: they are not the same on all of %s.", fragile, tried)
	}
}

// SplitsSentence says how far the verdicts depend on the split, or that this is
// not known.
func SplitsSentence(claims []study.Claim) string {
	return cmp.Or(fragileSummary(claims), "These verdicts rest on one split into training and test ratings, and a close one may change on another.")
}

// acrossSplits says how a claim fared on each split.
func acrossSplits(c study.Claim) string {
	if !isFragile(c) {
		return fmt.Sprintf("The verdict is the same on all %d splits.", splitsOf(c))
	}
	return fmt.Sprintf("Of %d splits, %s.", splitsOf(c), listCounts(
		counted{c.Splits.Supported, "supports it", "support it"},
		counted{c.Splits.NotSupported, "goes against it", "go against it"},
		counted{c.Splits.TooClose, "is too close to call", "are too close to call"},
	))
}

// splitsBlock lists the fragile verdicts, or offers to look for them.
func splitsBlock(claims []study.Claim, s scenario.Scenario) Block {
	block := Block{ID: "splits"}
	if s.Splits > 1 {
		block.Controls = []string{"splits"} // the way back, as each split takes a while
	}
	switch {
	case claims == nil || s.Seeds == 1:
	case claims[0].Splits != nil:
		for _, c := range claims {
			if isFragile(c) {
				block.Text = append(block.Text, "Fragile: "+lowerFirst(c.Statement)+" "+acrossSplits(c))
			}
		}
	case s.Splits < 2:
		block.Text = []string{SplitsSentence(claims)}
		block.Actions = []Action{{Label: fmt.Sprintf("Judge them on %d splits", usualSplits), Set: map[string]string{"splits": fmt.Sprint(usualSplits)}}}
	}
	return block
}

var splitColumns = []table.Column{{Key: "same_on", Label: "Same on"}, {Key: "splits", Label: "Of splits"}}

func splitCells(c study.Claim) []table.Cell {
	same := map[study.Verdict]int{study.Supported: c.Splits.Supported, study.TooClose: c.Splits.TooClose, study.NotSupported: c.Splits.NotSupported}
	return []table.Cell{table.Exact(float64(same[c.Verdict])), table.Exact(float64(splitsOf(c)))}
}
