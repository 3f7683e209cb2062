package rule

import (
	"math"

	"github.com/slatewise/slatewise/sim/internal/portable"
)

type op uint8

const (
	opNumber op = iota
	opName
	opAdd
	opSubtract
	opMultiply
	opDivide
	opLess
	opAtMost
	opMore
	opAtLeast
	opMin
	opMax
	opNegate
	opAbs
	opSqrt
	opLog
	opExp
	// The rest are in programs only.
	opWeigh  // a·x
	opSpread // a, for every candidate
	opThree  // a·x ± b·y ± c·z
)

// batch is how many candidates are scored at once.
const batch = 32

// A column holds one value for each candidate of a batch. What is the same for all
// of them is held once, in the first place.
type column [batch]float64

// A step is one operation on whole columns, so that the cost of choosing what to do
// is shared by a slate. A sum weighs its two or three terms itself, which makes
// FAIR-LA one step.
type step struct {
	op           op
	varies       bool
	out, x, y, z *column
	a, b, c      *float64
	node         *node
}

func (s *step) run(n int) {
	out, x, y := s.out[:n], s.x, s.y
	switch s.op {
	case opAdd, opSubtract:
		a, b := *s.a, s.node.signed(*s.b)
		for i := range out {
			out[i] = float64(a*x[i]) + float64(b*y[i])
		}
	case opThree:
		a, b, c, z := *s.a, s.node.x.signed(*s.b), s.node.signed(*s.c), s.z
		for i := range out {
			out[i] = float64(a*x[i]) + float64(b*y[i]) + float64(c*z[i])
		}
	case opWeigh:
		a := *s.a
		for i := range out {
			out[i] = a * x[i]
		}
	case opSpread:
		a := *s.a
		for i := range out {
			out[i] = a
		}
	case opMultiply:
		for i := range out {
			out[i] = x[i] * y[i]
		}
	case opDivide:
		for i := range out {
			out[i] = x[i] / y[i]
		}
	case opMin:
		for i := range out {
			out[i] = min(x[i], y[i])
		}
	case opMax:
		for i := range out {
			out[i] = max(x[i], y[i])
		}
	case opLess, opAtMost:
		compare(out, x, y, s.op == opAtMost)
	case opMore, opAtLeast:
		compare(out, y, x, s.op == opAtLeast)
	default:
		f := unary[s.op]
		for i := range out {
			out[i] = f(x[i])
		}
	}
}

// compare gives 1 where x is below y and 0 where it is above. It passes NaN on, so
// that a comparison cannot hide a mistake.
func compare(out []float64, x, y *column, orEqual bool) {
	for i := range out {
		switch {
		case x[i] < y[i] || orEqual && x[i] == y[i]:
			out[i] = 1
		case x[i] >= y[i]:
			out[i] = 0
		default:
			out[i] = math.NaN()
		}
	}
}

var unary = [...]func(float64) float64{
	opNegate: func(x float64) float64 { return -x },
	opAbs:    math.Abs,
	opSqrt:   math.Sqrt,
	opLog:    logarithm,
	opExp:    portable.Exp,
}

// logarithm extends portable.Log to every x.
func logarithm(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case math.IsInf(x, 1):
		return x
	case x > 0:
		return portable.Log(x)
	}
	return math.NaN()
}
