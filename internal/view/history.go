package view

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/study"
)

// historyPoints is how many rounds Replay's charts sample.
const historyPoints = 125

// historyBlocks charts a replay over time: ADAPTIVE-LA's α if it plays, the queues and,
// last, what is earned. It also returns the groups whose queues are drawn, which are those
// that end furthest from 0.
func historyBlocks(replay *study.Replay, onset float64) (blocks []Block, charted []int, err error) {
	total := replay.Sequence.Rounds()
	points := min(total, historyPoints)
	rounds, standings := make([]int, points), make([]study.Standing, points)
	for i := range points {
		rounds[i] = (i + 1) * total / points
		if standings[i], err = replay.After(rounds[i]); err != nil {
			return nil, nil, err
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

	ahead := upperFirst(replay.Traits.Unit) + " ahead of " + dueName(replay)
	queues := figure.New(x, figure.Axis{Key: "queue", Label: ahead, Covers: []float64{0}})
	queueSummary := "FAIR-LA's queues over time. At the end:"
	charted = figure.Furthest(len(last.Queues), figure.MostGroups, func(g int) float64 { return math.Abs(last.Queues[g]) })
	for i, g := range charted {
		name := replay.Sequence.Groups[g]
		queues.Line(figure.Series(name, i), over(func(i int) (float64, bool) { return standings[i].Queues[g], true }))
		queueSummary += fmt.Sprintf(" %s %s.", name, table.Format(last.Queues[g]))
	}

	running := runningOf(replay)
	earned, summary := figure.New(x, running.axis), "Each policy's "+running.what+" over time. At the end:"
	for p, id := range replay.Policies {
		earned.Line(figure.Policy(id), over(func(i int) (float64, bool) {
			values := running.values(standings[i])
			if values == nil {
				return 0, false
			}
			return values[p], true
		}))
		summary += fmt.Sprintf(" %s %s.", figure.Name(id), table.Format(running.values(last)[p]))
	}
	if replay.Traits.SellsOut {
		best := replay.Optimum / float64(total)
		earned.Cover(nil, []float64{best})
		earned.Reference(figure.Guide("Best possible, over the whole run"), [2]float64{0, best}, [2]float64{float64(total), best})
		summary += " The best possible is " + table.Format(best) + "."
	}

	blocks = []Block{
		{ID: "queues", Title: "FAIR-LA's queues", Width: Half, Figure: queues.Figure(220, queueSummary)},
		{ID: "running", Title: "Running " + running.what, Width: Half, Figure: earned.Figure(240, summary), Caption: running.caption},
	}
	if groups := len(last.Queues); groups > figure.MostGroups {
		blocks[0].Caption = fmt.Sprintf("The %d of %s groups that end furthest from their %s.", figure.MostGroups, numeral.Count(groups), dueName(replay))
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
	return blocks, charted, nil
}

// A running is the measure of what has been earned so far.
type running struct {
	what, caption string
	axis          figure.Axis
	values        func(study.Standing) []float64 // by policy, or nil
}

// runningOf returns CR where that has a meaning part of the way through, and otherwise
// the reward per round.
func runningOf(replay *study.Replay) running {
	perRound := func(s study.Standing) []float64 { return s.PerRound }
	switch y := yieldOf(replay.Measure); {
	case replay.Measure == study.EstimatedReward:
		return running{y.short, y.Meaning + " Early on it rests on few rounds, and may be far off.", figure.Axis{Key: y.axis.Key, Label: y.long}, perRound}
	case !replay.Traits.KnowsRewards:
		return running{y.short, y.Meaning, figure.Axis{Key: y.axis.Key, Label: y.long}, perRound}
	case !replay.Traits.HasRoundOptima:
		return running{
			"reward per round", "With limited stock the best possible is one matching of all the rounds, so there is no CR until the end. " +
				"A policy may start above the dashed line by spending its best items early. Its CR is where it ends, as a share of that line.",
			figure.Axis{Key: "reward", Label: "Reward per round so far", Most: 1}, perRound,
		}
	}
	return running{"competitive ratio", "", figure.Axis{Key: "cr", Label: "CR so far", Most: 1}, func(s study.Standing) []float64 { return s.CR }}
}
