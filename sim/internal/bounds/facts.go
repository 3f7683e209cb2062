package bounds

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
)

// probe is the m at which Proposition 6 is checked.
const probe = 0.1

// Facts are all that the guarantees read of one seed.
type Facts struct {
	Alpha, Lambda              float64
	Rounds, Groups             float64 // T and G
	LeastShare, MostShare      float64 // the extremes of ρ
	Optimum, Pessimum          float64 // W of the best picks, and of the worst
	AdviceError, FallbackError float64 // ε and κ
	Advice, Robust, Fallback   float64 // W with no queue, at α = 0, the scenario's α and α = 1
	Span                       float64 // Σₜ (max − min over the slate of s − r)
	Lead                       float64 // Δ: the most by which one group's best score leads another's
	Missing                    float64 // rounds whose slate lacks a group
	Spread, Gap                float64 // FAIR-LA's final max Q − min Q, and its gap
	Moved                      float64 // the most that a score rises when its advice rises by probe
}

// Task measures one seed's Facts.
type Task struct{}

// Measure implements runner.Task.
func (Task) Measure(t *runner.Trial) (Facts, error) {
	s, errors := t.Settings, t.Errors()
	f := Facts{
		Alpha: s.Alpha, Lambda: s.Lambda, Rounds: float64(s.Rounds), Groups: float64(len(s.Target)),
		LeastShare: slices.Min(s.Target), MostShare: slices.Max(s.Target), Optimum: t.Optimum(),
		AdviceError: errors.Advice, FallbackError: errors.Fallback,
	}
	f.scan(t.Sequence)

	welfares := []*float64{&f.Advice, &f.Robust, &f.Fallback}
	for i, alpha := range []float64{0, f.Alpha, 1} {
		unqueued, err := t.PlayFair(alpha, []float64{0})
		if err != nil {
			return f, err
		}
		*welfares[i] = unqueued[0].Welfare
	}
	fair, err := t.Play(registry.FairLA, s)
	if err != nil {
		return f, err
	}
	f.Spread, f.Gap = slices.Max(fair.Queues)-slices.Min(fair.Queues), fair.Gap
	return f, nil
}

// scan measures what depends on the slates and on no policy's picks.
func (f *Facts) scan(s *instance.Sequence) {
	best := make([]float64, len(s.Groups))
	lastSeen := make([]int, len(s.Groups)) // the round, counted from 1
	for t := range s.Rounds() {
		low, high, present := math.Inf(1), math.Inf(-1), 0
		for i, c := range s.Slate(t) {
			score := c.Robust(f.Alpha)
			miss := score - s.Rewards[s.Starts[t]+i]
			low, high = min(low, miss), max(high, miss)
			if lastSeen[c.Group] <= t {
				lastSeen[c.Group], best[c.Group] = t+1, score
				present++
			}
			best[c.Group] = max(best[c.Group], score)

			c.Advice = min(c.Advice+probe, 1)
			f.Moved = max(f.Moved, c.Robust(f.Alpha)-score)
		}
		f.Span += high - low
		f.Pessimum += slices.Min(s.Rewards[s.Starts[t]:s.Starts[t+1]])
		if present < len(best) {
			f.Missing++
		} else {
			f.Lead = max(f.Lead, slices.Max(best)-slices.Min(best))
		}
	}
}
