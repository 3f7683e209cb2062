package runner

import (
	"github.com/slatewise/slatewise/sim/internal/metric"
	"github.com/slatewise/slatewise/sim/internal/problem"
)

// Scores are all that a run reports of one policy on one sequence.
type Scores struct {
	Metrics    []float64 // as metric.Score gives them
	Exposure   []float64
	DualityGap float64
	Evidence   problem.Evidence
	// UnderCurves is as in problem.Play.
	UnderCurves []float64
}

// Scores plays the policy id at the trial's settings and scores its picks, unless an
// earlier task has done so. Brief is as in metric.Score.
func (t *Trial) Scores(id string, brief bool) (Scores, error) {
	p, err := t.Policy(id)
	if err != nil {
		return Scores{}, err
	}
	known, key := t.memo.scoresLike(p, t.Settings.Alpha), scoresKey{id, brief}
	if scores, ok := known[key]; ok {
		return scores, nil
	}
	play, err := t.Play(id, t.Settings)
	if err != nil {
		return Scores{}, err
	}
	scores := Scores{metric.Score(play, brief), play.Exposure, play.DualityGap, play.Evidence(), play.UnderCurves()}
	if known != nil {
		known[key] = scores
	}
	return scores, nil
}
