package stat

import (
	"math"
	"slices"
)

// An Estimate is a mean over seeds with its 95% interval. It has the fields of
// study.Estimate, which explains them.
type Estimate struct {
	Mean, Low, High     float64
	Samples, Deviations []float64
}

// NewEstimate summarises one value per seed. There must be at least one.
func NewEstimate(samples []float64) Estimate {
	mean := Mean(samples)
	e := Estimate{Mean: mean, Low: mean, High: mean, Samples: samples}
	if e.HasInterval() {
		margin := Margin(samples)
		e.Low, e.High = mean-margin, mean+margin
	}
	return e
}

// Resampled is NewEstimate with the interval taken from deviations, if there are
// any: each is how far one more draw of the whole estimate might lie from the
// truth.
func Resampled(samples, deviations []float64) Estimate {
	e := NewEstimate(samples)
	if len(deviations) > 1 {
		// Margin gives the interval for the mean of n deviations. The estimate varies as a
		// single deviation does, which is √n times as much.
		margin := float64(Margin(deviations) * math.Sqrt(float64(len(deviations))))
		e.Low, e.High, e.Deviations = e.Mean-margin, e.Mean+margin, deviations
	}
	return e
}

// HasInterval reports whether Low and High mean anything.
func (e Estimate) HasInterval() bool { return len(e.Samples) > 1 || len(e.Deviations) > 1 }

// Minus returns e − other, paired seed by seed and resample by resample. It
// is the zero Estimate if either has no samples.
func (e Estimate) Minus(other Estimate) Estimate {
	if len(e.Samples) == 0 || len(other.Samples) == 0 {
		return Estimate{}
	}
	var deviations []float64
	if len(e.Deviations) == len(other.Deviations) {
		deviations = differences(e.Deviations, other.Deviations)
	}
	return Resampled(differences(e.Samples, other.Samples), deviations)
}

func differences(a, b []float64) []float64 {
	d := make([]float64, len(a))
	for i := range d {
		d[i] = a[i] - b[i]
	}
	return d
}

// AtLeast returns e with an interval that reaches at least margin to each side, if it has
// one from resamples. Their deviations grow alike, so that differences get wider too.
func (e Estimate) AtLeast(margin float64) Estimate {
	own := e.High - e.Mean
	if len(e.Deviations) < 2 || own >= margin {
		return e
	}
	e.Low, e.High, e.Deviations = e.Mean-margin, e.Mean+margin, slices.Clone(e.Deviations)
	for i := 0; own > 0 && i < len(e.Deviations); i++ {
		e.Deviations[i] = float64(e.Deviations[i]*margin) / own
	}
	return e
}
