package runner

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/problem"
	"github.com/slatewise/slatewise/sim/numeral"
)

// A supply is what one sequence's slates can give each group, whatever the policy.
type supply struct {
	pool        []float64
	least, most []float64 // as shares of all exposure
}

type supplyKey struct {
	design generate.Design
	seed   int
	terms  termsKey
}

// settleBands gives p the bands of its first seed, or says why they cannot be. That may
// need the seed's pool, so it is drawn, once.
func (r *Runner) settleBands(p *Plan) (err error) {
	s := p.scenario
	p.supply, _ = r.supplies.load(supplyKey{generate.DesignOf(s), s.Seed, termsKeyOf(s)}, func() (*supply, error) {
		sequence := p.Generator.Log()
		if sequence == nil {
			sequence = p.Generator.Draw(s.Seed).Apply(generate.Stress{})
		}
		least, most := problem.Reach(sequence, p.termsOf(sequence))
		return &supply{sequence.Pool(), least, most}, nil
	})
	target := p.shares
	if target == nil {
		target = p.supply.pool
	}
	p.Bands, err = s.Bands(p.Generator.Groups(), target)
	return err
}

// Unsupplied returns a warning if the slates cannot meet some floor, and one if they
// force some group past its cap.
func (p *Plan) Unsupplied() (warnings []string) {
	groups, where := p.Generator.Groups(), "The slates"
	if p.Generator.Log() == nil && p.Seeds > 1 {
		where = "The first sequence's slates"
	}
	if g, others := furthest(len(p.Bands), func(g int) float64 { return p.Bands[g].Floor - p.supply.most[g] }); g >= 0 {
		warnings = append(warnings, fmt.Sprintf("%s cannot supply the floor of %s: it is owed at least %.3g, and showing it whenever it is on offer would give it %.3g.%s "+
			"No policy can close that part of the gap.", where, groups[g], p.Bands[g].Floor, p.supply.most[g], others))
	}
	if g, others := furthest(len(p.Bands), func(g int) float64 { return p.supply.least[g] - p.Bands[g].Cap }); g >= 0 {
		warnings = append(warnings, fmt.Sprintf("%s force %s past its cap: it may have at most %.3g, and showing it only when there is nothing else would give it %.3g.%s "+
			"No policy can close that part of the gap.", where, groups[g], p.Bands[g].Cap, p.supply.least[g], others))
	}
	return warnings
}

// furthest returns the group with the largest miss, or −1 if none has any, and a
// sentence on how many others have one.
func furthest(groups int, miss func(g int) float64) (worst int, others string) {
	const rounding = 1e-9
	worst, count := -1, 0
	for g := range groups {
		if miss(g) <= rounding {
			continue
		}
		if count++; worst < 0 || miss(g) > miss(worst) {
			worst = g
		}
	}
	if count > 1 {
		others = " The same goes for " + numeral.Plural(count-1, "other group") + "."
	}
	return worst, others
}
