// Package study runs experiments over seeds: a run of every policy, the
// frontier, sweeps, the guarantees, the paper's table, and tuning.
//
// To start on your own files, call sim.Open, which gives a Lab and a scenario.
//
// Each study is one file: its result, a task that measures one seed, and the
// method of Lab that sums the seeds up. Running and caching tasks, the tables of
// policies and of metrics, and judging the paper's claims and bounds are packages of their own,
// which it imports. It imports neither read nor movielens.
package study

import (
	"context"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/bounds"
	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// tasks lists every type of task, so that a worker can decode it.
var tasks = []runner.Kind{
	runner.KindOf(runTask{}), runner.KindOf(gridTask{}), runner.KindOf(curveTask{}), runner.KindOf(weighTask{}),
	runner.KindOf(lossTask{}), runner.KindOf(ruleTask{}), runner.KindOf(inflationTask{}), runner.KindOf(bounds.Task{}),
	runner.KindOf(replyTask{}), runner.KindOf(inflatedTask{}), runner.KindOf(servedTask{}),
	runner.KindOf(searchTask{}), runner.KindOf(serviceTask{}),
}

// A Job is one task on every seed of a scenario.
type Job struct {
	Task  string // for Lab.Compute; its form may change between releases
	Count int    // the number of seeds and, on a slate log, of resamples
	Width int    // how many may be computed at once, for memory's sake
}

// A Scheduler returns Compute(job.Task, i) for each i below job.Count. It may
// use any Lab of this release that has the same data and entrants.
type Scheduler func(ctx context.Context, job Job) ([][]float64, error)

// Options sets up a Lab. The zero value is ready to use.
type Options struct {
	// Entrants are policies of your own. Studies run them when given their ids.
	Entrants []Entrant
	// Memory is how many bytes of slates to keep between tasks, of at most a
	// scenario's first 20 seeds. Each task draws the others again, which
	// changes no result.
	Memory int
	// MostMemory, unless it is 0, is how many bytes the sequences under way may take
	// beside those. Fewer are then played at once, and a scenario of which not even
	// one fits is refused.
	MostMemory int
	// Progress, unless it is nil or there is a Scheduler, hears how far each Job has
	// come: how many of its Count are finished, and what share of its work. It hears
	// of a share of 0 as the job begins. It is called from other goroutines.
	Progress func(finished, count int, share float64)
	// Scheduler spreads the seeds. By default they go to all cores.
	Scheduler Scheduler
	// Warnings are doubts about the data that only its files could show, such as
	// read.Summary.Warnings. Every result carries them.
	Warnings []string
}

// A Lab runs studies on one data set, and remembers its latest results. It is
// safe for concurrent use. Results may share memory: do not change them.
type Lab struct {
	data     slates.Data
	policies []string
	warnings []string
	runner   *runner.Runner
}

// NewLab returns a lab for data.
func NewLab(data slates.Data, options Options) (*Lab, error) {
	if data.Log != nil {
		if err := data.Log.Check(); err != nil {
			return nil, err
		}
	}
	setUp := runner.Options{
		Tasks: tasks, Policies: withEntrants(slices.Clone(options.Entrants)),
		Memory: options.Memory, MostMemory: options.MostMemory, Progress: options.Progress,
	}
	policies, err := setUp.Policies(scenario.Default(), nil)
	if err != nil {
		return nil, err
	}
	if options.Scheduler != nil {
		setUp.Schedule = func(ctx context.Context, job runner.Job) ([][]float64, error) {
			return options.Scheduler(ctx, Job(job))
		}
	}
	return &Lab{data: data, policies: withinPaper(policies).IDs(), warnings: slices.Clone(options.Warnings), runner: runner.New(generate.Data(data), setUp)}, nil
}

// Data returns what the lab runs on.
func (l *Lab) Data() slates.Data { return l.data }

// Model returns the model that s's slates are drawn from, or nil on a slate log.
func (l *Lab) Model(s scenario.Scenario) (*model.Model, error) {
	data, err := l.runner.Data(s.Split)
	return data.Model, err
}

// Compute does a Job's task for the index-th of its Count. Only a Scheduler needs it.
func (l *Lab) Compute(encoded string, index int) ([]float64, error) {
	return l.runner.Compute(encoded, index)
}

// A Shape is what a scenario comes to on the lab's data.
type Shape struct {
	Groups     []string `json:"groups"`
	Favoured   string   `json:"favoured"`
	Rounds     int      `json:"rounds"`
	Candidates int      `json:"candidates"`      // in one sequence
	Users      int      `json:"users,omitempty"` // on ratings, those who can fill a slate and so arrive

	// Warnings are the reasons to doubt every result of the scenario, as sentences.
	// Show them wherever its numbers go. Clean data has none.
	Warnings []string `json:"warnings,omitempty"`
	// Intervals says what its estimates' intervals are over: "seeds", "rounds", or
	// nothing if there are none.
	Intervals string `json:"intervals,omitempty"`
	// Measure is empty where every reward is known, and results have a CR. On a
	// production log it is EstimatedReward or PredictedReward.
	Measure string `json:"measure,omitempty"`
	Traits  Traits `json:"-"`
	// Bands has, if a floor or a cap is set, each group's on the first seed.
	Bands []alloc.Band `json:"bands,omitempty"`
	// Unfit lists the built-in policies that have no meaning in the scenario.
	Unfit []string `json:"unfit,omitempty"`
}

// Shape says, without running s, whether it can run and on what. It answers at
// once, but for training on a split that the lab has not seen.
func (l *Lab) Shape(s scenario.Scenario) (Shape, error) {
	plan, err := l.runner.Plan(s)
	if err != nil {
		return Shape{}, err
	}
	return l.shapeOf(plan), fairnessOf(s).check(plan)
}

func (l *Lab) shapeOf(plan *runner.Plan) Shape {
	g := plan.Generator
	shape := Shape{
		Groups: g.Groups(), Favoured: g.Groups()[plan.Stress.Favoured], Rounds: g.Rounds(), Candidates: g.Candidates(), Users: g.Users(),
		Warnings: l.warningsOf(plan), Measure: plan.Conditions.Measure, Traits: Traits(plan.Conditions.Traits), Bands: plan.Bands,
	}
	for _, p := range registry.BuiltIn() {
		if p.WhyNot(plan.Conditions) != "" {
			shape.Unfit = append(shape.Unfit, p.ID)
		}
	}
	if plan.Resampled() {
		shape.Intervals = "rounds"
	} else if plan.Seeds > 1 {
		shape.Intervals = "seeds"
	}
	return shape
}

func (l *Lab) warningsOf(plan *runner.Plan) []string {
	return union(union(l.warnings, plan.Generator.Warnings()), append(productionWarnings(plan), plan.Unsupplied()...))
}

// measure runs task on every seed of s. Set what the task does not read to its
// default in s, so that the result is reused when only that changes.
func measure[R any](ctx context.Context, l *Lab, s scenario.Scenario, task runner.Task[R]) (runner.Results[R], error) {
	return runner.Measure(ctx, l.runner, runner.Request{Scenario: s}, task)
}
