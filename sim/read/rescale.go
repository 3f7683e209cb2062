package read

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// An interval is a lowest and a highest value.
type interval struct{ low, high float64 }

var unitInterval = interval{0, 1}

func (v interval) width() float64            { return v.high - v.low }
func (v interval) holds(w interval) bool     { return v.low <= w.low && w.high <= v.high }
func (v interval) union(w interval) interval { return interval{min(v.low, w.low), max(v.high, w.high)} }

// inner returns the second lowest and second highest of values, which span v. If
// there are only two, they come out the wrong way round.
func (v interval) inner(values []float64) interval {
	inner := interval{v.high, v.low}
	for _, x := range values {
		if x > v.low && x < inner.low {
			inner.low = x
		}
		if x < v.high && x > inner.high {
			inner.high = x
		}
	}
	return inner
}

// unit maps v onto [0, 1] by a line. It is exact if v is [0, 1].
func (v interval) unit(x float64) float64 { return (x - v.low) / (v.high - v.low) }

// squeeze is unit, except where wide overshoots v. There the overshoot and the
// outer twentieth of v share that twentieth, which keeps the order that
// clipping would lose.
func (v interval) squeeze(x float64, wide interval) float64 {
	const margin = 0.05
	switch u := v.unit(x); {
	case u < margin && wide.low < v.low:
		return margin * interval{v.unit(wide.low), margin}.unit(u)
	case u > 1-margin && wide.high > v.high:
		return 1 - float64(margin*interval{v.unit(wide.high), 1 - margin}.unit(u))
	default:
		return u
	}
}

// A scoreColumn is the rewards, the advice or the fallbacks of a log.
type scoreColumn struct {
	name string
	rows int
	at   func(row int) *float64
	interval
}

func newScoreColumn(name string, rows int, at func(int) *float64) scoreColumn {
	c := scoreColumn{name, rows, at, interval{*at(0), *at(0)}}
	for row := range rows {
		if x := *at(row); x < c.low {
			c.low = x
		} else if x > c.high {
			c.high = x
		}
	}
	return c
}

func (c scoreColumn) apply(f func(float64) float64) {
	for row := range c.rows {
		x := c.at(row)
		*x = f(*x)
	}
}

// inUnitsOf reports whether the scores plainly estimate rewards on this scale:
// nearly all lie on it, or half do and none lies far off.
func (c scoreColumn) inUnitsOf(scale interval) bool {
	inside := 0
	for row := range c.rows {
		if x := *c.at(row); x >= scale.low && x <= scale.high {
			inside++
		}
	}
	far := max(scale.low-c.low, c.high-scale.high) / scale.width()
	return !math.IsInf(far, 0) && (10*inside >= 9*c.rows || 2*inside >= c.rows && far <= 0.5)
}

