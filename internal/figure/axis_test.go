package figure

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestAxesEndOnRoundNumbers(t *testing.T) {
	for _, c := range []struct {
		axis           Axis
		min, max, step float64
		zero           bool
	}{
		{(Axis{}).Covering(0.732, 0.864), 0.7, 0.9, 0.05, false},
		{(Axis{}).Covering(0, 0.3), 0, 0.3, 0.05, false},
		{(Axis{}).Covering(-12, 156.5), -50, 200, 50, false},
		{Axis{Tight: true}.Covering(1, 1999), 1, 1999, 0, false},
		{GapAxis.Covering(0.004, 0.62), 0.001, 1, 0, false},
		{GapAxis.Covering(0.001, 0.1), 0.001, 0.1, 0, false},
		{GapAxis.Covering(0, 1e-17, 0.004, 0.62), 0.0001, 1, 0, true},
		{GapAxis.Covering(0), 0.01, 1, 0, true},
	} {
		if s := c.axis.scale(); s.min != c.min || s.max != c.max || s.step != c.step || s.zero != c.zero {
			t.Errorf("got %+v, want %v to %v by %v", s, c.min, c.max, c.step)
		}
	}
}

func TestALinearAxisHoldsItsDataInAFewTicks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 5000 {
		low := random.NormFloat64() * math.Pow10(random.IntN(8)-3)
		high := low + float64(i%9)*random.Float64()*math.Pow10(random.IntN(10)-5)
		s := (Axis{}).Covering(low, high).scale()
		slack, ticks := s.step*1e-6, (s.max-s.min)/s.step
		if !(s.min <= low+slack && s.max >= high-slack && ticks > 1.5 && ticks < 8.5) {
			t.Fatalf("got %+v", s)
		}
	}
}

func TestAnIntervalDoesNotStretchTheCRAxisPastOne(t *testing.T) {
	if s := CRAxis.Covering(0.13, 1.008).scale(); s.min != 0 || s.max != 1 || s.place(1.008) != 1 {
		t.Errorf("the axis runs from %v to %v", s.min, s.max)
	}
}

func TestACountHasTicksOnWholeNumbers(t *testing.T) {
	for _, values := range [][]float64{{2, 3, 4}, {1, 2}, {7}, {0, 1}, {2, 50}} {
		s := Axis{Whole: true}.Covering(values...).scale()
		if s.step < 1 || s.step != math.Trunc(s.step) || s.min != math.Trunc(s.min) || s.min > values[0] || s.max < values[len(values)-1] || s.max == s.min {
			t.Errorf("%v: got %+v", values, s.span)
		}
	}
	if option := (Axis{Whole: true, Tight: true}).Covering(0, 2).scale().option(0); option.MinInterval != 1 {
		t.Errorf("a tight axis may step by %v", option.MinInterval)
	}
}
