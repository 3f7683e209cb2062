package study

import (
	"context"

	"github.com/slatewise/slatewise/sim/scenario"
)

// A Report is a run of all the lab's policies, with the guarantees checked on
// the same sequences. It is what `slatewise run` prints.
type Report struct {
	*Run
	Bounds []Bound      `json:"bounds"`
	Rule   *RuleVerdict `json:"rule,omitempty"` // if the scenario has one
}

// Report runs every policy that s and the data allow, and checks every guarantee.
func (l *Lab) Report(ctx context.Context, s scenario.Scenario) (*Report, error) {
	plan, err := l.runner.Plan(s)
	if err != nil {
		return nil, err
	}
	var ids []string
	for _, p := range plan.Policies {
		if !p.Beyond || p.WhyNot(plan.Conditions) == "" {
			ids = append(ids, p.ID)
		}
	}
	run, err := l.run(ctx, s, runTask{Policies: ids})
	if err != nil {
		return nil, err
	}
	if err := l.addClicks(ctx, s, run); err != nil {
		return nil, err
	}
	bounds, err := l.Bounds(ctx, s)
	if err != nil {
		return nil, err
	}
	report := &Report{Run: run, Bounds: bounds}
	if s.Rule != "" {
		if report.Rule, err = l.JudgeRule(ctx, s); err != nil {
			return nil, err
		}
	}
	return report, nil
}

// addClicks gives a run of lists on a simulated log of single picks, which can only predict,
// the estimates and the truth that a log of those lists gives. The policies pick alike on both.
func (l *Lab) addClicks(ctx context.Context, s scenario.Scenario, run *Run) error {
	if s.Baseline = scenario.Fitted; !s.LogsLists() || run.Traits.FromLists {
		return nil
	}
	var ids []string
	for _, result := range run.Policies {
		ids = append(ids, result.Policy)
	}
	clicks, err := l.run(ctx, s, runTask{Policies: ids, Brief: true})
	if err != nil {
		return err
	}
	for i, c := range clicks.Policies {
		if r := &run.Policies[i]; r.Measured() {
			r.Reward, r.Doubtful, r.Unshown, r.Truth = c.Reward, c.Doubtful, c.Unshown, c.Truth
		}
	}
	run.Warnings = union(run.Warnings, clicks.Warnings)
	return nil
}
