package study

import (
	"encoding/json"

	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/internal/stat"
)

// An Estimate is a mean over seeds with its 95% interval.
//
// On ratings that is Student's interval over the seeds, and leaves out the split
// into training and test. On a slate log it is for the sampling of the log's
// rounds, any noise included, and comes from resampling them. With one seed of
// ratings, or one round of a log, there is none: Low and High then equal Mean,
// and JSON leaves them out.
type Estimate struct {
	Mean, Low, High float64
	Samples         []float64 // one per seed; not in JSON
	// Deviations has, on a slate log, how far each resample moved the estimate,
	// scaled to the log's length. It is not in JSON.
	Deviations []float64
}

// NewEstimate summarises one value per seed. There must be at least one.
func NewEstimate(samples []float64) Estimate { return Estimate(stat.NewEstimate(samples)) }

// HasInterval reports whether Low and High mean anything.
func (e Estimate) HasInterval() bool { return stat.Estimate(e).HasInterval() }

// Minus returns e − other, paired seed by seed and resample by resample. Both
// must come from the same seeds and rounds. If either is the zero Estimate, as for a
// policy that was not measured, so is the result.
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
