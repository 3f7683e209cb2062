// Package runner runs a task on every seed of a scenario, and caches the results
// and the slates behind them.
//
// A task measures one seed at a time, so seeds can be spread over cores or Web
// Workers, and no result depends on how they were. The package knows no study.
// It imports generate, metric, problem and registry.
package runner

import (
	"context"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/ration"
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
	// Policies returns the policies that a scenario can run on a log, which is nil
	// on ratings.
	Policies func(scenario.Scenario, *instance.Sequence) (registry.Registry, error)
	// Memory is how many bytes of slates to keep between tasks.
	Memory int
	// MostMemory and Progress are as in study.Options.
	MostMemory int
	Progress   func(finished, count int, share float64)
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
	splits     lru[int, generate.Data]
	generators lru[generate.Design, *generate.Generator]
	results    lru[string, any]
	prices     lru[pricesKey, func() ration.Prices]
	supplies   lru[supplyKey, *supply]
	decoded    lru[string, func(index int) ([]float64, error)]
}

// New returns a runner for data.
func New(data generate.Data, options Options) *Runner {
	r := &Runner{data: data, options: options}
	r.samples.budget, r.generators.most, r.results.most, r.decoded.most = options.Memory, 3, 96, 1
	r.splits.most, r.prices.most, r.supplies.most = 1, 4, 4
	if data.Ratings != nil {
		// The models of a dozen splits are kept, or as many as fit in about 70 MB.
		r.splits.most = min(max(12_000_000/max(len(data.Ratings.Value), 1), 2), 12)
	}
	return r
}

// Data returns the data with the model of the given split.
func (r *Runner) Data(split int) (generate.Data, error) {
	if split == 0 {
		return r.data, nil
	}
	return r.splits.load(split, func() (generate.Data, error) { return r.data.OnSplit(split) })
}
