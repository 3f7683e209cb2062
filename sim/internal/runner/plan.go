package runner

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/ration"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Plan is a scenario resolved against the data.
type Plan struct {
	Generator *generate.Generator
	Stress    generate.Stress
	Policies  registry.Registry

	Conditions registry.Conditions
	// Bands are those of the first seed, and nil unless a floor or a cap is set.
	Bands []alloc.Band
	// Seeds is the scenario's, but 1 for a simulated log, which is one sequence.
	Seeds int
	// Fitted means that a production log's baseline is fitted. Lists always have it so, and a
	// log with no rewards never.
	Fitted bool

	scenario scenario.Scenario
	feedback problem.Feedback
	memory   footprint
	width    int       // how many sequences may be played at once
	shares   []float64 // nil for the pool's
	supply   *supply   // of the first seed, if there are Bands
	prices   *lru[pricesKey, func() ration.Prices]
}

// Plan says whether s can run, and on what. It answers at once, but for training
// on a split that it has not seen.
func (r *Runner) Plan(s scenario.Scenario) (*Plan, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if r.data.Log == nil {
		if err := generate.CheckSize(s); err != nil {
			return nil, err
		}
	}
	memory := footprintOf(s, r.data.Log)
	width, err := memory.width(r.options.MostMemory)
	if err != nil {
		return nil, err
	}
	generator, err := r.generators.load(generate.DesignOf(s), func() (*generate.Generator, error) {
		if memory.shared > large {
			r.generators.clear()
		}
		data, err := r.Data(s.Split)
		if err != nil {
			return nil, err
		}
		return generate.New(data, s)
	})
	if err != nil {
		return nil, err
	}
	p := &Plan{Generator: generator, scenario: s, Seeds: s.Seeds, memory: memory, width: width, prices: &r.prices}
	if generator.Simulated() {
		p.Seeds = 1
	}
	if err := CheckWork(generator.Candidates(), p.Seeds); err != nil {
		return nil, err
	}
	p.feedback = problem.FeedbackOf(generator.Log(), s.Positions)
	if p.Conditions, err = conditionsOf(s, generator.Log(), p.feedback); err != nil {
		return nil, err
	}
	p.Fitted = p.Conditions.FromLists || !p.Conditions.KnowsRewards && s.Baseline == scenario.Fitted && problem.HasRewards(generator.Log())
	p.Conditions.NoCeilings = p.WhyNoCeilings(1)
	if p.Stress, err = generator.Stress(s); err != nil {
		return nil, err
	}
	if p.shares, err = s.Shares(generator.Groups()); err != nil {
		return nil, err
	}
	if s.Banded() || slices.Contains(generator.Groups(), instance.Ungrouped) {
		if err := r.settleBands(p); err != nil {
			return nil, err
		}
	}
	p.Policies, err = r.options.Policies(s, generator.Log())
	return p, err
}

// FirstTrial returns the trial of the plan's first seed, for the caller to keep.
func (p *Plan) FirstTrial() (*Trial, error) {
	return p.trial(&cachedSample{sample: p.Generator.Draw(p.scenario.Seed)}, p.scenario.Seed, Span{})
}

// measureOne runs task on the index-th trial of a plan: its seeds come first, and
// then those of its bootstrap.
func measureOne[R any](r *Runner, p *Plan, span Span, task Task[R], index int, progress *tally) (result R, err error) {
	key, b := sampleKey{design: generate.DesignOf(p.scenario), seed: p.scenario.Seed + index}, p.bootstrap(span)
	beyond, keep := index-p.Seeds, index < cachedSeeds
	resampled := beyond >= 0 && b.draws > 0
	if resampled {
		key.resample, keep = b.resample, beyond%b.draws == 0
		key.resample.Number = beyond / b.draws
	}
	p.makeRoom()
	cached := r.samples.take(key)
	switch {
	case cached != nil:
	case resampled:
		if cached = (&cachedSample{sample: p.Generator.Resample(key.resample, key.seed)}); cached.sample == nil {
			return result, noReward(Span{b.resample.From, b.resample.To}, 0)
		}
	default:
		cached = &cachedSample{sample: p.Generator.Draw(key.seed)}
	}
	if keep {
		defer r.samples.put(key, cached)
	}
	var trial *Trial
	if resampled {
		trial = p.resampledTrial(cached, key, b)
	} else if trial, err = p.trial(cached, key.seed, span); err != nil {
		return result, err
	}
	trial.tally, trial.index = progress, index
	defer progress.advance(index, 1)
	return task.Measure(trial)
}

func (p *Plan) newTrial(cached *cachedSample, seed int, stress generate.Stress) *Trial {
	s := p.scenario
	return &Trial{
		Settings: registry.Settings{Alpha: s.Alpha, Lambda: s.Lambda, Step: s.Step, MaxGap: s.MaxGap, Tolerance: s.Tolerance, Seed: seed},
		Sequence: cached.sample.Apply(stress), Stress: stress,
		plan: p, sample: cached.sample, memo: &cached.memo,
	}
}

// trial returns the trial of one seed.
func (p *Plan) trial(cached *cachedSample, seed int, span Span) (*Trial, error) {
	t, target := p.newTrial(cached, seed, p.Stress), cached.sample.Target(p.shares)
	if span != (Span{}) {
		// What is known of the whole sequence does not hold for a part of it.
		t.firstRow = t.Sequence.Starts[span.From]
		if t.Sequence, t.memo = t.Sequence.Span(span.From, span.To), (&memo{}); p.shares == nil {
			target = t.Sequence.Pool()
		}
	}
	bands, err := p.scenario.Bands(t.Sequence.Groups, target)
	if err != nil {
		return nil, err
	}
	if t.start(target, bands); t.Problem().Optimum == 0 {
		return nil, noReward(span, seed)
	}
	return t, nil
}

func noReward(span Span, seed int) error {
	where := fmt.Sprintf("the sequence of seed %d", seed)
	if span != (Span{}) {
		where = fmt.Sprintf("rounds %d to %d", span.From+1, span.To)
	}
	return fmt.Errorf("every reward is 0 in %s, so the competitive ratio has no value", where)
}
