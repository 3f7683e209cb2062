package runner

import (
	"errors"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/stat"
	"github.com/slatewise/slatewise/sim/optimum"
)

// A log is one sequence, so seeds say nothing of how far its numbers would move
// on other rounds from the same source. The bootstrap does: it runs the same
// task on resamples of the rounds. Every policy is played afresh on each, so the
// dependence that queues make among rounds needs no model. docs/model.md has the
// method, and what was measured of it.

const (
	// resamples is how many are drawn. Student's t allows for their being few.
	resamples = 20
	// smallLog is the most candidates that a resample may always have. In a larger
	// run it has a twentieth of them, if that is more, so that all the resamples
	// together cost what the run does.
	smallLog = 50_000
	// stockedLog is the most candidates that are resampled under limited stock. A
	// shorter resample would have stock to spare, so each must be whole.
	stockedLog = 200_000
	// mostDraws bounds how many draws of the noise are averaged on each resample.
	// With fewer draws than seeds, the interval errs wide.
	mostDraws = 10
)

// A bootstrap is how one request's rounds are resampled. The zero bootstrap
// draws nothing.
type bootstrap struct {
	resample generate.Resample // but for its Number
	draws    int               // of the noise, on each resample
}

// Resampled reports whether the plan's estimates have intervals over rounds. A
// built-in example is a construction, not a sample of anything.
func (p *Plan) Resampled() bool {
	if p.Conditions.SellsOut && p.Generator.Candidates() > stockedLog {
		return false
	}
	return p.Generator.Log() != nil && (p.scenario.Example == "" || p.Generator.Simulated()) && p.Generator.Rounds() > 1
}

func (p *Plan) bootstrap(span Span) bootstrap {
	if span == (Span{}) {
		span.To = p.Generator.Rounds()
	}
	rounds := span.To - span.From
	if !p.Resampled() || rounds < 2 {
		return bootstrap{}
	}
	const fewestRounds = 50 // however long the slates
	perRound := max(p.Generator.Candidates()/p.Generator.Rounds(), 1)
	affordable := max(smallLog/perRound, rounds*p.Seeds/resamples, fewestRounds)
	if p.Conditions.SellsOut {
		affordable = max(affordable, rounds)
	}
	return bootstrap{
		resample: p.Generator.Dependence().Resample(span.From, span.To, min(rounds, affordable)),
		draws:    min(max(affordable/rounds, 1), p.Seeds, mostDraws),
	}
}

// trials is how many times a task runs, beyond the seeds.
func (b bootstrap) trials() int { return resamples * b.draws }

// shrinkage is how many times shorter a resample is than what it stands for.
func (b bootstrap) shrinkage() float64 {
	return float64(b.resample.To-b.resample.From) / float64(b.resample.Rounds)
}

// deviations turns one value per trial into one per resample, centred, and scaled
// so that stat's interval from them is right for the whole log.
func (b bootstrap) deviations(values []float64, unit float64) []float64 {
	if b.draws == 0 {
		return nil
	}
	rounds, block := b.resample.To-b.resample.From, b.resample.Block
	// Resampling understates a variance by the share of the log in one block, and
	// the log's few blocks add their doubt to that of the few resamples.
	blocks := rounds/block - 1
	freedom := max((resamples-1)*blocks/(resamples-1+blocks), 1)
	scale := unit * math.Sqrt(float64(b.resample.Rounds)/float64(rounds-block)) * stat.Student(freedom) / stat.Student(resamples-1)

	means := make([]float64, 0, resamples)
	for draws := range slices.Chunk(values, b.draws) {
		means = append(means, stat.Mean(draws))
	}
	centre := stat.Mean(means)
	for i, mean := range means {
		means[i] = float64((mean - centre) * scale)
	}
	return means
}

// resampledTrial returns the trial of a resample.
func (p *Plan) resampledTrial(cached *cachedSample, key sampleKey, b bootstrap) *Trial {
	t := p.newTrial(cached, key.seed, p.Stress.Resampled(key.resample))
	t.shrinkage = b.shrinkage()
	target := cached.sample.Target(p.shares)
	bands, err := p.scenario.Bands(t.Sequence.Groups, target)
	if err != nil { // its own pool has put a floor above a cap, which the log's does not
		bands = p.Bands
	}
	t.start(target, bands)
	return t
}

// scaled returns the settings that play a resample as the given ones play the
// log. Queues grow with the rounds, so on a resample that is k times shorter, a
// price k times higher gives the same penalties at the same point of the run.
// DUAL-DESCENT's step is already divided by the root of the rounds.
func (t *Trial) scaled(s registry.Settings) registry.Settings {
	if t.shrinkage > 1 {
		s.Lambda, s.Step = s.Lambda*t.shrinkage, s.Step*math.Sqrt(t.shrinkage)
	}
	return s
}

// A lenientCeiling comes as close as it can to a limit that is out of reach. The
// limit may be within reach on the log, whose interval needs every resample.
type lenientCeiling struct{ problem.Ceiling }

func (c lenientCeiling) Solve(limit float64) (*problem.Play, error) {
	play, err := c.Ceiling.Solve(limit)
	if unreachable, ok := errors.AsType[*optimum.UnreachableError](err); ok {
		return c.Ceiling.Solve(unreachable.Smallest)
	}
	return play, err
}
