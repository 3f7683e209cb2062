package runner

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"

	"github.com/slatewise/slatewise/sim/scenario"
)

// This file is the edge: tasks go to workers as JSON, and results come back as
// the rows of numbers that row.go lays out. Nothing else sees either form.

// A Kind is a type of task that a worker can decode and run.
type Kind struct {
	name   string
	decode func(r *Runner, plan *Plan, job encodedJob) (compute func(index int) ([]float64, error), err error)
}

// KindOf returns the kind of the tasks that have example's type.
func KindOf[R any, T Task[R]](example T) Kind {
	return Kind{nameOf(example), func(r *Runner, plan *Plan, job encodedJob) (func(int) ([]float64, error), error) {
		var task T
		err := json.Unmarshal(job.Task, &task)
		return func(index int) ([]float64, error) {
			result, err := measureOne(r, plan, job.Span, task, index, nil)
			return appendValue(nil, reflect.ValueOf(result)), err
		}, err
	}}
}

func nameOf(task any) string { return reflect.TypeOf(task).String() }

func (r *Runner) kind(name string) (Kind, error) {
	at := slices.IndexFunc(r.options.Tasks, func(k Kind) bool { return k.name == name })
	if at < 0 {
		return Kind{}, fmt.Errorf("unknown task %q", name)
	}
	return r.options.Tasks[at], nil
}

type encodedJob struct {
	Kind      string
	Link      string
	Span      Span `json:",omitzero"`
	SeedsOnly bool `json:",omitzero"` // only so that it has results of its own
	Task      json.RawMessage
}

// encodeJob refuses an unlisted task even where no worker will be asked, so that
// any test of a study shows the omission.
func (r *Runner) encodeJob(request Request, task any) (string, error) {
	kind, err := r.kind(nameOf(task))
	if err != nil {
		return "", err
	}
	fields, err := json.Marshal(task)
	if err != nil {
		return "", err
	}
	encoded, err := json.Marshal(encodedJob{kind.name, request.Scenario.Link(), request.Span, request.SeedsOnly, fields})
	return string(encoded), err
}

// Compute does the index-th part of a Job, and returns its result as a row.
func (r *Runner) Compute(encoded string, index int) ([]float64, error) {
	compute, err := r.decoded.load(encoded, func() (func(int) ([]float64, error), error) { return r.decodeJob(encoded) })
	if err != nil {
		return nil, err
	}
	return compute(index)
}

func (r *Runner) decodeJob(encoded string) (func(index int) ([]float64, error), error) {
	var job encodedJob
	if err := json.Unmarshal([]byte(encoded), &job); err != nil {
		return nil, err
	}
	kind, err := r.kind(job.Kind)
	if err != nil {
		return nil, err
	}
	link, err := scenario.ParseStrict(job.Link)
	if err != nil {
		return nil, err
	}
	plan, err := r.Plan(link.Scenario)
	if err != nil {
		return nil, err
	}
	return kind.decode(r, plan, job)
}

// schedule has the runner's scheduler do a job, and decodes its rows.
func schedule[R any](ctx context.Context, r *Runner, job Job) ([]R, error) {
	rows, err := r.options.Schedule(ctx, job)
	if err != nil {
		return nil, err
	}
	if len(rows) != job.Count {
		return nil, fmt.Errorf("the scheduler returned %d rows for a job of %d", len(rows), job.Count)
	}
	results := make([]R, len(rows))
	for i, row := range rows {
		if rest, ok := takeValue(row, reflect.ValueOf(&results[i]).Elem()); !ok || len(rest) > 0 {
			return nil, fmt.Errorf("row %d from the scheduler is not what Compute returned", i)
		}
	}
	return results, nil
}
