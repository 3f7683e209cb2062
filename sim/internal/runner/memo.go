package runner

import (
	"slices"

	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/ration"
	"github.com/slatewise/slatewise/sim/internal/registry"
)

// A memo holds the measurements of one sample that moving α or λ does not
// change. Those are most of a run, and a slider asks for them again and again.
type memo struct {
	// The stress and the terms that the measurements were made under.
	stress generate.Stress
	terms  termsKey

	problem   *problem.Problem
	unadvised map[scoresKey]Scores // of policies that ignore the advice
	advised   advisedMemo
}

type scoresKey struct {
	id    string
	brief bool
}

// An advisedMemo holds the measurements that depend on the advice.
type advisedMemo struct {
	policies map[scoresKey]Scores
	errors   *ScoreErrors
	// The policies that only α moves, at the latest α.
	alpha    float64
	cautious map[scoresKey]Scores
	fair     fairMemo
	// On a log, PRICED-LA's prices at the latest α.
	pricesAlpha float64
	prices      ration.Prices
	// What a task last derived, and at which α.
	derivedAlpha float64
	derived      any
}

// invalidate drops the measurements that the trial's stress, what it owes or its terms
// have made wrong.
func (m *memo) invalidate(t *Trial) {
	shares, terms := owed.New(t.Settings.Target, t.Settings.Bands), termsKeyOf(t.plan.scenario)
	changed := m.problem == nil || terms != m.terms ||
		!slices.Equal(shares.Target, m.problem.Owed.Target) || !slices.Equal(shares.Bands, m.problem.Owed.Bands)
	if changed {
		m.problem, m.unadvised = problem.New(t.Sequence, shares, t.Terms()), map[scoresKey]Scores{}
	}
	if changed || t.Stress != m.stress {
		m.advised = advisedMemo{policies: map[scoresKey]Scores{}}
	}
	m.stress, m.terms = t.Stress, terms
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

// scoresLike returns where the scores of a policy like p are kept at alpha, or nil if
// anything else may move it.
func (m *memo) scoresLike(p registry.Policy, alpha float64) map[scoresKey]Scores {
	switch a := &m.advised; {
	case p.Knob != "" || p.Reads == registry.Anything:
		return nil
	case p.Reads.Has(registry.Cautious):
		if a.cautious == nil || a.alpha != alpha {
			a.alpha, a.cautious = alpha, map[scoresKey]Scores{}
		}
		return a.cautious
	case p.Reads.Has(registry.Advised):
		return a.policies
	default:
		return m.unadvised
	}
}
