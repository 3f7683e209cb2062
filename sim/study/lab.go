// Package study runs experiments over seeds: a run of every policy, the
// frontier, sweeps, the guarantees, the paper's table, and tuning.
//
// Each study is built from tasks that measure one seed at a time, so that seeds
// can be spread over cores or Web Workers and no result depends on how they
// were. It imports the other packages of sim, except read and movielens.
package study

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"github.com/slatewise/slatewise/sim/internal/parallel"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// The work limits, in candidates.
const (
	// MaxWork bounds horizon × slate × seeds.
	MaxWork = 250_000_000
	// MaxStudyWork bounds the sum of that over the runs of a sweep or table.
	MaxStudyWork = 2_500_000_000
	// candidatesInFlight bounds the sequences held at once to about 1 GB.
	candidatesInFlight = 16_000_000
)

// A Job is one task on every seed of a scenario.
type Job struct {
	Task  string // for Lab.Compute; its form may change between releases
	Count int    // the number of seeds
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
	// Scheduler spreads the seeds. By default they go to all cores.
	Scheduler Scheduler
}

// A Lab runs studies on one data set, and remembers its latest results. It is
// safe for concurrent use. Results may share memory: do not change them.
type Lab struct {
	data     slates.Data
	entrants []Entrant
	schedule Scheduler
	drafts   draftShelf

	mutex    sync.Mutex
	dealers  recent[slates.Deck, *slates.Dealer]
	results  recent[string, [][]float64]
	prepared recent[string, *prepared]
}

// NewLab returns a lab for data.
func NewLab(data slates.Data, options Options) (*Lab, error) {
	if data.Log != nil {
		if err := data.Log.Check(); err != nil {
			return nil, err
		}
	}
	l := &Lab{data: data, entrants: slices.Clone(builtIn), schedule: options.Scheduler}
	l.drafts.budget, l.dealers.most, l.results.most, l.prepared.most = options.Memory, 3, 96, 1
	for _, entrant := range options.Entrants {
		if _, err := l.entrant(entrant.ID); err == nil || entrant.ID == "" || entrant.New == nil {
			return nil, fmt.Errorf("entrant %q needs an id of its own and a New function", entrant.ID)
		}
		l.entrants = append(l.entrants, entrant)
	}
	if l.schedule == nil {
		l.schedule = l.onAllCores
	}
	return l, nil
}

// Data returns what the lab runs on.
func (l *Lab) Data() slates.Data { return l.data }

// A Shape is what a scenario comes to on the lab's data.
type Shape struct {
	Groups     []string `json:"groups"`
	Favoured   string   `json:"favoured"`
	Rounds     int      `json:"rounds"`
	Candidates int      `json:"candidates"` // in one sequence
}

// Shape says at once, without running s, whether it can run and on what.
func (l *Lab) Shape(s scenario.Scenario) (Shape, error) {
	p, err := l.prepare(s, task{})
	if err != nil {
		return Shape{}, err
	}
	groups := p.dealer.Groups()
	return Shape{groups, groups[p.stress.Favoured], p.dealer.Rounds(), p.dealer.Candidates()}, nil
}

// afford refuses a study that takes this many runs like s.
func (l *Lab) afford(s scenario.Scenario, runs int) error {
	shape, err := l.Shape(s)
	if err != nil {
		return err
	}
	return checkStudyWork(shape.Candidates * s.Seeds * runs)
}

func checkStudyWork(work int) error {
	if work > MaxStudyWork {
		return fmt.Errorf("this study would go through %s candidates, past the limit of %s: lower horizon, slate or seeds",
			numeral.Count(work), numeral.Count(MaxStudyWork))
	}
	return nil
}

// measure runs t on every seed of s, and returns one row of numbers per seed.
// Set what t does not read to its default in s, so that more is remembered.
func (l *Lab) measure(ctx context.Context, s scenario.Scenario, t task) (*columns, error) {
	shape, err := l.Shape(s)
	if err != nil {
		return nil, err
	}
	t.Link = s.Settings().Link()
	encoded, err := json.Marshal(t)
	if err != nil {
		return nil, err
	}
	job := Job{Task: string(encoded), Count: s.Seeds, Width: max(1, candidatesInFlight/shape.Candidates)}
	rows, err := l.results.load(&l.mutex, job.Task, func() ([][]float64, error) { return l.schedule(ctx, job) })
	return &columns{rows: rows}, err
}

func (l *Lab) onAllCores(ctx context.Context, job Job) ([][]float64, error) {
	rows := make([][]float64, job.Count)
	err := parallel.Each(ctx, job.Count, job.Width, func(i int) (err error) {
		rows[i], err = l.Compute(job.Task, i)
		return err
	})
	return rows, err
}