// rescaleLog brings rewards, advice and fallbacks into [0, 1], or refuses to.
// The rewards' map never depends on the other two.
func (l *loader) rescaleLog(r *logReader, log *instance.Sequence) error {
	l.summary.Scale = [2]float64{0, 1}
	l.startLines()
	if !r.rescale && r.outside == nil {
		if l.options.Scale != nil {
			l.notice("The scale was not used: it applies to a log only with the rescale option.")
		}
		return nil
	}
	n := len(log.Rewards)
	known, putBack := knownRewards(log)
	defer putBack()
	if !r.mapping.Has(schema.Reward) {
		known = log.Rewards[:1] // a 0, which stays, so that only the scores are rescaled
	}
	rewards := newScoreColumn("reward", len(known), func(row int) *float64 { return &known[row] })
	var scores []scoreColumn
	if r.mapping.Has(schema.Advice) {
		scores = append(scores, newScoreColumn("advice", n, func(row int) *float64 { return &log.Candidates[row].Advice }))
	}
	if r.mapping.Has(schema.Fallback) {
		scores = append(scores, newScoreColumn("fallback", n, func(row int) *float64 { return &log.Candidates[row].Fallback }))
	}
	all, scale := rewards.interval, unitInterval
	for _, c := range scores {
		all = all.union(c.interval)
	}
	if r.scale != nil && r.mapping.Has(schema.Reward) {
		scale = interval{r.scale[0], r.scale[1]}
	} else if !scale.holds(rewards.interval) {
		if scale = rewards.interval; scale.width() > 0 && scale.low > 0 && areAmounts(r.headerOf(schema.Reward), known) {
			scale.low = 0
		}
	}
	switch {
	case math.IsInf(all.width(), 0):
		return fault.New(r.file, 0, "the scores span too wide a range to compute with", "Correct the extreme ones")
	case r.outside != nil:
		r.outside.Cause += fmt.Sprintf(" (the scores run from %v to %v)", all.low, all.high)
		r.outside.Mend = "Correct it, or use the rescale option to map all scores to [0, 1]"
		return r.outside.With("rescale")
	case scale.width() == 0:
		return fault.New(r.file, 0, fmt.Sprintf("every reward is %v, so the rewards have no range that can be rescaled", scale.low),
			"Give rewards that differ, or choose another column for the reward").With("column")
	case scale == unitInterval && scale.holds(all):
		if l.options.Rescale {
			l.notice("The scores were within [0, 1] already, so they were not rescaled.")
		}
		return nil
	}
	if scale != unitInterval {
		if r.scale == nil {
			l.questionScale(r, known, rewards.interval, scale)
		}
		l.summary.Scale = [2]float64{scale.low, scale.high}
		l.notice("The rewards were rescaled: %v became 0 and %v became 1.", scale.low, scale.high)
		rewards.apply(scale.unit)
	}
	// A scale that was stretched down to 0 takes in any chance of a click, which is no amount.
	stretched := r.scale == nil && scale != unitInterval && scale.low < rewards.low
	l.rescaleScores(scores, scale, scale.holds(all) && !stretched, r.mapping.Has(schema.Reward))
	return nil
}

// rescaleScores keeps each column's order. Columns in the same units get the
// same map, so that they stay comparable. A column takes the first of these that
// fits:
//
//   - If both lie on the rewards' scale, they take the rewards' line.
//   - If it lies within [0, 1], it stays.
//   - If it is in the rewards' units, it takes their line, and any overshoot is
//     squeezed in.
//   - Otherwise, as with logits, it takes the line from its own range. Two such
//     columns share one line if each spans a quarter of their joint range.
func (l *loader) rescaleScores(scores []scoreColumn, scale interval, allOnScale, rewarded bool) {
	var alike, apart []scoreColumn // in the rewards' units, and not
	wide := scale
	for _, c := range scores {
		switch {
		case !allOnScale && unitInterval.holds(c.interval):
			l.notice("The %s was within [0, 1] already, so it was not rescaled.", c.name)
		case rewarded && c.inUnitsOf(scale):
			alike, wide = append(alike, c), wide.union(c.interval)
		default:
			apart = append(apart, c)
		}
	}
	for _, c := range alike {
		c.apply(func(x float64) float64 { return scale.squeeze(x, wide) })
		l.recordLine(c.name, scale, wide)
		if wide == scale {
			l.notice("The %s was rescaled as the rewards were.", c.name)
		} else {
			l.notice("The %s runs from %.6g to %.6g, and was put on the rewards' scale. "+
				"Scores near and past its ends were squeezed in, in order.", c.name, c.low, c.high)
		}
	}
	if len(apart) == 2 {
		if both := apart[0].union(apart[1].interval); 4*min(apart[0].width(), apart[1].width()) >= both.width() {
			apart[0].interval, apart[1].interval = both, both
		}
	}
	for _, c := range apart {
		l.recordLine(c.name, c.interval, c.interval)
		if c.width() == 0 {
			c.apply(func(float64) float64 { return constantFallback })
			l.notice("The %s is always %v, which became %v.", c.name, c.low, constantFallback)
			continue
		}
		if c.apply(c.unit); !rewarded {
			l.notice("The %s was rescaled: %.6g became 0 and %.6g became 1. Its order is kept.", c.name, c.low, c.high)
			continue
		}
		l.notice("The %s is not in the rewards' units, so it was rescaled apart from them: %.6g became 0 and %.6g became 1. "+
			"Its order is kept, but its error against the rewards depends on that map.", c.name, c.low, c.high)
	}
}
