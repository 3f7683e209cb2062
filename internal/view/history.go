package view

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// historyPoints is how many rounds Replay's charts sample.
const historyPoints = 125

// historyBlocks charts a replay over time: the queues, the running CR and, if
// ADAPTIVE-LA plays, its α.
func historyBlocks(replay *study.Replay, onset float64) ([]Block, error) {
	total := replay.Sequence.Rounds()
	points := min(total, historyPoints)
	rounds, standings := make([]int, points), make([]study.Standing, points)
	for i := range points {
		rounds[i] = (i + 1) * total / points
		var err error
		if standings[i], err = replay.After(rounds[i]); err != nil {
			return nil, err
		}
	}
	last := standings[points-1]
	x := figure.Axis{Key: "round", Label: "Round", Tight: true, Whole: true, Covers: []float64{0, float64(total)}}
	over := func(value func(i int) (y float64, known bool)) (data []figure.Datum) {
		for i, round := range rounds {
			if y, known := value(i); known {
				data = append(data, figure.Datum{X: table.Exact(float64(round)), Y: table.Number(y)})
			}
		}
		return data
	}

	queues := figure.New(x, figure.Axis{Key: "queue", Label: "Picks ahead of share", Covers: []float64{0}})
	queueSummary := "FAIR-LA's queues over time. At the end:"
	for i, g := range figure.Furthest(len(last.Queues), func(g int) float64 { return math.Abs(last.Queues[g]) }) {
		name := replay.Sequence.Groups[g]
		queues.Line(figure.Series(name, i), over(func(i int) (float64, bool) { return standings[i].Queues[g], true }))
		queueSummary += fmt.Sprintf(" %s %s.", name, table.Format(last.Queues[g]))
	}

	ratios := figure.New(x, figure.Axis{Key: "cr", Label: "CR so far"})
	ratioSummary := "Each policy's competitive ratio over time. At the end:"
	for p, id := range replay.Policies {
		ratios.Line(figure.Policy(id), over(func(i int) (float64, bool) {
			if standings[i].CR == nil {
				return 0, false
			}
			return standings[i].CR[p], true
		}))
		ratioSummary += fmt.Sprintf(" %s %s.", figure.Name(id), table.Format(last.CR[p]))
	}

	blocks := []Block{
		{ID: "queues", Title: "FAIR-LA's queues", Width: Half, Figure: queues.Figure(240, queueSummary)},
		{ID: "running", Title: "Running competitive ratio", Width: Half, Figure: ratios.Figure(240, ratioSummary)},
	}
	if groups := len(last.Queues); groups > figure.MostGroups {
		blocks[0].Caption = fmt.Sprintf("The %d of %d groups that end furthest from their share.", figure.MostGroups, groups)
	}
	if replay.Alphas != nil {
		alphas := figure.New(x, figure.Axis{Key: "alpha", Label: "Caution α", Covers: []float64{0, 1}})
		path := over(func(i int) (float64, bool) { return replay.Alphas[rounds[i]-1], true })
		alphas.Line(figure.Policy(study.AdaptiveLA), path)
		if onset > 0 {
			alphas.Upright(figure.Guide("Trouble starts"), math.Round(onset*float64(total)))
		}
		summary := fmt.Sprintf("ADAPTIVE-LA's α starts at %s and ends at %s.", table.Format(replay.Alphas[0]), table.Format(replay.Alphas[total-1]))
		blocks = append([]Block{{ID: "alpha", Title: "The α that ADAPTIVE-LA learns", Figure: alphas.Figure(200, summary), Caption: summary}}, blocks...)
	}
	return blocks, nil
}
