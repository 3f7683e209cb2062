package main

import (
	"context"
	"fmt"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func tuneCommand() *command {
	return &command{
		name: "tune", summary: "Recommend a setting to put into service, within --max-gap",
		about: "It says what the setting would cost against what runs today, and what other limits would. It chooses on some seeds and reports on others; on a slate log, on earlier and later rounds. " +
			"--scope worst tunes for the worst of the regimes. If nothing meets the limit, it says so and still exits with 0.",
		examples: []string{"tune --max-gap 0.01", "tune --max-gap 0.01 --scope worst --format json", "tune --slates log.csv --out allocator.json"},
		flags:    []flag{formatFlag, allocatorFlag}, ignores: []string{"rule", "step", "policies", "sweep"}, studies: true,
		do: func(ctx context.Context, c *call) error {
			r, err := c.request()
			if err != nil {
				return err
			}
			out, err := c.allocatorDestination()
			if err != nil {
				return err
			}
			regimes := ownRegime
			if r.provisional.Scope == "worst" {
				regimes = study.Regimes
				if c.arguments.has("regime") {
					c.tell("--regime has no effect with scope worst, which runs every regime.")
				}
			}
			p := plan{view: "tune", reuses: true, regimes: regimes, measure: c.measureTuning}
			if out != "" {
				p.check = func(lab *study.Lab, s scenario.Scenario) error {
					_, err := r.serviceSource(lab).Notes(s)
					return err
				}
				p.save = func(lab *study.Lab, s scenario.Scenario, found *result) error {
					tuning := found.value.(*study.Tuning)
					return c.writeAllocator(out, r.serviceSource(lab), tuning.Recommended.Applied(s), view.ServiceWarnings(tuning))
				}
			}
			return r.study(ctx, p)
		},
	}
}

func (c *call) measureTuning(ctx context.Context, lab *study.Lab, s scenario.Scenario) (*result, error) {
	tuning, err := lab.Tune(ctx, s, func(done, total int) { c.stderr.at(fmt.Sprintf("Tuning, step %d of %d", done+1, total), 0) })
	if err != nil {
		return nil, err
	}
	rows := view.TuningTable(tuning, s)
	found := &result{value: tuning, flat: rows, warnings: tuning.Warnings, tables: []*table.Table{rows}, headline: view.Decision(tuning), lead: []string{view.TuningKey(tuning)}}
	if tuning.Recommended.Prices != nil {
		found.tables = append(found.tables, view.PriceTable(tuning))
	}
	return found, nil
}
