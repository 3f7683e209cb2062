package portable

import "math"

// Exp returns e to the power x, to a few ulps. It takes any x, as math.Exp does.
//
// With x = k·ln 2 + r and |r| ≤ ½·ln 2, eˣ = 2ᵏ(1 + r + r²/2! + …), and the terms
// past r¹³ vanish.
func Exp(x float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	// The high part of ln 2 has so few bits that its product with k is exact.
	const high = 0x1.62e42feep-1
	const low = math.Ln2 - high
	k := math.Floor(float64(x*math.Log2E) + 0.5)
	r := x - float64(k*high) - float64(k*low)
	sum := 0.0
	for _, coefficient := range &factorialReciprocals {
		sum = float64(sum*r) + coefficient
	}
	return math.Ldexp(sum, int(k))
}

var factorialReciprocals = [...]float64{
	1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320,
	1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1,
}
