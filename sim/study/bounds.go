package study

import (
	"context"
	"encoding/json"

	"github.com/slatewise/slatewise/sim/internal/bounds"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Status says how a guarantee fared.
type Status string

// The statuses.
const (
	Holds        = Status(bounds.Holds)
	Vacuous      = Status(bounds.Vacuous) // it holds, but so would any outcome
	Inapplicable = Status(bounds.Inapplicable)
	Violated     = Status(bounds.Violated)
)

// A Bound is one guarantee, judged on each seed by itself. Its numbers are
// those of one seed, the one with the least slack, so Holds is true exactly
// when Observed is on the right side of Bound, give or take rounding.
//
// docs/guarantees.md lists the names, with the statements and their proofs.
type Bound struct {
	Name    string `json:"name"`
	Status  Status `json:"status"`
	Reason  string `json:"reason,omitempty"` // what Status leaves unsaid, as a sentence
	Applies bool   `json:"applies"`          // its assumptions are met on at least one seed
	// Holds and Bound mean nothing unless Applies; in JSON they are then null.
	Holds    bool    `json:"holds"`
	Bound    float64 `json:"bound"`
	Observed float64 `json:"observed"`
	Upper    bool    `json:"upper"` // the promise is Observed ≤ Bound, not Observed ≥ Bound

	Seed int `json:"seed"` // whose numbers these are
	// Terms holds the values that the formula reads, from among alpha, lambda,
	// advice_error, fallback_error, omega, advice_cr, span, lead (Δ), rounds,
	// groups and move (m).
	Terms map[string]float64 `json:"terms,omitempty"`

	Judged     int `json:"judged"`     // the seeds on which it applies
	Violations int `json:"violations"` // those of them that break it
	// MissingRounds counts, over all seeds, the slates that lack some group. It
	// is 0 for a guarantee that does not need every group.
	MissingRounds int `json:"missing_rounds"`
}

// MarshalJSON implements json.Marshaler.
func (b Bound) MarshalJSON() ([]byte, error) {
	type plain Bound
	if b.Applies {
		return json.Marshal(plain(b))
	}
	return json.Marshal(struct {
		plain
		Holds *bool    `json:"holds"`
		Bound *float64 `json:"bound"`
	}{plain: plain(b)})
}

// Bounds checks every guarantee on every seed of s.
func (l *Lab) Bounds(ctx context.Context, s scenario.Scenario) ([]Bound, error) {
	read := withoutKnobs(s)
	read.Alpha, read.Lambda = s.Alpha, s.Lambda
	facts, err := runner.Measure(ctx, l.runner, runner.Request{Scenario: read, SeedsOnly: true}, bounds.Task{})
	if err != nil {
		return nil, err
	}
	var judged []Bound
	for _, b := range bounds.Judge(facts.Seeds, s.Seed) {
		judged = append(judged, Bound{
			Name: b.Name, Status: Status(b.Status), Reason: b.Reason, Applies: b.Applies, Holds: b.Holds,
			Bound: b.Bound, Observed: b.Observed, Upper: b.Upper, Seed: b.Seed, Terms: b.Terms,
			Judged: b.Judged, Violations: b.Violations, MissingRounds: b.MissingRounds,
		})
	}
	return judged, nil
}
