package runner

import (
	"errors"
	"fmt"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
)

// A Trial is one seed's sequence, stressed as its scenario says, on which a task
// plays policies. It is not safe for concurrent use.
type Trial struct {
	Settings registry.Settings
	Sequence *instance.Sequence
	Stress   generate.Stress

	plan     *Plan
	firstRow int // of the sample's candidates, where Sequence begins
	sample   *generate.Sample
	memo     *memo
	// shrinkage is 0 for a seed's own sequence, and at least 1 for a resample.
	shrinkage float64

	tally *tally // of its job
	index int    // in its job
}

// start readies the trial's sequence to be played against target, and any bands.
func (t *Trial) start(target []float64, bands []alloc.Band) {
	t.Settings.Target, t.Settings.Bands, t.Settings.Rounds = target, bands, t.Sequence.Rounds()
	t.Settings.Prices = t.Prices
	t.memo.invalidate(t)
}

// Conditions returns what decides whether a policy has a meaning here.
func (t *Trial) Conditions() registry.Conditions { return t.plan.Conditions }

// Terms returns the rules that the trial's sequence is played by.
func (t *Trial) Terms() problem.Terms {
	terms := t.plan.termsOf(t.Sequence)
	if t.plan.Generator.Log() != nil {
		terms.Advice, terms.Resampled = t.sample.Clean()[t.firstRow:][:len(t.Sequence.Candidates)], t.Resampled()
	}
	if hidden := t.plan.Generator.Hidden(); hidden != nil && !t.Resampled() {
		terms.Hidden = hidden[t.firstRow:][:len(t.Sequence.Candidates)]
	}
	return terms
}

// ScoreErrors are ε and κ.
type ScoreErrors struct{ Advice, Fallback float64 }

// Errors returns how far the advice and the fallback are from the rewards.
func (t *Trial) Errors() ScoreErrors {
	if t.memo.advised.errors == nil {
		advice, fallback := t.Sequence.Errors()
		t.memo.advised.errors = &ScoreErrors{advice, fallback}
	}
	return *t.memo.advised.errors
}

// Problem returns the trial's sequence with its rules. Its Optimum is above 0.
func (t *Trial) Problem() *problem.Problem { return t.memo.problem }

// Resampled reports whether the sequence is a resample of a log, not the log itself.
func (t *Trial) Resampled() bool { return t.shrinkage > 0 }

// Policy returns the registry's row for id.
func (t *Trial) Policy(id string) (registry.Policy, error) { return t.plan.Policies.Find(id) }

// Restress puts the whole sequence under another stress.
func (t *Trial) Restress(stress generate.Stress) {
	t.Stress, t.Sequence = stress, t.sample.Apply(stress)
	t.memo.invalidate(t)
}

// Play runs the policy id at any settings. A ceiling whose limit is out of reach
// gives an *optimum.UnreachableError.
func (t *Trial) Play(id string, settings registry.Settings) (play *problem.Play, err error) {
	p, err := t.Policy(id)
	if err != nil {
		return nil, err
	}
	if why := p.WhyNot(t.plan.Conditions); why != "" {
		return nil, errors.New(why)
	}
	switch {
	case p.Maximises != nil:
		ceiling, err := t.Ceiling(p)
		if err != nil {
			return nil, err
		}
		return ceiling.Solve(settings.MaxGap)
	case p.Rule != nil:
		alpha, lambda := p.Rule(settings)
		return t.playFair(problem.Fair{Alpha: alpha, Tolerance: settings.Tolerance}, lambda), nil
	case p.Rescales:
		settings.Shrinkage = t.shrinkage
	default:
		settings = t.scaled(settings)
	}
	online, err := p.Online(t.Sequence, settings)
	if err == nil {
		play, err = t.Problem().Play(online)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", id, err)
	}
	return play, nil
}

// Ceiling prepares to solve the ceiling p at any limit.
func (t *Trial) Ceiling(p registry.Policy) (problem.Ceiling, error) {
	t.plan.makeRoom()
	ceiling, err := t.Problem().Ceiling(p.Maximises(t.Sequence, t.Settings))
	if t.Resampled() {
		ceiling = lenientCeiling{ceiling}
	}
	return ceiling, err
}
