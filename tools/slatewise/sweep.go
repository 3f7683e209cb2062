package main

import (
	"context"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func sweepCommand() *command {
	return &command{
		name: "sweep", summary: "Vary one parameter, by default the noise σ",
		about: "It runs the paper's five policies, and those of --policies, at each value of the parameter that --sweep names. " +
			"It does so in every regime, unless --regime is given as a flag.",
		examples: []string{"sweep --format csv", "sweep --sweep lambda --values 0,0.001,0.01 --regime adversarial"},
		flags: []flag{formatFlag, {
			name: "values", value: "A,B,C", takes: "numbers joined by commas",
			help: "The values to run, in place of the parameter's usual ones.",
		}},
		ignores: []string{"scope"}, studies: true, do: sweep,
	}
}

func sweep(ctx context.Context, c *call) error {
	r, err := c.request()
	if err != nil {
		return err
	}
	values, err := r.sweptValues()
	if err != nil {
		return err
	}
	key := r.provisional.Sweep
	// The usual horizons go up to the scenario's own.
	if c.arguments.has(key) && (key != "horizon" || values != nil) {
		c.tell("--%s has no effect while it is the one swept: give --values.", key)
	}
	regimes := study.Regimes
	if c.arguments.has("regime") {
		regimes = ownRegime
	}
	if p, _ := scenario.Lookup(key); p.Regime != "" && !slices.Contains(regimes(r.provisional), p.Regime) {
		c.tell("%s has no effect outside the %s regime.", key, p.Regime)
	}
	if values != nil {
		c.tell("A link cannot hold --values, so this one opens the sweep at its usual values.")
	}
	return r.study(ctx, plan{
		view: "noise", reuses: true, regimes: regimes,
		measure: func(ctx context.Context, lab *study.Lab, s scenario.Scenario) (*result, error) {
			at := s
			at.Regime = r.provisional.Regime // so that a pinned scenario runs in the same ones
			swept, err := lab.Sweep(ctx, s, study.SweepPlan{Values: values, Regimes: regimes(at)}, func(sweep *study.Sweep) {
				c.stderr.at("Sweeping "+key, float64(len(sweep.Points))/float64(len(sweep.Regimes)*len(sweep.Values)))
			})
			if err != nil {
				return nil, err
			}
			for _, skipped := range swept.Skipped {
				c.tell("Left out %s.", skipped)
			}
			rows := view.Swept(swept)
			addNotes(rows, view.SweepNotes(swept))
			found := withMore(rows, view.MoreSwept(swept))
			found.value, found.warnings = swept, swept.Warnings
			return found, nil
		},
	})
}

// sweptValues returns --values, each within the swept parameter's range.
func (r *request) sweptValues() ([]float64, error) {
	if !r.arguments.has("values") {
		return nil, nil
	}
	text, scratch := r.arguments.last("values", ""), r.provisional
	for word := range strings.SplitSeq(text, ",") {
		if err := scratch.Set(scratch.Sweep, word); err != nil {
			return nil, misuse("--values: %w", err)
		}
	}
	values, ok := numbers(text)
	if !ok {
		return nil, r.refuse("values", text)
	}
	return values, nil
}
