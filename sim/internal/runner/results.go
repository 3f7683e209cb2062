package runner

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/stat"
)

// Results are what a task gave.
type Results[R any] struct {
	Seeds []R // in order

	resampled []R
	bootstrap bootstrap
}

// Values returns one number from each seed's result.
func (r Results[R]) Values(of func(R) float64) []float64 { return each(r.Seeds, of) }

// Estimate returns the mean over the seeds of a share or an average, with its
// interval. Resamples that are stuck give none.
func (r Results[R]) Estimate(of func(R) float64) stat.Estimate {
	return r.estimate(of, 1)
}

// Total is Estimate for a sum over the rounds, which a shorter resample has less of.
func (r Results[R]) Total(of func(R) float64) stat.Estimate {
	return r.estimate(of, r.bootstrap.shrinkage())
}

func (r Results[R]) estimate(of func(R) float64, unit float64) stat.Estimate {
	seeds, resampled := r.Values(of), each(r.resampled, of)
	if stuck(seeds, resampled) {
		return stat.NewEstimate(seeds)
	}
	return stat.Resampled(seeds, r.bootstrap.deviations(resampled, unit))
}

// Mean returns the mean over the seeds of one number.
func (r Results[R]) Mean(of func(R) float64) float64 { return stat.Mean(r.Values(of)) }

// Means returns the mean over the seeds of each number in a list.
func (r Results[R]) Means(of func(R) []float64) []float64 {
	means := make([]float64, len(of(r.Seeds[0])))
	for i := range means {
		means[i] = r.Mean(func(result R) float64 { return of(result)[i] })
	}
	return means
}

// SeedsOnlyIf returns r, but without its resamples if any of them is spoilt.
func (r Results[R]) SeedsOnlyIf(spoilt func(R) bool) Results[R] {
	if slices.ContainsFunc(r.resampled, spoilt) {
		return Results[R]{Seeds: r.Seeds}
	}
	return r
}

// stuck reports whether every resample gives one and the same value, which no seed gives.
// Their lack of spread then says nothing of the log's own value. Among many small groups,
// for one, every resample may starve some group although the log starves none.
func stuck(seeds, resampled []float64) bool {
	const rounding = 1e-9
	same := func(x float64) bool { return math.Abs(x-resampled[0]) <= rounding }
	return len(resampled) > 0 && same(slices.Min(resampled)) && same(slices.Max(resampled)) && !slices.ContainsFunc(seeds, same)
}

// Part returns one part of each of the results.
func Part[R, P any](r Results[R], of func(R) P) Results[P] {
	return Results[P]{Seeds: each(r.Seeds, of), resampled: each(r.resampled, of), bootstrap: r.bootstrap}
}

func each[R, P any](results []R, of func(R) P) []P {
	parts := make([]P, len(results))
	for i, result := range results {
		parts[i] = of(result)
	}
	return parts
}
