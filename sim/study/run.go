package study

import (
	"context"
	"errors"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/optimum"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Run is every chosen policy on the same slates, averaged over seeds.
type Run struct {
	Link          string    `json:"link"`
	Warnings      []string  `json:"warnings,omitempty"`  // as in Shape
	Intervals     string    `json:"intervals,omitempty"` // as in Shape
	Groups        []string  `json:"groups"`
	Target        []float64 `json:"target"`         // ρ, averaged over seeds
	AdviceError   Estimate  `json:"advice_error"`   // ε
	FallbackError Estimate  `json:"fallback_error"` // κ
	Optimum       Estimate  `json:"optimum"`        // OPT
	Policies      []Result  `json:"policies"`
}

// A Result is one policy's part of a Run.
type Result struct {
	Policy   string    `json:"policy"`
	Exposure []float64 `json:"exposure,omitempty"`
	Welfare  Estimate  `json:"welfare,omitzero"` // W
	CR       Estimate  `json:"cr,omitzero"`
	Gap      Estimate  `json:"gap,omitzero"`

	// Note says so if the policy has nothing to go by on this data, though the
	// data is sound.
	Note string `json:"note,omitempty"`

	// Unreachable means that on some seed no allocation meets max-gap, so this
	// ceiling has no numbers. Every seed can meet SmallestGap.
	Unreachable bool    `json:"unreachable,omitempty"`
	SmallestGap float64 `json:"smallest_gap,omitempty"`
}

// Of returns the result of the policy id, or the zero Result if it did not run.
func (r *Run) Of(id string) Result {
	if at := slices.IndexFunc(r.Policies, func(result Result) bool { return result.Policy == id }); at >= 0 {
		return r.Policies[at]
	}
	return Result{}
}

// Run plays the given policies on every seed of s.
func (l *Lab) Run(ctx context.Context, s scenario.Scenario, policies []string) (*Run, error) {
	plan, err := l.runner.Plan(s)
	if err != nil {
		return nil, err
	}
	shape := l.shapeOf(s, plan)
	results, err := measure(ctx, l, s, runTask{policies})
	if err != nil {
		return nil, err
	}
	run := &Run{
		Link: s.Link(), Groups: shape.Groups, Warnings: shape.Warnings, Intervals: shape.Intervals,
		Target:        results.Means(func(r runResult) []float64 { return r.Target }),
		AdviceError:   estimate(results, func(r runResult) float64 { return r.Errors.Advice }),
		FallbackError: estimate(results, func(r runResult) float64 { return r.Errors.Fallback }),
		Optimum:       Estimate(results.Total(func(r runResult) float64 { return r.Optimum })),
	}
	for i, id := range policies {
		result := summarise(id, runner.Part(results, func(r runResult) policyResult { return r.Policies[i] }))
		if id == Popularity && plan.Generator.EquallyPopular() {
			result.Note = "This log has no popularity to go by, so POPULARITY merely takes each slate's first candidate."
		}
		run.Policies = append(run.Policies, result)
	}
	return run, nil
}

// summarise sums one policy up over the seeds. A metric is reported by a line here.
func summarise(id string, results runner.Results[policyResult]) Result {
	if smallest := slices.Max(results.Values(func(r policyResult) float64 { return r.SmallestGap })); smallest > 0 {
		return Result{Policy: id, Unreachable: true, SmallestGap: smallest}
	}
	results = results.SeedsOnlyIf(func(r policyResult) bool { return r.Failed })
	return Result{
		Policy:   id,
		Exposure: results.Means(func(r policyResult) []float64 { return r.Exposure }),
		Welfare:  Estimate(results.Total(func(r policyResult) float64 { return r.Welfare })),
		CR:       estimate(results, func(r policyResult) float64 { return r.CR }),
		Gap:      estimate(results, func(r policyResult) float64 { return r.Gap }),
	}
}

// A runTask plays policies at the scenario's settings.
type runTask struct{ Policies []string }

type runResult struct {
	Errors   runner.ScoreErrors
	Optimum  float64
	Target   []float64
	Policies []policyResult
}

type policyResult struct {
	problem.Metrics
	// SmallestGap is above 0 for a ceiling that cannot meet max-gap, and which
	// therefore has no metrics.
	SmallestGap float64
	// Failed is set on a resample only. An Entrant may be bound to the log's own
	// rounds; it then goes without an interval, rather than without a result.
	Failed bool
}

func (task runTask) Measure(t *runner.Trial) (runResult, error) {
	result := runResult{Errors: t.Errors(), Optimum: t.Optimum(), Target: t.Settings.Target, Policies: make([]policyResult, len(task.Policies))}
	for i, id := range task.Policies {
		var err error
		result.Policies[i].Metrics, err = t.Metrics(id)
		if unreachable, ok := errors.AsType[*optimum.UnreachableError](err); ok {
			result.Policies[i].SmallestGap = unreachable.Smallest
		} else if err != nil && t.Resampled() {
			result.Policies[i].Failed = true
		} else if err != nil {
			return result, err
		}
	}
	return result, nil
}
