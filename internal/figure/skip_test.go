package figure

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The page labels a tick above the break with its place plus the length left out. So
// that sum must give back every value, and every label must be a round number.
func TestABrokenAxisReadsTrue(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	broken := 0
	for range 5000 {
		values := []float64{random.Float64() * 0.8}
		for _, most := range []float64{0.1, 0.3, 0.02} {
			values = append(values, min(1, values[len(values)-1]+0.001+random.Float64()*most))
		}
		axis := CRAxis.Covering(values...)
		axis.empty = [2]float64{values[1], values[2]}
		s := axis.scale()
		if s.skip.length == 0 {
			continue
		}
		broken++
		for _, value := range values {
			read := float64(s.place(value))
			if read > s.skip.from {
				read += s.skip.length
			}
			if math.Abs(read-value) > 1e-6 {
				t.Fatalf("%v reads as %v on %+v", value, read, s.span)
			}
		}
		if steps := s.skip.length / s.step; math.Abs(steps-math.Round(steps)) > 1e-6 || s.max+s.skip.length > 1+1e-9 {
			t.Fatalf("%v: got %+v", values, s.span)
		}
	}
	if broken < 1000 {
		t.Errorf("only %d axes were broken", broken)
	}
}

func TestAShortEmptyStretchIsKept(t *testing.T) {
	axis := CRAxis.Covering(0.5, 0.9, 0.99)
	axis.empty = [2]float64{0.9, 0.99}
	if s := axis.scale(); s.skip.length != 0 {
		t.Errorf("got %+v", s.span)
	}
}
