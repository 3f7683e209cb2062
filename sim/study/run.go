package study

import (
	"context"
	"errors"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/optimum"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Run is every chosen policy on the same slates, averaged over seeds.
type Run struct {
	Link      string    `json:"link"`
	Warnings  []string  `json:"warnings,omitempty"`  // those of its Shape, and any about its estimates
	Intervals string    `json:"intervals,omitempty"` // as in Shape
	Measure   string    `json:"measure,omitempty"`   // as in Shape
	Positions int       `json:"positions,omitempty"` // the length of the lists, if it is above 1
	Groups    []string  `json:"groups"`
	Target    []float64 `json:"target"` // ρ, averaged over seeds
	// Bands has each group's floor and cap, likewise, and is nil unless one is set.
	Bands  []alloc.Band `json:"bands,omitempty"`
	Traits Traits       `json:"-"`
	// These three need every reward, so a production log has none of them.
	AdviceError   Estimate `json:"advice_error,omitzero"`   // ε
	FallbackError Estimate `json:"fallback_error,omitzero"` // κ
	Optimum       Estimate `json:"optimum,omitzero"`        // OPT
	Policies      []Result `json:"policies"`
	// ByPosition is nil unless the rewards are clicks on ranked lists.
	ByPosition []Position `json:"by_position,omitempty"`

	doubts []doubts // by policy
	path   []Point  // for Glance
}

// Of returns the result of the policy id, or the zero Result if it did not run.
func (r *Run) Of(id string) Result {
	if at := slices.IndexFunc(r.Policies, func(result Result) bool { return result.Policy == id }); at >= 0 {
		return r.Policies[at]
	}
	return Result{}
}

// Owed returns each group's band: from ρ to ρ, unless the run has Bands.
func (r *Run) Owed() []alloc.Band { return owed.New(r.Target, r.Bands).Bands }

// Run plays the given policies on every seed of s, and gives every metric.
func (l *Lab) Run(ctx context.Context, s scenario.Scenario, policies []string) (*Run, error) {
	return l.runWhole(ctx, s, runTask{Policies: policies})
}

// Glance is Run for a display that must follow a slider. Unless s.More is set, it leaves out
// the metrics that take a pass over the picks and do not lead. It also returns what Grid
// would at s's α and lambdas, which may be nil, from the same pass over the slates.
func (l *Lab) Glance(ctx context.Context, s scenario.Scenario, policies []string, lambdas []float64) (*Run, []Point, error) {
	if err := (gridTask{[]float64{s.Alpha}, lambdas, fairnessOf(s)}).check(); err != nil {
		return nil, nil, err
	}
	run, err := l.runWhole(ctx, s, runTask{policies, !s.More, lambdas, fairnessOf(s)})
	if err != nil {
		return nil, nil, err
	}
	return run, run.path, nil
}

func (l *Lab) runWhole(ctx context.Context, s scenario.Scenario, task runTask) (*Run, error) {
	if at := slices.Index(task.Policies, Custom); at >= 0 && s.Rule != "" && slices.Equal(l.policies, BuiltInPolicies()) { // an entrant may read the rule
		return l.runRuleApart(ctx, s, task, at)
	}
	return l.run(ctx, s, task)
}

func (l *Lab) run(ctx context.Context, s scenario.Scenario, task runTask) (*Run, error) {
	plan, err := l.runner.Plan(s)
	if err != nil {
		return nil, err
	}
	results, err := measure(ctx, l, s, task)
	if err != nil {
		return nil, err
	}
	shape := l.shapeOf(plan)
	run := &Run{
		Link: s.Link(), Groups: shape.Groups, Intervals: shape.Intervals, Measure: shape.Measure, Traits: shape.Traits,
		ByPosition: positionsOf(plan.Generator.Log(), s.Attention),
		Target:     results.Means(func(r runResult) []float64 { return r.Target }),
	}
	if plan.Bands != nil {
		run.Bands = meanBands(results, func(r runResult) []alloc.Band { return r.Bands })
	}
	if plan.Conditions.Positions > 1 {
		run.Positions = plan.Conditions.Positions
	}
	if plan.Conditions.KnowsRewards {
		run.AdviceError = estimate(results, func(r runResult) float64 { return r.Errors.Advice })
		run.FallbackError = estimate(results, func(r runResult) float64 { return r.Errors.Fallback })
		run.Optimum = Estimate(results.Total(func(r runResult) float64 { return r.Optimum }))
	}
	run.Policies = make([]Result, len(task.Policies))
	run.doubts = make([]doubts, len(task.Policies))
	bands := run.Owed()
	for i, id := range task.Policies {
		result := &run.Policies[i]
		result.Policy = id
		run.doubts[i] = result.summarise(plan, runner.Part(results, func(r runResult) policyResult { return r.Policies[i] }))
		if result.Measured() {
			result.Starved = starvedOf(run.Groups, bands, result.Exposure)
		}
	}
	run.Warnings = union(shape.Warnings, policyWarnings(task.Policies, run.doubts))
	run.Warnings = union(run.Warnings, flipWarnings(s, run, runner.Part(results, func(r runResult) []policyResult { return r.Policies })))
	if task.Lambdas != nil {
		path := gridTask{[]float64{s.Alpha}, task.Lambdas, task.Fairness}
		run.path, err = l.points(ctx, s, runner.Span{}, path, runner.Part(results, func(r runResult) []tradeOff { return r.Path }))
	}
	return run, err
}

// A runTask plays policies at the scenario's settings.
type runTask struct {
	Policies []string
	Brief    bool `json:",omitempty"` // as in metric.Score
	// It also traces FAIR-LA over any Lambdas.
	Lambdas  []float64 `json:",omitempty"`
	Fairness fairness  `json:",omitempty"`
}

type runResult struct {
	Errors   runner.ScoreErrors
	Optimum  float64
	Target   []float64
	Bands    []alloc.Band
	Policies []policyResult
	Path     []tradeOff
}

type policyResult struct {
	runner.Scores
	// SmallestGap is above 0 for a ceiling that cannot meet max-gap, and which
	// therefore has no metrics.
	SmallestGap float64
	// Learns is set for a policy that cannot run because it learns.
	Learns bool
	// Failed is set on a resample only. An Entrant may be bound to the log's own
	// rounds; it then goes without an interval, rather than without a result.
	Failed bool
}

func (task runTask) Measure(t *runner.Trial) (runResult, error) {
	result := runResult{t.Errors(), t.Problem().Optimum, t.Settings.Target, t.Settings.Bands, make([]policyResult, len(task.Policies)), nil}
	if task.Lambdas != nil || slices.Contains(task.Policies, RobustLA) && slices.Contains(task.Policies, FairLA) {
		for _, traced := range t.Prepare(task.Lambdas) {
			result.Path = append(result.Path, task.Fairness.tradeOff(t.Problem(), traced))
		}
	}
	for i, id := range task.Policies {
		t.Begin(i, len(task.Policies))
		r := &result.Policies[i]
		p, err := t.Policy(id)
		if err == nil && p.WhyNot(t.Conditions()) == "" {
			r.Scores, err = t.Scores(id, task.Brief)
		}
		unreachable, isUnreachable := errors.AsType[*optimum.UnreachableError](err)
		switch {
		case isUnreachable:
			r.SmallestGap = unreachable.Smallest
		case errors.Is(err, problem.ErrLearner):
			r.Learns = true
		case err != nil && t.Resampled():
			r.Failed = true
		case err != nil:
			return result, err
		}
	}
	return result, nil
}
