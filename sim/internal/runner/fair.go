package runner

import (
	"maps"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
)

// A fairMemo is FAIR-LA at one α and tolerance: what Prepare has played there.
type fairMemo struct {
	at      problem.Fair
	plays   map[float64]*problem.Play // by λ: at 0, and at the latest other
	lambdas []float64                 // of path
	path    []problem.TradeOff
}

// Prepare plays ROBUST-LA and FAIR-LA at the trial's settings, for Play to find, and returns
// what Trace would at the trial's α. That takes one pass over the slates in place of three,
// and leaves out what the latest call has played.
func (t *Trial) Prepare(lambdas []float64) []problem.TradeOff {
	m, at := &t.memo.advised.fair, problem.Fair{Alpha: t.Settings.Alpha, Tolerance: t.Settings.Tolerance}
	if m.plays == nil || m.at != at {
		*m = fairMemo{at: at, plays: map[float64]*problem.Play{}}
	}
	wanted := []float64{0, t.Settings.Lambda}
	maps.DeleteFunc(m.plays, func(lambda float64, _ *problem.Play) bool { return !slices.Contains(wanted, lambda) })
	played, traced := slices.DeleteFunc(wanted, func(lambda float64) bool { return m.plays[lambda] != nil }), lambdas
	if slices.Equal(lambdas, m.lambdas) {
		traced = nil
	}
	plays, path := t.Problem().PlayFair(at, t.scaledLambdas(played), t.scaledLambdas(traced))
	for i, play := range plays {
		m.plays[played[i]] = play
	}
	if traced != nil {
		m.lambdas, m.path = lambdas, path
	}
	return m.path[:len(lambdas)]
}

func (t *Trial) playFair(at problem.Fair, lambda float64) *problem.Play {
	if m := &t.memo.advised.fair; m.at == at && m.plays[lambda] != nil {
		return m.plays[lambda]
	}
	return t.Problem().PlayFairAt(at, t.scaledLambdas([]float64{lambda})[0])
}

// Trace returns FAIR-LA's trade-off at alpha and each of lambdas, which must be
// valid for alloc.New.
func (t *Trial) Trace(alpha float64, lambdas []float64) []problem.TradeOff {
	return t.TraceAt(problem.Fair{Alpha: alpha, Tolerance: t.Settings.Tolerance}, lambdas)
}

// TraceAt is Trace at any tolerance.
func (t *Trial) TraceAt(at problem.Fair, lambdas []float64) []problem.TradeOff {
	return t.Problem().Trace(at, t.scaledLambdas(lambdas))
}

// Settled is as in problem.Problem.
func (t *Trial) Settled(at problem.Fair, lambdas []float64) []*problem.Play {
	return t.Problem().Settled(at, t.scaledLambdas(lambdas))
}

func (t *Trial) scaledLambdas(lambdas []float64) []float64 {
	return each(lambdas, func(lambda float64) float64 { return t.scaled(registry.Settings{Lambda: lambda}).Lambda })
}
