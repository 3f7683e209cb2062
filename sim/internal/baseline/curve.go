package baseline

import (
	"math"

	"github.com/slatewise/slatewise/sim/internal/portable"
)

// A curve is the logistic of a line in the scaled advice.
type curve struct {
	scale func(float64) float64
	// The line is in standard units of the scores that it was fitted to. It goes on for one
	// such unit past them, and is level after that.
	centre, spread   float64
	lowest, highest  float64
	intercept, slope float64
	likelihood       float64 // its logarithm
}

func (c *curve) at(advice float64) float64 {
	return c.chance(min(max(c.standard(c.scale(advice)), c.lowest-1), c.highest+1))
}

func (c *curve) standard(score float64) float64 { return (score - c.centre) / c.spread }

func (c *curve) chance(z float64) float64 {
	const steepest = 30 // keeps the chance strictly between 0 and 1
	return 1 / (1 + portable.Exp(-min(max(c.intercept+float64(c.slope*z), -steepest), steepest)))
}

// fitCurve finds the likeliest curve that does not fall. The bins are in rising order.
func fitCurve(bins []bin, scale func(float64) float64) curve {
	c := curve{scale: scale, spread: 1}
	if len(bins) == 0 {
		return c
	}
	var all bin
	for _, b := range bins {
		all = all.plus(b)
	}
	c.centre = all.scores / all.seen
	squares := 0.0
	for _, b := range bins {
		off := b.scores/b.seen - c.centre
		squares += float64(b.seen * off * off)
	}
	if len(bins) > 1 {
		c.spread = math.Sqrt(squares / all.seen)
	}
	first, last := bins[0], bins[len(bins)-1]
	c.lowest, c.highest = c.standard(first.scores/first.seen), c.standard(last.scores/last.seen)

	level := portable.Log((all.rewards + prior/2) / (all.seen - all.rewards + prior/2))
	if c.intercept = level; len(bins) > 1 {
		c.climb(bins)
	}
	if c.slope < 0 {
		c.intercept, c.slope = level, 0
	}
	for _, b := range bins {
		p := c.chance(c.standard(b.scores / b.seen))
		c.likelihood += float64(b.rewards*portable.Log(p)) + float64((b.seen-b.rewards)*portable.Log(1-p))
	}
	return c
}

// Two weak priors keep the line finite where no candidate earns, or where the advice parts
// those that do from those that do not.
const (
	prior = 0.5 // so many candidates of middling advice are added, which earn a half
	ridge = 0.1 // the slope is drawn toward 0 as by a normal prior of variance 1/ridge
)

// climb maximises the likelihood by Newton's method, in steps of at most 1.
func (c *curve) climb(bins []bin) {
	for range 50 {
		p := c.chance(0)
		byIntercept, bySlope := float64(prior*(0.5-p)), float64(-ridge*c.slope) // the gradient
		ii, is, ss := float64(prior*p*(1-p)), 0.0, ridge                        // the curvature
		for _, b := range bins {
			z := c.standard(b.scores / b.seen)
			p := c.chance(z)
			miss, weight := b.rewards-float64(b.seen*p), float64(b.seen*p*(1-p))
			byIntercept, bySlope = byIntercept+miss, bySlope+float64(miss*z)
			ii, is, ss = ii+weight, is+float64(weight*z), ss+float64(weight*z*z)
		}
		determinant := float64(ii*ss) - float64(is*is)
		up, tilt := (float64(ss*byIntercept)-float64(is*bySlope))/determinant, (float64(ii*bySlope)-float64(is*byIntercept))/determinant
		size := max(math.Abs(up), math.Abs(tilt))
		if !(size > 1e-9) {
			return
		}
		c.intercept, c.slope = c.intercept+up/max(size, 1), c.slope+tilt/max(size, 1)
	}
}
