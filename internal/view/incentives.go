package view

import (
	"context"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

func (r *request) incentives(ctx context.Context) ([]Block, error) {
	result, err := r.lab.Incentives(ctx, r.scenario, func(result *study.Incentives) {
		// Each curve is two passes over the seeds: without the queue, and with it.
		r.show(r.incentiveBlocks(result), "Inflating the advice", 2*len(result.Curves), 2*len(result.Alphas))
	})
	if err != nil {
		return nil, err
	}
	return r.withRace(ctx, r.incentiveBlocks(result))
}

func (r *request) incentiveBlocks(result *study.Incentives) []Block {
	s := r.scenario
	intro := Block{
		ID: "experiment", Title: "What does cheating buy?", Controls: []string{"favoured", "cost"},
		Text: []string{fmt.Sprintf("%s adds m to the advice for each of its items, on top of your noise (σ %s) but with no adversarial bias. "+
			"Proposition 6 says that its scores then rise by at most (1 − α)m, and calls cheating unprofitable when that is less than its cost.",
			result.Favoured, number(s.Sigma))},
		Formulas: []string{"(1 − α)m < cost", fmt.Sprintf("(1 − %s)m < %s", number(s.Alpha), number(s.Cost))},
	}
	if s.IsLog() {
		intro.Text = append(intro.Text, "The advice as logged counts as honest, whatever bias it already holds. A group that it favours has less left to gain without the queue.")
	}
	if s.Onset > 0 && s.Explore == 0 { // a log made by exploring is inflated from its first round
		intro.Text = append(intro.Text, fmt.Sprintf("Like the noise, the cheating starts after a share %s of the rounds.", number(s.Onset)))
	}
	blocks := append([]Block{intro}, r.incentivePanels(result)...)
	if at := slices.IndexFunc(result.Curves, func(c study.IncentiveCurve) bool { return c.Alpha == s.Alpha }); at >= 0 {
		blocks = append(blocks, Block{ID: "verdict", Look: Lead, Text: []string{incentiveVerdict(result, result.Curves[at], r.shape.Traits.Unit)}})
	}
	return append(blocks, Block{
		ID: "break-even", Title: "Where the cost deters cheating", Table: breakEvenTable(result, s.Cost),
		Text: []string{"The proposition weighs the cost against a gain in score, not in exposure. A tiny rise in score can win a close round, " +
			"so a move that it calls unprofitable may still buy exposure. The table shows how much, at the largest such m that we tried."},
		Caption: Sample(s, r.shape) + " Advice is capped at 1, so large moves level off.",
	})
}

// incentivePanels draws the gains without the queue and with it, on one scale.
func (r *request) incentivePanels(result *study.Incentives) []Block {
	s := r.scenario
	x := figure.Axis{Key: "move", Label: "Inflation of the advice m", Covers: result.Moves}
	y := figure.Axis{Key: "gain", Label: "Exposure gained", Covers: []float64{0}}
	for _, curve := range result.Curves {
		for _, gain := range slices.Concat(curve.Robust, curve.Fair) {
			y.Covers = append(y.Covers, gain.Low, gain.High)
		}
	}
	edge, crossed := breakEven(s.Alpha, s.Cost)
	caption := fmt.Sprintf("At your α of %s, the proposition calls every m here unprofitable.", number(s.Alpha))
	switch {
	case s.Cost == 0:
		caption = "Cheating costs nothing, so the proposition calls no m unprofitable."
	case crossed:
		caption = fmt.Sprintf("At your α of %s, the proposition calls cheating unprofitable left of the dashed line (m = %s).", number(s.Alpha), table.Format(edge))
	}

	blocks := []Block{
		{ID: "without-queue", Title: "Without the queue: ROBUST-LA", Width: Half, Caption: caption},
		{ID: "with-queue", Title: "With the queue: FAIR-LA at λ " + number(s.Lambda), Width: Half,
			Caption: "Exposure gained is the group's share of the " + r.shape.Traits.Unit + ", less its share when it is honest."},
	}
	if s.Lambda == 0 {
		lambda := number(s.Source.Default().Lambda)
		blocks[1].Caption = "With λ at 0 the queue does nothing, so the panels are the same."
		blocks[1].Actions = []Action{{Label: "Set λ to " + lambda, Set: map[string]string{"lambda": lambda}}}
	}
	for panel := range blocks {
		plot := figure.New(x, y)
		summary := fmt.Sprintf("Exposure that %s gains against m. %s.", result.Favoured, blocks[panel].Title)
		for i, curve := range result.Curves {
			var data []figure.Datum
			for at, gain := range [][]study.Estimate{curve.Robust, curve.Fair}[panel] {
				data = append(data, figure.Datum{X: table.Exact(result.Moves[at]), Y: table.Estimate(gain)})
			}
			plot.Line(figure.Series("α "+number(curve.Alpha), i), data)
			summary += fmt.Sprintf(" At α %s it ends at %s.", number(curve.Alpha), data[len(data)-1].Y.Text)
		}
		if crossed && s.Cost > 0 {
			plot.Upright(figure.Guide("Break-even at α "+number(s.Alpha)), edge)
		}
		blocks[panel].Figure = plot.Figure(320, summary)
	}
	return blocks
}

// breakEven returns the m at which (1−α)m meets cost, and whether any m up to
// 1 gets there.
func breakEven(alpha, cost float64) (move float64, crossed bool) {
	if cost == 0 {
		return 0, true
	}
	return cost / (1 - alpha), !deterred(alpha, 1, cost)
}

// deterred reports whether (1−α)m < cost, by more than rounding.
func deterred(alpha, move, cost float64) bool { return (1-alpha)*move < cost*(1-1e-12) }

func incentiveVerdict(result *study.Incentives, curve study.IncentiveCurve, unit string) string {
	at := len(result.Moves) / 2
	return fmt.Sprintf("At α %s, inflating its advice by %s changes %s's share of the %s by %s without the queue, and by %s with it.",
		number(curve.Alpha), number(result.Moves[at]), result.Favoured, unit, table.Difference(curve.Robust[at]).Text, table.Difference(curve.Fair[at]).Text)
}

func breakEvenTable(result *study.Incentives, cost float64) *table.Table {
	t := table.New("Exposure gained by moves that Proposition 6 calls unprofitable",
		"alpha", "α", "break_even", "Unprofitable below m", "move", "m tried", "robust", "Gain, no queue", "fair", "Gain, with queue")
	for _, curve := range result.Curves {
		edge, crossed := breakEven(curve.Alpha, cost)
		limit := table.Text("any m")
		if crossed {
			limit = table.Number(edge)
		}
		at := 0
		for at+1 < len(result.Moves) && deterred(curve.Alpha, result.Moves[at+1], cost) {
			at++
		}
		t.Add(table.Exact(curve.Alpha), limit, table.Exact(result.Moves[at]), table.Difference(curve.Robust[at]), table.Difference(curve.Fair[at]))
	}
	return t
}
