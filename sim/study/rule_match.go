package study

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A matched is FAIR-LA where it is as fair as a rule.
type matched struct {
	At       tradeOff
	Exposure []float64 // at the nearest λ that was played
}

// match returns FAIR-LA as fair as the rule, or as near to that as FAIR-LA comes.
//
// A straight line between two of Lambdas would pass under FAIR-LA's curve, and so
// flatter the rule. The step across the rule's fairness is therefore split until its ends
// agree. Only fairness chooses the λ: choosing by reward would give FAIR-LA the best of
// the noise.
func (task ruleTask) match(t *runner.Trial, rule tradeOff) matched {
	const (
		parts      = 8    // each pass splits the step in λ into this many
		mostPasses = 4    // FAIR-LA's gap can jump, as at a tie, and then the ends never agree
		agreement  = 0.02 // the ends agree within this share of the rule's distance from perfect fairness
	)
	lambda, _ := scenario.Lookup(string(registry.Lambda))
	played, fresh := map[float64]matched{}, append(Lambdas(), 3, lambda.Max, t.Settings.Lambda)
	for pass := 0; ; pass++ {
		for i, one := range t.Trace(task.Alpha, fresh) {
			played[fresh[i]] = matched{task.Fairness.tradeOff(t.Problem(), one), one.Exposure}
		}
		lambdas := slices.Sorted(maps.Keys(played))
		path := make([]tradeOff, len(lambdas))
		for i, lambda := range lambdas {
			// The rule may be FAIR-LA itself. Its gap stops falling at a high λ, so the first
			// λ to reach that gap need not be the rule's own.
			if path[i] = played[lambda].At; snap(path[i].Earned, rule.Earned) == rule.Earned && snap(path[i].Unfairness, rule.Unfairness) == rule.Unfairness {
				return matched{rule, played[lambda].Exposure}
			}
		}
		point, at := asFairAs(path, rule.Unfairness)
		if at <= 0 {
			return played[lambdas[slices.Index(path, point)]]
		}
		if pass == mostPasses || path[at-1].Unfairness-path[at].Unfairness <= agreement*math.Abs(rule.Unfairness-task.Fairness.perfect()) {
			if point.Earned = snap(point.Earned, rule.Earned); task.Fairness == byGap {
				point.Gap = point.Unfairness
			}
			return matched{point, played[lambdas[at]].Exposure}
		}
		fresh = fresh[:0]
		for part := 1.0; part < parts; part++ {
			fresh = append(fresh, lambdas[at-1]+float64((lambdas[at]-lambdas[at-1])*part/parts))
		}
	}
}

// asFairAs follows a path over rising λ to where it first becomes as fair as unfairness,
// and interpolates the point there. It also returns the index of the first point of the
// path that is fair enough. If none is, it returns the fairest point and −1.
func asFairAs(path []tradeOff, unfairness float64) (point tradeOff, at int) {
	switch at = slices.IndexFunc(path, func(p tradeOff) bool { return p.Unfairness <= unfairness+roundingError }); at {
	case -1:
		return slices.MinFunc(path, func(p, q tradeOff) int { return cmp.Compare(p.Unfairness, q.Unfairness) }), at
	case 0:
		return path[0], at
	}
	within, beyond := path[at], path[at-1]
	share := max(unfairness-within.Unfairness, 0) / (beyond.Unfairness - within.Unfairness)
	between := func(from, to float64) float64 { return from + float64(share*(to-from)) }
	return tradeOff{between(within.Earned, beyond.Earned), between(within.Gap, beyond.Gap), unfairness}, at
}
