package study

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

// The work limits, in candidates.
const (
	// MaxWork bounds horizon × slate × seeds.
	MaxWork = runner.MaxWork
	// MaxStudyWork bounds the sum of that over the runs of a sweep or table.
	MaxStudyWork = 2_500_000_000
)

// CheckWork makes those of a Lab's checks of size that need no data, so that a
// program can refuse a scenario before it reads and trains on a large file.
func CheckWork(s scenario.Scenario) error {
	if s.IsLog() {
		return nil // its size is the file's
	}
	if err := generate.CheckSize(s); err != nil {
		return err
	}
	return runner.CheckWork(s.Horizon*s.Slate, s.Seeds)
}

// afford refuses a study that takes this many runs like s.
func (l *Lab) afford(s scenario.Scenario, runs int) error {
	shape, err := l.Shape(s)
	if err != nil {
		return err
	}
	return studyWork{candidates: shape.Candidates * s.Seeds * runs}.check()
}

// maxStudyCeilings bounds the work of the ceilings on lists, over the runs of a sweep.
const maxStudyCeilings = 500_000_000

// A studyWork is the sum of the work of several runs.
type studyWork struct {
	candidates int
	ceilings   int // on lists: rounds × positions × groups × seeds
}

func (w studyWork) plus(more studyWork) studyWork {
	return studyWork{w.candidates + more.candidates, w.ceilings + more.ceilings}
}

func (w studyWork) check() error {
	switch {
	case w.candidates > MaxStudyWork:
		return fmt.Errorf("this study would go through %s candidates, past the limit of %s: lower horizon, slate or seeds",
			numeral.Count(w.candidates), numeral.Count(MaxStudyWork))
	case w.ceilings > maxStudyCeilings:
		return fmt.Errorf("in this study PLANNER or HINDSIGHT would go through %s rounds × positions × groups × seeds, past the limit of %s: "+
			"lower seeds, horizon or positions, or leave them out", numeral.Count(w.ceilings), numeral.Count(maxStudyCeilings))
	}
	return nil
}
