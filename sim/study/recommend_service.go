package study

import (
	"context"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// This file measures a recommendation as it would run in service, beside what runs today.

// A serviceTask plays the policy Today, and then FAIR-LA with full queues at each of Settings.
type serviceTask struct {
	Today    string
	Settings []setting
}

// A service is what one of those does.
type service struct {
	Earned, Gap float64
	Expected    float64 // on a log, what the baseline expects it to earn
	Evidence    problem.Evidence
	UnderCurves []float64
	Served      served
}

func (task serviceTask) Measure(t *runner.Trial) ([]service, error) {
	today, err := t.Play(task.Today, t.Settings)
	if err != nil {
		return nil, err
	}
	services := []service{serviceOf(t, today, today.TradeOff)}
	if own := &services[0]; task.Today == Logger && today.Weighs { // its picks are the draws, which need no weights
		own.Evidence = today.Evidence()
		own.Earned = own.Evidence.Rewards / own.Evidence.Rounds
	}
	for i, s := range task.Settings {
		t.Begin(i, len(task.Settings))
		at, lambda := problem.Fair{Alpha: s.Alpha, Tolerance: s.Tolerance}, []float64{s.Lambda}
		services = append(services, serviceOf(t, t.Settled(at, lambda)[0], t.TraceAt(at, lambda)[0]))
	}
	return services, nil
}

func serviceOf(t *runner.Trial, settled *problem.Play, cold problem.TradeOff) service {
	s := service{Earned: settled.Earned, Expected: settled.Earned, Gap: cold.Gap, UnderCurves: settled.UnderCurves()}
	if t.Resampled() {
		return s
	}
	s.Evidence, s.Served = settled.Evidence(), served{settled.Owed.Bands, cold.Exposure}
	if t.Terms().Advice != nil {
		s.Expected = settled.Expected()
	}
	return s
}

// A trialRun is a serviceTask's results on one fold, by regime.
type trialRun struct {
	tuner   *tuner
	plan    *runner.Plan
	task    serviceTask
	regimes []runner.Results[[]service]
}

// The places of the services in a trialRun.
const (
	todayAt = iota
	recommendedAt
)

func (u *tuner) runTrial(ctx context.Context, plan *runner.Plan, fold Fold, task serviceTask) (trialRun, error) {
	regimes, err := inEachRegime(u, u.untuned(), fold, func(at scenario.Scenario, span runner.Span) (runner.Results[[]service], error) {
		return runner.Measure(ctx, u.lab.runner, runner.Request{Scenario: at, Span: span}, task)
	})
	return trialRun{u, plan, task, regimes}, err
}

func (run trialRun) of(regime, at int) runner.Results[service] {
	return runner.Part(run.regimes[regime], func(all []service) service { return all[at] })
}

// scores returns one service's score in each regime, and the warnings that those call for.
func (run trialRun) scores(at int, name string) (scores []RegimeScore, warnings []string) {
	for i, regime := range run.tuner.regimes {
		own := run.of(i, at)
		score := RegimeScore{Regime: regime, Gap: estimate(own, func(s service) float64 { return s.Gap })}
		score.CR, score.PerRound = named(run.plan, estimate(own, func(s service) float64 { return s.Earned }))
		if at != todayAt || run.task.Today != Logger || !run.plan.Conditions.Weighs {
			support := supportOf(run.plan, runner.Part(own, func(s service) problem.Evidence { return s.Evidence }).Seeds)
			support.apply(&score.PerRound)
			warnings = append(warnings, namedWarnings(name, support.doubts)...)
		}
		scores = append(scores, score)
	}
	return scores, warnings
}

// starved returns the groups that a service starves, in the worst of the regimes.
func (run trialRun) starved(at int, groups []string) (worst *Starved) {
	for i := range run.regimes {
		worst = worse(worst, starvedAmong(groups, runner.Part(run.of(i, at), func(s service) served { return s.Served })))
	}
	return worst
}

// tryInService measures t's recommendation and its prices, whose settings are chosen already.
func (u *tuner) tryInService(ctx context.Context, t *Tuning, plan *runner.Plan, shape Shape) error {
	const name = "the recommended setting"
	r := &t.Recommended
	task := serviceTask{r.Today.Policy, []setting{{r.Alpha, r.Lambda, r.Tolerance}}}
	earlier, err := u.runTrial(ctx, plan, t.ChosenOn, task)
	if err != nil {
		return err
	}
	for _, p := range r.Prices {
		if s := (setting{p.Alpha, p.Lambda, p.Tolerance}); !slices.Contains(task.Settings, s) {
			task.Settings = append(task.Settings, s)
		}
	}
	later, err := u.runTrial(ctx, plan, t.HeldOut, task)
	if err != nil {
		return err
	}

	var own, todays []string
	today := Describe(r.Today.Policy).Label
	r.ChosenOn, _ = earlier.scores(recommendedAt, name)
	r.Today.ChosenOn, _ = earlier.scores(todayAt, today)
	r.HeldOut, own = later.scores(recommendedAt, name)
	r.Today.HeldOut, todays = later.scores(todayAt, today)
	r.Starved, r.Today.Starved = later.starved(recommendedAt, shape.Groups), later.starved(todayAt, shape.Groups)
	for i := range r.Prices {
		p := &r.Prices[i]
		scores, _ := later.scores(recommendedAt+slices.Index(task.Settings, setting{p.Alpha, p.Lambda, p.Tolerance}), name)
		p.RegimeScore = slices.MinFunc(scores, byEarned)
	}

	worst := slices.Index(u.regimes, slices.MinFunc(r.HeldOut, byEarned).Regime)
	results := later.regimes[worst]
	r.Gain = r.HeldOut[worst].Earned().Minus(r.Today.HeldOut[worst].Earned())
	if r.Gain.Low < 0 && 0 < r.Gain.High {
		expected := results.Mean(func(all []service) float64 { return all[recommendedAt].Expected - all[todayAt].Expected })
		rounds := shape.Rounds
		if !replaysLog(u.scenario) {
			rounds *= u.scenario.Seeds
		}
		// The baseline may expect too much, so a smaller measured gain can halve it.
		size := min(math.Abs(expected), max(math.Abs(r.Gain.Mean), math.Abs(expected)/2))
		r.RoundsNeeded = roundsNeeded(rounds, r.Gain.High-r.Gain.Mean, size)
	}
	curves := runner.Part(results, func(all []service) [2][]float64 {
		return [2][]float64{all[recommendedAt].UnderCurves, all[todayAt].UnderCurves}
	})
	doubts := slices.Compact(slices.Sorted(slices.Values(append(own, todays...)))) // regimes may share one
	t.Warnings = union(t.Warnings, append(doubts, flipWarning(u.scenario, name, today, r.Gain, curves)...))
	return nil
}
