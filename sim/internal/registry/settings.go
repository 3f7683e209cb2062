package registry

import (
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/ration"
)

// Settings are all that a policy may know before its first slate.
type Settings struct {
	Alpha, Lambda, Step, MaxGap, Tolerance float64

	Target []float64    // ρ; do not change it
	Bands  []alloc.Band // nil unless a floor or a cap is set; likewise
	Rounds int
	Seed   int
	// Prices returns what the past says that the items are worth, under limited stock.
	Prices func(alpha float64) ration.Prices
	// Shrinkage is how many times shorter a resample is than the log that it stands
	// for. Only a policy that Rescales is told.
	Shrinkage float64
}

// Config returns the settings that the paper's allocator takes.
func (s Settings) Config() alloc.Config {
	return alloc.Config{Alpha: s.Alpha, Lambda: s.Lambda, Target: s.Target, Bands: s.Bands, Tolerance: s.Tolerance}
}

// A Knob is the key of a parameter that a policy's curve varies.
type Knob string

// The knobs.
const (
	Lambda    Knob = "lambda"
	Step      Knob = "step"
	MaxGap    Knob = "max-gap"
	Tolerance Knob = "tolerance" // FAIR-LA's second
)

// With returns s with knob set to value.
func (s Settings) With(knob Knob, value float64) Settings {
	switch knob {
	case Lambda:
		s.Lambda = value
	case Step:
		s.Step = value
	case MaxGap:
		s.MaxGap = value
	case Tolerance:
		s.Tolerance = value
	}
	return s
}
