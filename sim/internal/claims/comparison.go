package claims

import (
	"cmp"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/stat"
)

// A Verdict says whether the seeds bear out a claim.
type Verdict string

// The verdicts.
const (
	Supported    Verdict = "supported"
	TooClose     Verdict = "too close to call"
	NotSupported Verdict = "not supported"
)

// A Comparison is one inequality that a claim needs. study.Comparison explains
// its fields.
type Comparison struct {
	Setting          string
	Subject, Against Quantity
	Slack            stat.Estimate
	Verdict          Verdict
}

// A Quantity is one side of a Comparison.
type Quantity struct {
	Name  string
	Value stat.Estimate
}

func quantity(policy, metric string, value stat.Estimate) Quantity {
	return Quantity{registry.Describe(policy).Label + "'s " + metric, value}
}

// exceeds asks that subject > against + margin.
func exceeds(setting string, subject, against Quantity, margin float64) Comparison {
	return compare(setting, subject, against, func(s, a float64) float64 { return s - a - margin })
}

// staysUnder asks that subject < factor·against + margin.
func staysUnder(setting string, subject, against Quantity, factor, margin float64) Comparison {
	return compare(setting, subject, against, func(s, a float64) float64 { return float64(factor*a) + margin - s })
}

func compare(setting string, subject, against Quantity, slack func(subject, against float64) float64) Comparison {
	samples := make([]float64, len(subject.Value.Samples))
	for seed := range samples {
		samples[seed] = slack(subject.Value.Samples[seed], against.Value.Samples[seed])
	}
	c := Comparison{Setting: setting, Subject: subject, Against: against, Slack: stat.NewEstimate(samples), Verdict: TooClose}
	switch {
	case c.Slack.HasInterval() && c.Slack.Low > 0:
		c.Verdict = Supported
	case c.Slack.HasInterval() && c.Slack.High < 0:
		c.Verdict = NotSupported
	}
	return c
}

// byStrength orders comparisons from the worst for a claim to the best. So
// "all of these" is their minimum, and "either of these" their maximum.
func byStrength(a, b Comparison) int {
	order := []Verdict{NotSupported, TooClose, Supported}
	return cmp.Or(slices.Index(order, a.Verdict)-slices.Index(order, b.Verdict), cmp.Compare(a.Slack.Mean, b.Slack.Mean))
}

func either(a, b Comparison) Comparison { return slices.MaxFunc([]Comparison{a, b}, byStrength) }
