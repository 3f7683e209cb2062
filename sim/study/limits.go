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
	return checkStudyWork(shape.Candidates * s.Seeds * runs)
}

func checkStudyWork(work int) error {
	if work > MaxStudyWork {
		return fmt.Errorf("this study would go through %s candidates, past the limit of %s: lower horizon, slate or seeds",
			numeral.Count(work), numeral.Count(MaxStudyWork))
	}
	return nil
}
