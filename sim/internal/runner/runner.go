// Package runner runs a task on every seed of a scenario, and caches the results
// and the slates behind them.
//
// A task measures one seed at a time, so seeds can be spread over cores or Web
// Workers, and no result depends on how they were. The package knows no study.
// It imports generate, problem and registry.
package runner

import (
	"context"
	"fmt"

	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Job is one task on every seed. It has the fields of study.Job.
type Job struct {
	Task  string
	Count int
	Width int
}

// Options set up a Runner.
type Options struct {
	// Tasks are the kinds of task that it can run.
	Tasks []Kind
	// Policies returns the policies that a scenario can run.
	Policies func(scenario.Scenario) (registry.Registry, error)
	// Memory is how many bytes of slates to keep between tasks.
	Memory int
	// Schedule, if not nil, returns Compute(job.Task, i) for each i below
	// job.Count, from any runner with the same data and options. Otherwise the
	// seeds go to this process's cores, and nothing is encoded.
	Schedule func(ctx context.Context, job Job) ([][]float64, error)
}

// A Runner runs tasks on one data set. It is safe for concurrent use.
type Runner struct {
	data    generate.Data
	options Options

	samples    sampleCache
	generators lru[generate.Design, *generate.Generator]
	results    lru[string, any]
	decoded    lru[string, func(index int) ([]float64, error)]
}

// New returns a runner for data.
func New(data generate.Data, options Options) *Runner {
	r := &Runner{data: data, options: options}
	r.samples.budget, r.generators.most, r.results.most, r.decoded.most = options.Memory, 3, 96, 1
	return r
}

// A Plan is a scenario resolved against the data.
type Plan struct {
	Generator *generate.Generator
	Stress    generate.Stress
	Policies  registry.Registry

	scenario scenario.Scenario
	shares   []float64 // nil for the pool's
}

// Plan says at once whether s can run, and on what.
func (r *Runner) Plan(s scenario.Scenario) (*Plan, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	generator, err := r.generators.load(generate.DesignOf(s), func() (*generate.Generator, error) { return generate.New(r.data, s) })
	if err != nil {
		return nil, err
	}
	if err := CheckWork(generator.Candidates(), s.Seeds); err != nil {
		return nil, err
	}
	p := &Plan{Generator: generator, scenario: s}
	if p.Stress, err = generator.Stress(s); err != nil {
		return nil, err
	}
	if p.shares, err = s.Shares(generator.Groups()); err != nil {
		return nil, err
	}
	p.Policies, err = r.options.Policies(s)
	return p, err
}

// FirstTrial returns the trial of the plan's first seed, for the caller to keep.
func (p *Plan) FirstTrial() (*Trial, error) {
	return p.trial(&cachedSample{sample: p.Generator.Draw(p.scenario.Seed)}, p.scenario.Seed, Span{})
}

// measureOne runs task on the index-th seed of a plan.
func measureOne[R any](r *Runner, p *Plan, span Span, task Task[R], index int) (result R, err error) {
	key := sampleKey{generate.DesignOf(p.scenario), p.scenario.Seed + index}
	cached := r.samples.take(key)
	if cached == nil {
		cached = &cachedSample{sample: p.Generator.Draw(key.seed)}
	}
	if index < cachedSeeds {
		defer r.samples.put(key, cached)
	}
	trial, err := p.trial(cached, key.seed, span)
	if err != nil {
		return result, err
	}
	return task.Measure(trial)
}

func (p *Plan) trial(cached *cachedSample, seed int, span Span) (*Trial, error) {
	s := p.scenario
	t := &Trial{Stress: p.Stress, policies: p.Policies, sample: cached.sample, memo: &cached.memo}
	t.Sequence = cached.sample.Apply(p.Stress)
	target, where := cached.sample.Target(p.shares), fmt.Sprintf("the sequence of seed %d", seed)
	if span != (Span{}) {
		// What is known of the whole sequence does not hold for a part of it.
		t.Sequence, t.memo = t.Sequence.Span(span.From, span.To), &memo{}
		if where = fmt.Sprintf("rounds %d to %d", span.From+1, span.To); p.shares == nil {
			target = t.Sequence.Pool()
		}
	}
	t.Settings = registry.Settings{
		Alpha: s.Alpha, Lambda: s.Lambda, Step: s.Step, MaxGap: s.MaxGap, Target: target, Rounds: t.Sequence.Rounds(), Seed: seed,
	}
	t.memo.invalidate(t.Sequence, p.Stress, target)
	if t.Optimum() == 0 {
		return nil, fmt.Errorf("every reward is 0 in %s, so the competitive ratio has no value", where)
	}
	return t, nil
}
