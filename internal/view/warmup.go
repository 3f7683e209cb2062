package view

import (
	"context"
	"fmt"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// warmUpBlocks draw FAIR-LA's gap and reward against the horizon, with λ alone and with the
// scenario's tolerance. They show that what λ alone seems to buy does not last.
func (r *request) warmUpBlocks(ctx context.Context) ([]Block, error) {
	s := r.scenario
	gap, reward := figure.GapAxis.Covering(0), yieldOf(r.shape.Measure).axis
	gap.Log = false
	x := figure.Axis{Key: "horizon", Label: label("horizon"), Log: true, Whole: true}
	gaps, rewards, tolerances := figure.New(x, gap), figure.New(x, reward), []float64{0}
	if s.Tolerance > 0 {
		tolerances = append(tolerances, s.Tolerance)
	}
	var gapText, rewardText string
	for i, tolerance := range tolerances {
		s.Tolerance = tolerance
		sweep, err := r.lab.Sweep(ctx, s, study.SweepPlan{Regimes: []string{s.Regime}, Policies: []string{study.FairLA}, Brief: true}, nil)
		if err != nil {
			return nil, err
		}
		var gapData, rewardData []figure.Datum
		for _, point := range sweep.Points {
			cells := tradeOffCells(point.Of(study.FairLA))
			rewardData = append(rewardData, figure.Datum{X: table.Exact(point.Value), Y: cells[0]})
			gapData = append(gapData, figure.Datum{X: table.Exact(point.Value), Y: cells[1]})
		}
		name, with := "λ alone", "With λ alone"
		if tolerance > 0 {
			name, with = "Tolerance "+number(tolerance), " With a tolerance of "+number(tolerance)
		}
		gaps.Line(figure.Series(name, i), gapData)
		rewards.Line(figure.Series(name, i), rewardData)
		last := len(gapData) - 1
		gapText += fmt.Sprintf("%s, the gap goes from %s to %s.", with, gapData[0].Y.Text, gapData[last].Y.Text)
		rewardText += fmt.Sprintf("%s, the %s goes from %s to %s.", with, yieldOf(r.shape.Measure).short, rewardData[0].Y.Text, rewardData[last].Y.Text)
	}
	return []Block{
		{ID: "warm-up-gap", Title: "FAIR-LA's gap as the run gets longer", Width: Half, Figure: gaps.Figure(260, gapText), Caption: gapText},
		{ID: "warm-up-reward", Title: "FAIR-LA's reward as the run gets longer", Width: Half, Figure: rewards.Figure(260, rewardText), Caption: rewardText},
	}, nil
}
