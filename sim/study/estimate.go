package study

import (
	"encoding/json"

	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/internal/stat"
)

// An Estimate is a mean over seeds with Student's 95% interval. One sequence
// has no interval: Low and High then equal Mean, and JSON leaves them out.
type Estimate struct {
	Mean, Low, High float64
	Samples         []float64 // one per seed; not in JSON
}

// NewEstimate summarises one value per seed. There must be at least one.
func NewEstimate(samples []float64) Estimate { return Estimate(stat.NewEstimate(samples)) }

// HasInterval reports whether there is more than one seed.
func (e Estimate) HasInterval() bool { return stat.Estimate(e).HasInterval() }

// Minus returns e − other, paired seed by seed. Both must come from the same
// seeds.
func (e Estimate) Minus(other Estimate) Estimate {
	return Estimate(stat.Estimate(e).Minus(stat.Estimate(other)))
}

// MarshalJSON implements json.Marshaler.
func (e Estimate) MarshalJSON() ([]byte, error) {
	fields := struct {
		Mean float64  `json:"mean"`
		Low  *float64 `json:"low,omitempty"`
		High *float64 `json:"high,omitempty"`
	}{Mean: e.Mean}
	if e.HasInterval() {
		fields.Low, fields.High = &e.Low, &e.High
	}
	return json.Marshal(fields)
}

// estimate sums up one number of a task's results.
func estimate[R any](results runner.Results[R], of func(R) float64) Estimate {
	return Estimate(results.Estimate(of))
}
