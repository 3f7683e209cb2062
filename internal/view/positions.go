package view

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// PositionTable lists a log's click rate by position beside the attention that is assumed. It
// is nil unless the run is on clicks on lists.
func PositionTable(run *study.Run) *table.Table {
	if run.ByPosition == nil {
		return nil
	}
	t := table.New("Clicks by position", "position", "Position", "shown", "Times shown", "click_rate", "Click rate", "seen", "Assumed chance of a look, θ")
	t.Name = "positions"
	for j, p := range run.ByPosition {
		t.Add(table.Exact(float64(j+1)), roundCount(float64(p.Shown)), table.Number(p.ClickRate), table.Number(p.Seen))
	}
	return t
}

// unshownTable lists how much of each estimate is the baseline's guess. It is nil if none is.
func unshownTable(run *study.Run) *table.Table {
	if !slices.ContainsFunc(run.Policies, func(r study.Result) bool { return r.Unshown != nil && *r.Unshown > 0 }) {
		return nil
	}
	t := table.New("What each estimated reward rests on", "policy", "Policy", "reward", "Estimated reward", "unshown", "Share of attention on unshown candidates")
	t.Name = "unshown"
	for _, r := range run.Policies {
		if r.Unshown != nil {
			t.Add(table.Text(figure.Name(r.Policy)), earned(r.Reward, r.Doubtful), rounded(*r.Unshown, 2)).Policy = r.Policy
		}
	}
	return t
}

// listTrustBlocks says how far estimates from ranked lists can be trusted.
func listTrustBlocks(run *study.Run) (blocks []Block) {
	if run.ByPosition != nil {
		blocks = append(blocks, positionBlock(run.ByPosition))
	}
	trust := Block{ID: "trust", Title: "How far to trust the estimates", Text: []string{"Every candidate that a policy lists was shown in the log, so no reward is guessed."}}
	if trust.Table = unshownTable(run); trust.Table != nil {
		trust.Text[0] = fmt.Sprintf("FAIR-LA gives %.0f%% of its attention to candidates that the log did not show. "+
			"Their rewards are guessed from their scores and their group, by a fit to those that were shown.", 100**run.Of(study.FairLA).Unshown)
	}
	trust.Text[0] += againstTruth(run)
	return append(blocks, trust)
}

func positionBlock(positions []study.Position) Block {
	top := positions[0].ClickRate
	plot := figure.New(figure.Axis{Key: "position", Label: "Position in the list", Tight: true, Whole: true}, figure.Axis{Key: "rate", Label: "Click rate", Covers: []float64{0}})
	var logged, assumed []figure.Datum
	for j, p := range positions {
		x := table.Exact(float64(j + 1))
		logged, assumed = append(logged, figure.Datum{X: x, Y: table.Number(p.ClickRate)}), append(assumed, figure.Datum{X: x, Y: table.Number(top * p.Seen)})
	}
	plot.Path(figure.Series("In the log", 0), logged)
	plot.Path(figure.Series("From attention alone (θ × the first rate)", 1).Dashed(), assumed)
	last := positions[len(positions)-1]
	summary := fmt.Sprintf("The click rate goes from %s at the first position to %s at the last. Attention alone would take it to %s.",
		table.Format(top), table.Format(last.ClickRate), table.Format(top*last.Seen))
	return Block{
		ID: "positions", Title: "Clicks by position", Figure: plot.Figure(240, summary),
		Caption: summary + " The estimates put any steeper fall down to worse candidates, so a wrong curve makes fairness look dearer or cheaper than it is. " +
			"If the log's line lies above the dashed one, the curve is probably too steep.",
	}
}
