package figure

import (
	"math"
	"slices"
)

// A skip is an empty stretch of a linear axis that is left out. All above it is
// drawn lower by its length.
type skip struct{ from, length float64 }

// SkipBelow lets the Y axis leave out what lies between high and the highest thing
// below it, if that is enough to crowd the rest. Call it after the last mark.
func (p *Plot) SkipBelow(high float64) {
	if p.backdrop != nil && slices.Max(p.backdrop.plot.y.Covers) >= high {
		return // only its extremes are known, and it may fill the stretch
	}
	if below := slices.DeleteFunc(slices.Clone(p.y.Covers), func(y float64) bool { return y >= high }); len(below) > 0 {
		p.y.empty = [2]float64{slices.Max(below), high}
	}
}

// skipping returns a's scale without its empty stretch, or false if too little would
// be gained. The stretch starts and ends on ticks, and one step is left of it.
func (a Axis) skipping() (scale, bool) {
	low, high := a.empty[0], a.empty[1]
	if !(high > low) {
		return scale{}, false
	}
	covered := extremes(a.Covers)
	if high-low < (covered[1]-covered[0])/3 {
		return scale{}, false
	}
	step := Axis{Covers: []float64{covered[0], covered[1] - (high - low)}}.scale().step
	down := func(x float64) float64 { return math.Floor(x/step+1e-9) * step }
	up := func(x float64) float64 { return -down(-x) }
	length := down(high) - up(low) - step
	if length < step/2 {
		return scale{}, false
	}
	top := covered[1]
	if a.Most != 0 {
		top = min(top, a.Most)
	}
	return scale{a, span{min: down(covered[0]), max: up(top) - length, step: step, skip: skip{up(low) + step/2, length}}}, true
}

// shift returns where x stands once the stretch is left out.
func (s skip) shift(x float64) float64 {
	if s.length > 0 && x > s.from {
		return max(x-s.length, s.from)
	}
	return x
}

// zigzag marks, across the plot, where y skips.
func zigzag(x, y scale) series {
	const teeth = 60
	points := make([][2]float64, teeth+1)
	for i := range points {
		along := float64(i) / teeth
		points[i] = [2]float64{x.min + along*(x.max-x.min), y.skip.from + y.step*0.08*float64(i%2*2-1)}
		if x.Log {
			points[i][0] = x.min * math.Pow(x.max/x.min, along)
		}
	}
	return stroke(Style{Colour: muted}, 0.8, points)
}
