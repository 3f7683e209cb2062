package runner

import (
	"context"

	"github.com/slatewise/slatewise/sim/internal/parallel"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Task measures one seed's trial. So that it can go to a worker, its type must
// be among the runner's Tasks and survive encoding/json, and R must be made of
// float64, int, bool, slices, and structs whose fields are exported.
type Task[R any] interface {
	Measure(*Trial) (R, error)
}

// A Request says what a task runs on.
type Request struct {
	// Scenario should have whatever the task does not read at its default, so
	// that the result is reused when only that changes.
	Scenario scenario.Scenario
	Span     Span
	// SeedsOnly spares a log the bootstrap, for a task that gives no estimate.
	SeedsOnly bool
	// Once keeps a result that will not be asked for again from displacing others.
	Once bool
}

// A Span is rounds From to To−1 of a log, played as a sequence of their own: the
// queues start empty, and a pool target is that of these rounds alone. The zero
// Span is the whole sequence.
type Span struct{ From, To int }

// Measure runs task on every seed of the request and, on a log, on resamples of
// its rounds. The results may be shared with other callers, so they must not be changed.
func Measure[R any](ctx context.Context, r *Runner, request Request, task Task[R]) (Results[R], error) {
	request.Scenario = request.Scenario.Settings()
	plan, err := r.Plan(request.Scenario)
	if err != nil {
		return Results[R]{}, err
	}
	encoded, err := r.encodeJob(request, task)
	if err != nil {
		return Results[R]{}, err
	}
	seeds, b := plan.Seeds, plan.bootstrap(request.Span)
	if request.SeedsOnly {
		b = bootstrap{}
	}
	job := Job{Task: encoded, Count: seeds + b.trials(), Width: plan.width}
	run := func() ([]R, error) {
		if r.options.Schedule != nil {
			return schedule[R](ctx, r, job)
		}
		results, progress := make([]R, job.Count), newTally(job.Count, r.options.Progress)
		return results, parallel.Each(ctx, job.Count, job.Width, func(i int) (err error) {
			results[i], err = measureOne(r, plan, request.Span, task, i, progress)
			return err
		})
	}
	var all []R
	if request.Once {
		all, err = run()
	} else {
		all, err = Remember(r, encoded, run)
	}
	if err != nil {
		return Results[R]{}, err
	}
	return Results[R]{Seeds: all[:seeds], resampled: all[seeds:], bootstrap: b}, nil
}

// Remember returns what compute does, or did lately for the same key. The result may
// be shared with other callers, so it must not be changed.
func Remember[R any](r *Runner, key string, compute func() (R, error)) (R, error) {
	cached, err := r.results.load(key, func() (any, error) { return compute() })
	return cached.(R), err
}
