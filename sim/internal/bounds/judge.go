// Package bounds judges the paper's guarantees, and our corrections of them, on
// each seed of a run. docs/guarantees.md has the statements and their proofs.
//
// It imports runner, registry and owed.
package bounds

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/numeral"
)

// A Status says how a guarantee fared.
type Status string

// The statuses.
const (
	Holds        Status = "holds"
	Vacuous      Status = "vacuous"
	Inapplicable Status = "inapplicable"
	Violated     Status = "violated"
)

// A Bound is one guarantee, judged. study.Bound explains its fields.
type Bound struct {
	Name, Reason           string
	Status                 Status
	Applies, Holds, Upper  bool
	Unmeasured             bool
	Bound, Observed, Worst float64
	Terms                  map[string]float64

	Seed, Judged, Violations, MissingRounds int
}

// Judge weighs every guarantee on consecutive seeds, of which first is the first.
func Judge(seeds []Facts, first int) []Bound {
	judged := make([]Bound, len(guarantees))
	for i, g := range guarantees {
		judged[i] = g.judge(seeds, first)
	}
	return judged
}

// Unfit returns every guarantee as inapplicable, with no numbers, if none has a
// meaning under c. Otherwise it returns nil.
func Unfit(c registry.Conditions, first int) (judged []Bound) {
	var reason string
	switch {
	case !c.KnowsRewards:
		reason = "The guarantees do not apply to a production log: it knows only the shown candidates' rewards, and OPT, ε and κ need them all."
	case c.SellsOut:
		reason = "The guarantees do not apply with limited stock: they assume that a pick costs nothing later, but it uses up an item that a later round may need."
	default:
		return nil
	}
	for _, g := range guarantees {
		judged = append(judged, Bound{Name: g.name, Status: Inapplicable, Reason: reason, Upper: g.upper, Seed: first, Unmeasured: true})
	}
	return judged
}

// rounding is the error that is forgiven in each round. A target's shares may miss a sum
// of 1 by 1e-9, so it cannot be smaller than that.
const rounding = 1e-9

func (g guarantee) judge(seeds []Facts, first int) Bound {
	b := Bound{Name: g.name, Status: Inapplicable, Upper: g.upper, Seed: first, Observed: g.observed(seeds[0])}
	least, empty, shownEmpty, unproved := math.Inf(1), 0, false, ""
	for i, f := range seeds {
		if g.exposure && f.Wide {
			unproved = "It is proved only for exact shares, and not for floors, caps or a tolerance."
			continue
		}
		if g.unproved != nil && f.Positions > 1 && g.unproved(f) != "" {
			unproved = g.unproved(f)
			continue
		}
		if g.exposure {
			b.MissingRounds += int(f.Missing)
			if f.Missing > 0 || f.Lambda == 0 {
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
			slack /= f.Rounds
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
			b.Seed, b.Bound, b.Observed, b.Worst, b.Terms = first+i, p.bound, observed, p.worst, p.terms
		}
	}
	b.Applies, b.Holds = b.Judged > 0, b.Judged > 0 && b.Violations == 0

	missing := "a group is missing from the slate"
	if seeds[0].Positions > 1 {
		missing = "a group has too few candidates to fill the list"
	}
	missing += fmt.Sprintf(" in %s of %s", numeral.Count(b.MissingRounds), numeral.Plural(int(seeds[0].Rounds)*len(seeds), "round"))
	if unproved != "" {
		missing = "the targets are unequal on some"
	}
	switch {
	case !b.Applies && unproved != "":
		b.Reason = unproved
	case !b.Applies && seeds[0].Lambda == 0 && b.MissingRounds > 0:
		b.Reason = "λ is 0, and " + missing + "."
	case !b.Applies && seeds[0].Lambda == 0:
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
