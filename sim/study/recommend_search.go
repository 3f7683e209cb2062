package study

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/internal/stat"
	"github.com/slatewise/slatewise/sim/scenario"
)

// This file tries settings for the recommendation, and picks among them.

// A setting is the three knobs of FAIR-LA.
type setting struct{ Alpha, Lambda, Tolerance float64 }

// A searchTask tries FAIR-LA at every α, tolerance and λ. The last λ must be the strongest.
type searchTask struct {
	Alphas, Tolerances, Lambdas []float64
	GapsOnly                    bool // it reads no reward
}

func (task searchTask) settings() (all []setting) {
	for _, alpha := range task.Alphas {
		for _, tolerance := range task.Tolerances {
			for _, lambda := range task.Lambdas {
				all = append(all, setting{alpha, lambda, tolerance})
			}
		}
	}
	return all
}

// An attempt is what one setting does on one sequence or, once merged, on several.
type attempt struct {
	Gap     float64 // the larger of those from empty queues and from full ones
	Starves bool    // it gives a group under half of its due, or may in a longer run
	Drifts  bool    // its queues were still growing after the warm-up, so its reward will not last
	// Value is what it is chosen by: its reward with full queues or, on a log, what the
	// baseline expects of that.
	Value float64
	// Stretches has, on a log, the reward itself in each stretch of the rounds.
	Stretches []float64
}

const (
	stretchCount = 24
	// fewPicks is the due below which a sequence is too short to tell whether a group is starved.
	fewPicks = 4
	// safeTolerance is the share of a floor that the tolerance may be. A floor is met from
	// slightly below, so at a half the group would get just under half of its due.
	safeTolerance = 0.4
)

func (task searchTask) Measure(t *runner.Trial) (attempts []attempt, err error) {
	p, onLog := t.Problem(), t.Terms().Advice != nil
	for a, alpha := range task.Alphas {
		strictest := t.TraceAt(problem.Fair{Alpha: alpha}, task.Lambdas[len(task.Lambdas)-1:])[0]
		for i, tolerance := range task.Tolerances {
			t.Begin(a*len(task.Tolerances)+i, len(task.Alphas)*len(task.Tolerances))
			at, first := problem.Fair{Alpha: alpha, Tolerance: tolerance}, len(attempts)
			for _, cold := range t.TraceAt(at, task.Lambdas) {
				attempts = append(attempts, attempt{Gap: cold.Gap, Starves: starves(p, tolerance, cold.Exposure, strictest.Exposure)})
			}
			if task.GapsOnly {
				continue
			}
			plays := t.Settled(at, task.Lambdas)
			for j, play := range plays {
				own := &attempts[first+j]
				own.Gap, own.Value = max(own.Gap, play.Gap), play.Earned
				own.Drifts = !p.SellsOut && unpaid(play, tolerance) > unpaid(plays[len(plays)-1], tolerance)+0.01
				if onLog {
					own.Value, own.Stretches = play.Expected(), byStretch(play)
				}
			}
		}
	}
	return attempts, nil
}

// starves reports whether a group that the strictest setting can supply gets under half of its
// floor. It does too if the tolerance would let one fall that far, and only luck has kept it up.
func starves(p *problem.Problem, tolerance float64, exposure, strictest []float64) bool {
	rounds := float64(p.Sequence.Rounds())
	for g, band := range p.Owed.Bands {
		due, got := float64(band.Floor*rounds), float64(exposure[g]*rounds)
		switch {
		case due == 0, due >= fewPicks && strictest[g] < 0.55*band.Floor:
		case due >= fewPicks && 2*got < due:
			return true
		case tolerance > safeTolerance*band.Floor && 2*got < due+float64(4*math.Sqrt(due)):
			return true
		}
	}
	return false
}

// unpaid returns the share of a play's exposure that lies outside the edges of its queues, not
// counting one pick for each group.
func unpaid(play *problem.Play, tolerance float64) (sum float64) {
	for g, edges := range play.Owed.Edges(tolerance) {
		sum += max(edges.Miss(play.Exposure[g])-1/float64(play.Sequence.Rounds()), 0)
	}
	return sum
}

