package view

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// withRace returns blocks with the arms race after them. They are shown meanwhile.
func (r *request) withRace(ctx context.Context, blocks []Block) ([]Block, error) {
	race, err := r.lab.Race(ctx, r.scenario, func(race *study.Race, pass int) {
		// Most races end long before their last pass, so the bar moves in jumps.
		r.show(slices.Concat(blocks, r.raceBlocks(race)), "Running the arms race", len(race.Outcomes)*race.MaxPasses+pass, raceCount(race)*race.MaxPasses)
	})
	if errors.Is(err, study.ErrRaceTooLarge) {
		return append(blocks, Block{ID: "race", Title: raceTitle, Text: []string{asSentence(err)}}), nil
	}
	if err != nil {
		return nil, err
	}
	return append(blocks, r.raceBlocks(race)...), nil
}

const raceTitle = "What if every group cheats?"

func raceCount(race *study.Race) int { return len(race.Alphas) * len(race.Lambdas) }

// raceBlocks shows each part of the race once all the outcomes that it needs are in.
func (r *request) raceBlocks(race *study.Race) []Block {
	blocks := []Block{{ID: "race", Title: raceTitle, Controls: []string{"race-cost"}, Text: []string{
		fmt.Sprintf("Now every group may add up to 0.5 to its advice, in steps of 0.05, and is paid its exposure less %s times what it adds. "+
			"From honesty, the groups take turns to make their best reply to FAIR-LA and to each other, until a whole pass changes nothing.", number(race.Cost)),
	}}}
	if len(race.Outcomes) == 0 {
		return blocks
	}
	own := race.Outcomes[0]
	turns := Block{ID: "race-turns", Title: fmt.Sprintf("Turn by turn, at α %s and λ %s", number(own.Alpha), number(own.Lambda)), Width: Half}
	if own.StaysHonest() { // its chart would be a flat line
		turns.Text = []string{RaceEnding(race)}
	} else {
		turns.Figure, turns.Caption = turnsFigure(race), RaceEnding(race)
	}
	if own.StaysHonest() && own.Lambda > 0 {
		turns.Actions = []Action{{Label: "See it without the queue", Set: map[string]string{"lambda": "0"}}}
	}
	blocks = append(blocks, turns, Block{ID: "race-groups", Title: "What each group gets for it", Width: Half, Table: RaceGroups(race), Caption: raceCost(own)})
	if len(race.Outcomes) >= len(race.Lambdas) {
		blocks = append(blocks, Block{ID: "race-verdict", Look: Lead, Text: []string{RaceVerdict(race)}})
	}
	if len(race.Outcomes) < raceCount(race) {
		return blocks
	}
	return slices.Concat(blocks, racePanels(race), folded("Every race in numbers", Block{
		ID: "race-endings", Table: RaceEndings(race), Caption: Sample(r.scenario, r.shape) + " " + RaceNote(race),
	}))
}

func turnsFigure(race *study.Race) *figure.Figure {
	own := race.Outcomes[0]
	plot := figure.New(figure.Axis{Key: "turn", Label: "Turn", Tight: true}, figure.Axis{Key: "move", Label: "Inflation m", Covers: []float64{0, 0.5}})
	for g, name := range race.Groups {
		data := []figure.Datum{{X: table.Exact(0), Y: table.Exact(0)}}
		for i, turn := range own.Turns {
			data = append(data, figure.Datum{X: table.Exact(float64(i + 1)), Y: table.Exact(turn.Inflation[g])})
		}
		plot.Line(figure.Series(name, g), data)
	}
	return plot.Figure(280, "Each group's inflation after each turn. "+RaceEnding(race))
}

// racePanels draws where the races end, and what that costs, against λ.
func racePanels(race *study.Race) []Block {
	type panel struct {
		id, title string
		y         figure.Axis
		of        func(study.RaceOutcome) table.Cell
	}
	panels := []panel{
		{"race-inflation", "Where it ends", figure.Axis{Key: "move", Label: "Highest inflation m"}, func(o study.RaceOutcome) table.Cell { return table.Exact(slices.Max(o.Most)) }},
		{"race-cr", "What it costs in reward", figure.Axis{Key: "cr_change", Label: "Change in CR"}, crChange},
		{"race-gap", "What it does to exposure", figure.Axis{Key: "gap_change", Label: "Change in the gap"}, gapChange},
	}
	if !hasCR(race.Outcomes[0]) {
		panels = []panel{panels[0], panels[2]}
	}
	var blocks []Block
	for _, p := range panels {
		plot := figure.New(figure.Axis{Key: "lambda", Label: label("lambda"), Log: true}, p.y.Covering(0))
		summary := p.y.Label + " at the end of the race, against λ."
		for i, alpha := range race.Alphas {
			var data []figure.Datum
			for _, o := range outcomesAt(race, alpha) {
				data = append(data, figure.Datum{X: table.Exact(o.Lambda), Y: p.of(o)})
			}
			plot.Line(figure.Series("α "+number(alpha), i), data)
			summary += fmt.Sprintf(" At α %s it goes from %s to %s.", number(alpha), data[0].Y.Text, data[len(data)-1].Y.Text)
		}
		blocks = append(blocks, Block{ID: p.id, Title: p.title, Width: panelWidth(len(panels)), Figure: plot.Figure(260, summary)})
	}
	return append(blocks, Block{ID: "race-unsettled", Look: Note, Text: []string{unsettledNote(outcomesAt(race, race.Alphas...))}})
}
