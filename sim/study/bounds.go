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
	// Holds, Bound and Worst mean nothing unless Applies; in JSON they are then null.
	Holds    bool    `json:"holds"`
	Bound    float64 `json:"bound"`
	Observed float64 `json:"observed"`
	Upper    bool    `json:"upper"` // the promise is Observed ≤ Bound, not Observed ≥ Bound
	// Worst is an outcome that no policy's could be worse than. A
	// Bound that allows it is Vacuous.
	Worst float64 `json:"worst"`
	// Unmeasured means that no guarantee has a meaning here, as on a production log
	// or with limited stock. Observed then means nothing either, and is null in JSON.
	Unmeasured bool `json:"unmeasured,omitempty"`

	Seed int `json:"seed"` // whose numbers these are
	// Terms holds the values that the formula reads, from among alpha, lambda,
	// advice_error, fallback_error, omega, advice_cr, span, lead (Δ), rounds,
	// groups and move (m).
	Terms map[string]float64 `json:"terms,omitempty"`

	Judged     int `json:"judged"`     // the seeds on which it applies
	Violations int `json:"violations"` // those of them that break it
	// MissingRounds counts, over all seeds, the slates that have too few of some
	// group to fill every position. It is 0 for a guarantee that does not need every group.
	MissingRounds int `json:"missing_rounds"`
}

// MarshalJSON implements json.Marshaler.
func (b Bound) MarshalJSON() ([]byte, error) {
	type plain Bound
	if b.Applies {
		return json.Marshal(plain(b))
	}
	type unbounded struct {
		plain
		Worst *float64 `json:"worst"`
		Holds *bool    `json:"holds"`
		Bound *float64 `json:"bound"`
	}
	if !b.Unmeasured {
		return json.Marshal(unbounded{plain: plain(b)})
	}
	return json.Marshal(struct {
		unbounded
		Observed *float64 `json:"observed"`
	}{unbounded: unbounded{plain: plain(b)}})
}

// Bounds checks every guarantee on every seed of s.
func (l *Lab) Bounds(ctx context.Context, s scenario.Scenario) ([]Bound, error) {
	plan, err := l.runner.Plan(s)
	if err != nil {
		return nil, err
	}
	all := bounds.Unfit(plan.Conditions, s.Seed)
	if all == nil {
		read := withoutKnobs(s)
		read.Alpha, read.Lambda = s.Alpha, s.Lambda
		facts, err := runner.Measure(ctx, l.runner, runner.Request{Scenario: read, SeedsOnly: true}, bounds.Task{})
		if err != nil {
			return nil, err
		}
		all = bounds.Judge(facts.Seeds, s.Seed)
	}
	var judged []Bound
	for _, b := range all {
		judged = append(judged, Bound{
			Name: b.Name, Status: Status(b.Status), Reason: b.Reason, Applies: b.Applies, Holds: b.Holds,
			Bound: b.Bound, Observed: b.Observed, Upper: b.Upper, Worst: b.Worst, Unmeasured: b.Unmeasured, Seed: b.Seed, Terms: b.Terms,
			Judged: b.Judged, Violations: b.Violations, MissingRounds: b.MissingRounds,
		})
	}
	return judged, nil
}