func byStretch(play *problem.Play) []float64 {
	sums, rounds := make([]float64, stretchCount), int64(play.Sequence.Rounds())
	for t := range rounds {
		sums[t*stretchCount/rounds] += play.Earnings(int(t))
	}
	return sums
}

// A contender is a setting, with the worst that it did on any sequence and in any regime.
type contender struct {
	setting
	attempt
}

func (c *contender) worsen(by attempt) {
	c.Gap, c.Starves, c.Drifts = max(c.Gap, by.Gap), c.Starves || by.Starves, c.Drifts || by.Drifts
}

// search runs task on a fold. A contender's Value is its mean over the seeds, in its worst regime.
func (u *tuner) search(ctx context.Context, fold Fold, task searchTask) ([]contender, error) {
	regimes, err := inEachRegime(u, u.untuned(), fold, func(at scenario.Scenario, span runner.Span) (runner.Results[[]attempt], error) {
		return runner.Measure(ctx, u.lab.runner, runner.Request{Scenario: at, Span: span, SeedsOnly: true}, task)
	})
	if err != nil {
		return nil, err
	}
	var contenders []contender
	for i, s := range task.settings() {
		c := contender{s, attempt{Value: math.Inf(1)}}
		for _, results := range regimes {
			own := runner.Part(results, func(all []attempt) attempt { return all[i] })
			for _, seed := range own.Seeds {
				c.worsen(seed)
			}
			if value := own.Mean(func(a attempt) float64 { return a.Value }); value < c.Value {
				c.Value, c.Stretches = value, own.Means(func(a attempt) []float64 { return a.Stretches })
			}
		}
		contenders = append(contenders, c)
	}
	return contenders, nil
}

// pick returns the contender to recommend within a limit. It goes by Value, and leaves that
// choice only for one whose rewards beat it by more than trying so many could explain.
func pick(contenders []contender, limit float64) contender {
	fit := eligible(contenders, limit)
	best := safestNear(fit)
	if len(best.Stretches) == 0 {
		return best
	}
	var better []contender
	for _, c := range fit {
		gains := make([]float64, stretchCount)
		for i := range gains {
			gains[i] = c.Stretches[i] - best.Stretches[i]
		}
		// One and a half times the 95% margin is passed by chance about once in 400.
		if stat.Mean(gains) > max(1.5*stat.Margin(gains), roundingError) {
			c.Value = stat.Mean(c.Stretches)
			better = append(better, c)
		}
	}
	if better == nil {
		return best
	}
	return safestNear(better)
}

// eligible returns the contenders that meet the most of these demands, the weightiest first:
// to keep within the limit, to starve no group, to have settled, and to leave a margin. If
// none keeps within the limit, it is raised to just past the smallest gap.
func eligible(contenders []contender, limit float64) []contender {
	if smallest := slices.MinFunc(contenders, byWorstGap).Gap; smallest > limit+roundingError {
		limit = float64(1.05 * smallest)
	}
	for _, fails := range []func(contender) bool{
		func(c contender) bool { return c.Gap > limit+roundingError },
		func(c contender) bool { return c.Starves },
		func(c contender) bool { return c.Drifts },
		// The gap passes the tolerance by the length of a queue, which other traffic could make longer.
		func(c contender) bool {
			return c.Tolerance+float64(1.25*max(c.Gap-c.Tolerance, 0)) > limit+roundingError
		},
	} {
		if left := slices.DeleteFunc(slices.Clone(contenders), fails); len(left) > 0 {
			contenders = left
		}
	}
	return contenders
}

func byWorstGap(a, b contender) int { return cmp.Compare(a.Gap, b.Gap) }

// safestNear returns the contender of smallest gap, and then of strongest λ, among those whose
// Value is within a thousandth of the highest.
func safestNear(contenders []contender) contender {
	highest := slices.MaxFunc(contenders, func(a, b contender) int { return cmp.Compare(a.Value, b.Value) })
	near := slices.DeleteFunc(slices.Clone(contenders), func(c contender) bool {
		return c.Alpha != highest.Alpha || c.Value < highest.Value-math.Abs(highest.Value)/1000
	})
	return slices.MinFunc(near, func(a, b contender) int { return cmp.Or(byWorstGap(a, b), cmp.Compare(b.Lambda, a.Lambda)) })
}
