package study

import (
	"context"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/rule"
	"github.com/slatewise/slatewise/sim/scenario"
)

// customRow returns the registry's row for a formula. It is there even with no
// formula, so that a scenario without one can be set beside another that has one.
func customRow(formula string) registry.Policy {
	row := registry.Describe(Custom)
	parsed, err := rule.Parse(formula)
	row.Beyond, row.Rescales = formula == "", true
	row.New = func(s registry.Settings) (alloc.Policy, error) {
		if err != nil {
			return nil, err
		}
		return parsed.New(rule.Setup{Config: s.Config(), Rounds: s.Rounds, Scale: s.Shrinkage})
	}
	row.Unfit = func(c registry.Conditions) string {
		switch {
		case formula == "":
			return "CUSTOM has no formula: set rule to one."
		case err == nil && !c.SellsOut && (parsed.Reads("stock") || parsed.Reads("left")):
			return "The rule reads stock or left, but stock is unlimited: set a stock, or take them out of the rule."
		}
		return ""
	}
	if err == nil && parsed.Reads(string(registry.Lambda)) {
		row.Knob = registry.Lambda
	}
	return row
}

// Curved returns those of the extra policies that s shows, Custom included, that have
// a curve.
func Curved(s scenario.Scenario) []string {
	ids := slices.DeleteFunc(s.ExtraPolicies(), func(id string) bool { return registry.Describe(id).Knob == "" })
	if customRow(s.Rule).Knob != "" {
		ids = append(ids, Custom)
	}
	return ids
}

// ruleSettings returns s with the knobs that no rule can read at their defaults.
func ruleSettings(s scenario.Scenario) scenario.Scenario {
	at := withoutKnobs(s)
	at.Alpha, at.Lambda, at.Rule = s.Alpha, s.Lambda, s.Rule
	return at
}

// runRuleApart is Run in two tasks, so that the other policies' results are reused
// while the rule is edited. Custom is task.Policies[at].
func (l *Lab) runRuleApart(ctx context.Context, s scenario.Scenario, task runTask, at int) (*Run, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	own, err := l.run(ctx, ruleSettings(s), runTask{Policies: []string{Custom}, Brief: task.Brief})
	if err != nil {
		return nil, err
	}
	others, policies := s, task.Policies
	others.Rule, task.Policies = "", slices.Delete(slices.Clone(policies), at, at+1)
	run, err := l.run(ctx, others, task)
	if err != nil {
		return nil, err
	}
	shape, err := l.Shape(s)
	run.Policies, run.doubts = slices.Insert(run.Policies, at, own.Policies...), slices.Insert(run.doubts, at, own.doubts...)
	run.Link, run.Warnings = s.Link(), union(shape.Warnings, policyWarnings(policies, run.doubts))
	return run, err
}
