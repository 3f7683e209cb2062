package stat

// An Estimate is a mean over seeds with its 95% interval. It has the fields of
// study.Estimate, which explains them.
type Estimate struct {
	Mean, Low, High float64
	Samples         []float64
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

// HasInterval reports whether Low and High mean anything.
func (e Estimate) HasInterval() bool { return len(e.Samples) > 1 }

// Minus returns e − other, paired seed by seed.
func (e Estimate) Minus(other Estimate) Estimate {
	return NewEstimate(differences(e.Samples, other.Samples))
}

func differences(a, b []float64) []float64 {
	d := make([]float64, len(a))
	for i := range d {
		d[i] = a[i] - b[i]
	}
	return d
}
