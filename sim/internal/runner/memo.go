package runner

import (
	"slices"

	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/ration"
	"github.com/slatewise/slatewise/sim/internal/registry"
)

// A memo holds the measurements of one sample that moving α or λ does not
// change. Those are most of a run, and a slider asks for them again and again.
type memo struct {
	// The stress, target and terms that the measurements were made under.
	stress generate.Stress
	target []float64
	terms  termsKey

	problem   problem.Problem
	unadvised map[string]problem.Metrics // by id, of policies that ignore the advice
	advised   advisedMemo
}

// An advisedMemo holds the measurements that depend on the advice.
type advisedMemo struct {
	policies map[string]problem.Metrics // by id
	errors   *ScoreErrors
	// FAIR-LA's metrics at the latest α, for each of lambdas.
	alpha   float64
	lambdas []float64
	fair    []problem.Metrics
	// On a log, PRICED-LA's prices at the latest α.
	pricesAlpha float64
	prices      ration.Prices
	// What a task last derived, and at which α.
	derivedAlpha float64
	derived      any
}

// invalidate drops the measurements that the trial's stress, target or terms have
// made wrong.
func (m *memo) invalidate(t *Trial) {
	stress, target, terms := t.Stress, t.Settings.Target, termsKeyOf(t.plan.scenario)
	changed := !slices.Equal(target, m.target) || terms != m.terms
	if changed {
		m.problem, m.unadvised = problem.New(t.Sequence, target, t.Terms()), map[string]problem.Metrics{}
	}
	if changed || stress != m.stress {
		m.advised = advisedMemo{policies: map[string]problem.Metrics{}}
	}
	m.stress, m.target, m.terms = stress, target, terms
}

// Derive returns what derive makes of the trial's sequence at its α. That is kept for
// later tasks until the stress or α changes, or another type is derived.
func Derive[T any](t *Trial, derive func(*Trial) T) T {
	value, known := t.memo.advised.derived.(T)
	if !known || t.memo.advised.derivedAlpha != t.Settings.Alpha {
		value = derive(t)
		t.memo.advised.derived, t.memo.advised.derivedAlpha = value, t.Settings.Alpha
	}
	return value
}

// metricsLike returns where the metrics of a policy like p are kept, or nil if α
// or a knob moves it.
func (m *memo) metricsLike(p registry.Policy) map[string]problem.Metrics {
	switch {
	case p.Knob != "" || p.Reads.Has(registry.Cautious):
		return nil
	case p.Reads.Has(registry.Advised):
		return m.advised.policies
	default:
		return m.unadvised
	}
}

// playFair plays only the λ that the latest call did not have at this α. So a run
// that follows FAIR-LA's path over λ costs nothing, and a new λ only one lane.
func (m *memo) playFair(alpha float64, lambdas []float64) ([]problem.Metrics, error) {
	if a := &m.advised; a.alpha != alpha || a.lambdas == nil {
		played, err := m.problem.PlayFair(alpha, lambdas)
		if err == nil {
			a.alpha, a.lambdas, a.fair = alpha, lambdas, played
		}
		return played, err
	}
	missing := slices.DeleteFunc(slices.Clone(lambdas), func(lambda float64) bool { return slices.Contains(m.advised.lambdas, lambda) })
	played, err := m.problem.PlayFair(alpha, missing)
	if err != nil {
		return nil, err
	}
	known, metrics := slices.Concat(m.advised.lambdas, missing), slices.Concat(m.advised.fair, played)
	wanted := each(lambdas, func(lambda float64) problem.Metrics { return metrics[slices.Index(known, lambda)] })
	if len(missing) > 0 {
		m.advised.lambdas, m.advised.fair = lambdas, wanted
	}
	return wanted, nil
}
