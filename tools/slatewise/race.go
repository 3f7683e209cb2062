package main

import (
	"context"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func raceCommand() *command {
	return &command{
		name: "race", summary: "Let every group inflate its advice, and see where that ends",
		about: "The groups take turns to make their best reply to FAIR-LA, at the given α and λ and at a few others. " +
			"Each is paid its exposure less --race-cost times its inflation. CSV has the endings alone, and JSON every turn of every race.",
		examples: []string{"race --lambda 0.0002 --seeds 5", "race --race-cost 0.5 --seeds 5 --format csv"},
		flags:    []flag{formatFlag}, ignores: []string{"bias", "favoured", "max-gap", "step", "rule", "policies", "sweep", "scope"}, studies: true,
		do: func(ctx context.Context, c *call) error {
			r, err := c.request()
			if err != nil {
				return err
			}
			return r.study(ctx, plan{view: "incentives", reuses: true, wholeSequences: true, regimes: ownRegime, measure: c.measureRace})
		},
	}
}

func (c *call) measureRace(ctx context.Context, lab *study.Lab, s scenario.Scenario) (*result, error) {
	race, err := lab.Race(ctx, s, func(race *study.Race, _ int) {
		c.stderr.at("Racing", float64(len(race.Outcomes))/float64(len(race.Alphas)*len(race.Lambdas)))
	})
	if err != nil {
		return nil, err
	}
	endings := view.RaceEndings(race)
	return &result{
		value: race, flat: endings, warnings: race.Warnings, tables: []*table.Table{endings, view.RaceTurns(race), view.RaceGroups(race)},
		lead: []string{view.RaceVerdict(race), "At your own α and λ: " + view.RaceEnding(race), view.RaceNote(race)},
	}, nil
}
