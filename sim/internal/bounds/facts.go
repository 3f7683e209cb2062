package bounds

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
)

// probe is the m at which Proposition 6 is checked.
const probe = 0.1

// Facts are all that the guarantees read of one seed.
type Facts struct {
	Alpha, Lambda              float64
	Rounds, Groups             float64 // T and G
	Positions                  float64 // k
	LeastShare, MostShare      float64 // the extremes of ρ
	Optimum, Pessimum          float64 // W of the best picks, and of the worst
	AdviceError, FallbackError float64 // ε and κ
	Advice, Robust, Fallback   float64 // W with no queue, at α = 0, the scenario's α and α = 1
	Span                       float64 // Σₜ (max − min over the slate of s − r)
	Lead                       float64 // Δ: the most by which one group's best score leads another's k-th best
	Missing                    float64 // rounds whose slate has fewer than k candidates of some group
	Spread, Gap                float64 // FAIR-LA's final max Q − min Q, and its gap
	Moved                      float64 // the most that a score rises when its advice rises by probe
	Wide                       bool    // there is a band or a tolerance
}

// Task measures one seed's Facts.
type Task struct{}

// Measure implements runner.Task.
func (Task) Measure(t *runner.Trial) (Facts, error) {
	s, errors := t.Settings, t.Errors()
	f := Facts{
		Alpha: s.Alpha, Lambda: s.Lambda, Rounds: float64(s.Rounds), Groups: float64(len(s.Target)),
		LeastShare: slices.Min(s.Target), MostShare: slices.Max(s.Target), Optimum: t.Problem().Optimum,
		AdviceError: errors.Advice, FallbackError: errors.Fallback,
	}
	attention := t.Problem().Attention
	f.Positions = float64(len(attention))
	f.scan(t.Sequence, attention)

	welfares := []*float64{&f.Advice, &f.Robust, &f.Fallback}
	for i, alpha := range []float64{0, f.Alpha, 1} {
		*welfares[i] = t.Trace(alpha, []float64{0})[0].Welfare
	}
	fair, err := t.Play(registry.FairLA, s)
	if err != nil {
		return f, err
	}
	queues, edges := make([]float64, len(s.Target)), fair.Owed.Edges(s.Tolerance)
	total := fair.Serve(queues, 0, s.Rounds)
	for g, served := range queues {
		queues[g] = edges[g].Queue(served, total)
	}
	f.Spread, f.Gap, f.Wide = slices.Max(queues)-slices.Min(queues), fair.Gap, !owed.Exact(edges)
	return f, nil
}

// scan measures what depends on the slates and on no policy's picks.
func (f *Facts) scan(s *instance.Sequence, attention []float64) {
	scores := make([][]float64, len(s.Groups)) // of the round, by group
	var rewards []float64
	for t := range s.Rounds() {
		rewards = append(rewards[:0], s.Rewards[s.Starts[t]:s.Starts[t+1]]...)
		low, high, full := math.Inf(1), math.Inf(-1), 0
		for i, c := range s.Slate(t) {
			score := c.Robust(f.Alpha)
			low, high = min(low, score-rewards[i]), max(high, score-rewards[i])
			if scores[c.Group] = append(scores[c.Group], score); len(scores[c.Group]) == len(attention) {
				full++
			}

			c.Advice = min(c.Advice+probe, 1)
			f.Moved = max(f.Moved, c.Robust(f.Alpha)-score)
		}
		f.Span += high - low
		f.Pessimum += worstList(rewards, attention)
		if full < len(scores) {
			f.Missing++
		} else {
			f.Lead = max(f.Lead, lead(scores, len(attention)))
		}
		for _, c := range s.Slate(t) {
			scores[c.Group] = scores[c.Group][:0]
		}
	}
}

// worstList returns the least that a list can earn. It may reorder rewards.
func worstList(rewards, attention []float64) (earned float64) {
	if len(attention) == 1 {
		return slices.Min(rewards)
	}
	slices.Sort(rewards)
	for j := range min(len(rewards), len(attention)) {
		earned += float64(attention[j] * rewards[j])
	}
	return earned
}

// lead returns the most by which one group's best score leads another's k-th
// best, which is the least that a group still has to offer at any of k positions.
// It sorts each group's scores.
func lead(scores [][]float64, k int) (most float64) {
	best, kth := math.Inf(-1), math.Inf(1) // among the groups so far
	for _, own := range scores {
		slices.Sort(own)
		first, last := own[len(own)-1], own[len(own)-k]
		most, best, kth = max(most, first-kth, best-last), max(best, first), min(kth, last)
	}
	return most
}
