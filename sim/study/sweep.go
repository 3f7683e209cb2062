package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/scenario"
)

// A SweepPlan says what a sweep varies. Its zero value sweeps the scenario's
// Sweep parameter over its usual values, in every regime, for the policies that
// the scenario shows.
type SweepPlan struct {
	Values   []float64
	Regimes  []string
	Policies []string
	// Brief leaves out the metrics that Glance does, for a sweep that is only drawn.
	Brief bool
}

// A Sweep is a run at each value of one parameter, in each regime.
type Sweep struct {
	Link      string       `json:"link"`
	Warnings  []string     `json:"warnings,omitempty"` // one for each cause among its runs
	Measure   string       `json:"measure,omitempty"`  // as in Shape, and the same at every value
	Parameter string       `json:"parameter"`
	Regimes   []string     `json:"regimes"`
	Values    []float64    `json:"values"`
	Points    []SweepPoint `json:"points"`            // by regime, then by value
	Skipped   []string     `json:"skipped,omitempty"` // usual values that cannot run, and why
}

// A SweepPoint is one run of a Sweep.
type SweepPoint struct {
	Regime string  `json:"regime"`
	Value  float64 `json:"value"`
	*Run
}

// Regimes returns the regimes that s's source can run in.
func Regimes(s scenario.Scenario) []string {
	if s.IsLog() {
		return []string{scenario.Benign, scenario.Adversarial}
	}
	return []string{scenario.Benign, scenario.Adversarial, scenario.Shift}
}

// Sweep varies the parameter that s.Sweep names. If partial is not nil, it is
// shown the sweep before each run.
func (l *Lab) Sweep(ctx context.Context, s scenario.Scenario, plan SweepPlan, partial func(*Sweep)) (*Sweep, error) {
	shape, err := l.Shape(s)
	if err != nil {
		return nil, err
	}
	sweep := &Sweep{Link: s.Link(), Parameter: s.Sweep, Regimes: plan.Regimes}
	if sweep.Regimes == nil {
		sweep.Regimes = Regimes(s)
	}
	values, usual := plan.Values, plan.Values == nil
	if usual {
		values = usualValues(s.Sweep, shape.Rounds)
	}
	if s.Sweep == "explore" {
		if slices.Contains(values, 0) {
			return nil, errors.New("a sweep over explore needs values above 0: at 0 there is no production log, and no estimate to compare")
		}
		s.Explore = 1 // so that the logging policy is shown
	}
	if plan.Policies == nil {
		plan.Policies = l.Shown(s)
	}
	if p, _ := scenario.Lookup(s.Sweep); p.RatingsOnly && s.IsLog() {
		return nil, fmt.Errorf("%s cannot be swept on a slate log, which has its own slates and groups", s.Sweep)
	}

	var work studyWork
	var firstReason error
	for _, value := range values {
		size, measure, err := l.sweepWork(s, sweep.Regimes, value)
		if err == nil && sweep.Values != nil && measure != sweep.Measure {
			err = errors.New("a production log can estimate the reward of one pick, but only predict that of a list, and the two cannot share a scale")
		}
		switch {
		case err == nil:
			sweep.Values, sweep.Measure, work = append(sweep.Values, value), measure, work.plus(size)
		case usual:
			firstReason = cmp.Or(firstReason, err)
			sweep.Skipped = append(sweep.Skipped, fmt.Sprintf("%s %s: %v", s.Sweep, scenario.FormatNumber(value), err))
		default:
			return nil, err
		}
	}
	if firstReason != nil && len(sweep.Values) == 0 {
		return nil, fmt.Errorf("there is no value of %s to run: %w", s.Sweep, firstReason)
	}
	if len(sweep.Values) == 0 {
		return nil, fmt.Errorf("there is no value of %s to run", s.Sweep)
	}
	if !slices.ContainsFunc(plan.Policies, func(id string) bool { return Describe(id).Ceiling }) {
		work.ceilings = 0
	}
	if err := work.check(); err != nil {
		return nil, err
	}

	for _, regime := range sweep.Regimes {
		for _, value := range sweep.Values {
			if partial != nil {
				partial(sweep)
			}
			at, err := vary(s, regime, value)
			if err != nil {
				return nil, err
			}
			run, err := l.run(ctx, at, runTask{Policies: plan.Policies, Brief: plan.Brief})
			if err != nil {
				return nil, err
			}
			sweep.Points = append(sweep.Points, SweepPoint{regime, value, run})
			sweep.gatherWarnings()
		}
	}
	return sweep, nil
}

// sweepWork returns the work that one value takes and its Shape.Measure, or why it cannot run.
func (l *Lab) sweepWork(s scenario.Scenario, regimes []string, value float64) (work studyWork, measure string, err error) {
	for _, regime := range regimes {
		at, err := vary(s, regime, value)
		if err != nil {
			return work, "", err
		}
		plan, err := l.runner.Plan(at)
		if err != nil {
			return work, "", err
		}
		work.candidates, measure = work.candidates+plan.Generator.Candidates()*at.Seeds, plan.Conditions.Measure
		if plan.Conditions.NoCeilings == "" {
			work.ceilings += plan.CeilingWork(1)
		}
	}
	return work, measure, nil
}

func vary(s scenario.Scenario, regime string, value float64) (scenario.Scenario, error) {
	at := s.Settings()
	if err := at.Set("regime", regime); err != nil {
		return at, err
	}
	err := at.Set(s.Sweep, scenario.FormatNumber(value))
	return at, err
}

func usualValues(key string, rounds int) []float64 {
	switch key {
	case "sigma", "bias":
		return []float64{0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1}
	case "lambda", "step":
		return []float64{0, 1e-5, 3e-5, 1e-4, 3e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 1}
	case "max-gap":
		return []float64{0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1}
	case "tolerance":
		return tolerances()
	case "horizon":
		var values []float64
		for n := 1; n <= min(rounds, 1_000_000); n *= 10 {
			for _, value := range []int{n, 3 * n} {
				if value < rounds && value*300 >= rounds && value <= 1_000_000 {
					values = append(values, float64(value))
				}
			}
		}
		return append(values, float64(rounds))
	case "slate":
		return []float64{2, 4, 6, 8, 12, 16, 24, 36, 50}
	case "positions":
		return []float64{1, 2, 3, 5, 7, 10, 15, 20}
	case "stock":
		return []float64{1, 2, 3, 5, 10, 20, 50}
	case "explore":
		return []float64{0.02, 0.05, 0.1, 0.2, 0.4, 0.7, 1}
	case "group-count":
		return []float64{2, 3, 4, 6, 8, 10, 12}
	case "seeds":
		return []float64{1, 2, 5, 10, 20, 50}
	case "split":
		return []float64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	case "seed":
		return []float64{1, 201, 401, 601, 801}
	default:
		return Alphas()
	}
}
