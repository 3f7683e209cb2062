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

// start readies the trial's sequence to be played against target.
func (t *Trial) start(target []float64) {
	t.Settings.Target, t.Settings.Rounds = target, t.Sequence.Rounds()
	t.Settings.Prices = t.Prices
	t.memo.invalidate(t)
}

// Conditions returns how the trial departs from the paper's problem.
func (t *Trial) Conditions() registry.Conditions { return t.plan.Conditions }

// Terms returns the rules that the trial's sequence is played by.
func (t *Trial) Terms() problem.Terms {
	terms := t.plan.termsOf(t.Sequence)
	if t.Sequence.Partial {
		terms.Baseline = t.sample.Clean()[t.firstRow:][:len(t.Sequence.Candidates)]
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

// Optimum returns OPT, which is above 0.
func (t *Trial) Optimum() float64 { return t.memo.problem.Optimum() }

// Resampled reports whether the sequence is a resample of a log, not the log itself.
func (t *Trial) Resampled() bool { return t.shrinkage > 0 }

// Policy returns the registry's row for id.
func (t *Trial) Policy(id string) (registry.Policy, error) { return t.plan.Policies.Find(id) }

// Restress puts the whole sequence under another stress.
func (t *Trial) Restress(stress generate.Stress) {
	t.Stress, t.Sequence = stress, t.sample.Apply(stress)
	t.memo.invalidate(t)
}

// Metrics returns what Play would for the policy id at the trial's settings. It
// takes the fast path, or an earlier result, where it can.
func (t *Trial) Metrics(id string) (problem.Metrics, error) {
	p, err := t.Policy(id)
	if err != nil {
		return problem.Metrics{}, err
	}
	known := t.memo.metricsLike(p)
	metrics, ok := known[id]
	if ok {
		return metrics, nil
	}
	if metrics, err = t.measure(p, known != nil); err == nil && known != nil {
		known[id] = metrics
	}
	return metrics, err
}

// measure plays p at the trial's settings. Fixed means that no setting moves it.
func (t *Trial) measure(p registry.Policy, fixed bool) (problem.Metrics, error) {
	switch {
	case p.Rule == nil || t.Sequence.Partial: // only Play gives the evidence
		outcome, err := t.Play(p.ID, t.Settings)
		return outcome.Metrics, err
	case fixed:
		// It may have another α, so it must not displace FAIR-LA's metrics in the memo.
		alpha, lambda := p.Rule(t.scaled(t.Settings))
		return first(t.memo.problem.PlayFair(alpha, []float64{lambda}))
	default:
		// The scenario's own λ comes along, so that ROBUST-LA and FAIR-LA take one
		// pass over the slates between them.
		alpha, lambda := p.Rule(t.Settings)
		return first(t.PlayFair(alpha, []float64{lambda, t.Settings.Lambda}))
	}
}

func first(metrics []problem.Metrics, err error) (problem.Metrics, error) {
	if err != nil {
		return problem.Metrics{}, err
	}
	return metrics[0], nil
}

// PlayFair returns FAIR-LA's metrics at alpha and each of lambdas, which must be
// valid for alloc.New.
func (t *Trial) PlayFair(alpha float64, lambdas []float64) ([]problem.Metrics, error) {
	if t.Resampled() {
		lambdas = each(lambdas, func(lambda float64) float64 { return t.scaled(registry.Settings{Lambda: lambda}).Lambda })
	}
	return t.memo.playFair(alpha, lambdas)
}

// Weigh is problem.Weigh on the trial's sequence, whose plan must be Estimable.
func (t *Trial) Weigh(alphas, lambdas []float64) ([]problem.Evidence, error) {
	return problem.Weigh(t.memo.problem, alphas, lambdas)
}

// Play runs the policy id at any settings. A ceiling whose limit is out of reach
// gives an *optimum.UnreachableError.
func (t *Trial) Play(id string, settings registry.Settings) (outcome problem.Outcome, err error) {
	p, err := t.Policy(id)
	if err != nil {
		return outcome, err
	}
	if why := p.WhyNot(t.plan.Conditions); why != "" {
		return outcome, errors.New(why)
	}
	if p.Maximises != nil {
		ceiling, err := t.Ceiling(p)
		if err != nil {
			return outcome, err
		}
		return ceiling.Solve(settings.MaxGap)
	}
	if p.Rescales {
		settings.Shrinkage = t.shrinkage
	} else {
		settings = t.scaled(settings)
	}
	online, err := p.Online(t.Sequence, settings)
	if err == nil {
		outcome, err = t.PlayOnline(online)
	}
	if err != nil {
		return outcome, fmt.Errorf("%s: %w", id, err)
	}
	return outcome, nil
}

// PlayOnline runs a policy that the caller has made.
func (t *Trial) PlayOnline(policy alloc.Policy) (problem.Outcome, error) {
	return t.memo.problem.Play(policy)
}

// Ceiling prepares to solve the ceiling p at any limit.
func (t *Trial) Ceiling(p registry.Policy) (problem.Ceiling, error) {
	t.plan.makeRoom()
	ceiling, err := t.memo.problem.Ceiling(p.Maximises(t.Sequence, t.Settings))
	if t.Resampled() {
		ceiling = lenientCeiling{ceiling}
	}
	return ceiling, err
}
