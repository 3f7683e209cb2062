package runner

import "github.com/slatewise/slatewise/sim/internal/stat"

// Results are what a task gave.
type Results[R any] struct {
	Seeds []R // in order
}

// Values returns one number from each seed's result.
func (r Results[R]) Values(of func(R) float64) []float64 { return Part(r, of).Seeds }

// Estimate returns the mean of one number over the seeds, with its interval.
func (r Results[R]) Estimate(of func(R) float64) stat.Estimate { return stat.NewEstimate(r.Values(of)) }

// Means returns the mean over the seeds of each number in a list.
func (r Results[R]) Means(of func(R) []float64) []float64 {
	means := make([]float64, len(of(r.Seeds[0])))
	for i := range means {
		means[i] = stat.Mean(r.Values(func(result R) float64 { return of(result)[i] }))
	}
	return means
}

// Part returns one part of each of the results.
func Part[R, P any](r Results[R], of func(R) P) Results[P] {
	part := Results[P]{Seeds: make([]P, len(r.Seeds))}
	for i, result := range r.Seeds {
		part.Seeds[i] = of(result)
	}
	return part
}
