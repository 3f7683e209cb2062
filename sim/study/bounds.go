package study

import (
	"context"
	"encoding/json"
	"fmt"
	"math"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Status says how a guarantee fared.
type Status string

// The statuses.
const (
	Holds        Status = "holds"
	Vacuous      Status = "vacuous" // it holds, but so would any outcome
	Inapplicable Status = "inapplicable"
	Violated     Status = "violated"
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
	c, err := l.measure(ctx, read, task{Kind: "bounds"})
	if err != nil {
		return nil, err
	}
	seeds := make([]facts, len(c.rows))
	for i, row := range c.rows {
		for at, field := range seeds[i].fields() {
			*field = row[at]
		}
	}
	bounds := make([]Bound, len(guarantees))
	for i, g := range guarantees {
		bounds[i] = g.judge(seeds, s.Seed)
	}
	return bounds, nil
}

// rounding is the error forgiven in each round. It is no smaller because a
// target's shares may miss 1 by as much.
const rounding = 1e-9

// judge weighs g on consecutive seeds, of which first is the first.
func (g guarantee) judge(seeds []facts, first int) Bound {
	b := Bound{Name: g.name, Status: Inapplicable, Upper: g.upper, Seed: first, Observed: g.observed(seeds[0])}
	least, empty, shownEmpty := math.Inf(1), 0, false
	for i, f := range seeds {
		if g.exposure {
			b.MissingRounds += int(f.missing)
			if f.missing > 0 || f.lambda == 0 {
				continue
			}
		}
		p, observed := g.promise(f), g.observed(f)
		// A λ or an OPT next to 0 overflows, and JSON has no infinity.
		p.bound = max(-math.MaxFloat64, min(p.bound, math.MaxFloat64))
		slack, saysNothing := observed-p.bound, p.bound <= p.worst
		if g.upper {
			slack, saysNothing = -slack, p.bound >= p.worst
		}
		if g.total {
			slack /= f.rounds
		}
		b.Judged++
		if slack < -rounding {
			b.Violations++
		}
		if saysNothing {
			empty++
		}
		if slack < least {
			least, shownEmpty = slack, saysNothing
			b.Seed, b.Bound, b.Observed, b.Terms = first+i, p.bound, observed, p.terms
		}
	}
	b.Applies, b.Holds = b.Judged > 0, b.Judged > 0 && b.Violations == 0

	missing := fmt.Sprintf("a group is missing from the slate in %s of %s",
		numeral.Count(b.MissingRounds), numeral.Plural(int(seeds[0].rounds)*len(seeds), "round"))
	switch {
	case !b.Applies && seeds[0].lambda == 0 && b.MissingRounds > 0:
		b.Reason = "λ is 0, and " + missing + "."
	case !b.Applies && seeds[0].lambda == 0:
		b.Reason = "λ is 0, so nothing corrects exposure."
	case !b.Applies:
		b.Reason = "Assumption 3 fails: " + missing + "."
	case !b.Holds:
		b.Status, b.Reason = Violated, "The outcome breaks the promise"+onSeeds(b.Violations, b.Judged)+"."
	case shownEmpty:
		b.Status, b.Reason = Vacuous, "Even the worst possible outcome would meet the promise"+onSeeds(empty, b.Judged)+"."
	default:
		b.Status = Holds
	}
	if b.Applies && b.Judged < len(seeds) {
		if b.Reason != "" {
			b.Reason += " "
		}
		b.Reason += "It applies only" + onSeeds(b.Judged, len(seeds)) + ": " + missing + "."
	}
	return b
}

func onSeeds(some, all int) string {
	if all == 1 {
		return ""
	}
	return fmt.Sprintf(" on %d of %d seeds", some, all)
}
