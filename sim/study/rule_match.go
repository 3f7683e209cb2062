package study

import (
	"cmp"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/runner"
	"github.com/slatewise/slatewise/sim/scenario"
)

// matchFair returns FAIR-LA at the rule's gap, or as near to it as FAIR-LA comes.
//
// A straight line between two of Lambdas would pass under FAIR-LA's curve, and so
// flatter the rule. The step across the gap is therefore split until its ends agree.
// Only gaps choose the λ: choosing by reward would give FAIR-LA the best of the noise.
func matchFair(t *runner.Trial, alpha float64, rule tradeOff) (tradeOff, error) {
	const (
		parts      = 8    // of a step, in each pass
		mostPasses = 4    // FAIR-LA's gap can jump, as at a tie, and then the ends never agree
		agreement  = 0.02 // of the rule's gap
	)
	lambda, _ := scenario.Lookup(string(registry.Lambda))
	lambdas := append(Lambdas(), 3, lambda.Max, t.Settings.Lambda)
	for pass := 0; ; pass++ {
		slices.Sort(lambdas)
		lambdas = slices.Compact(lambdas)
		// The trial keeps the λ of the pass before, and plays only the new ones.
		played, err := t.PlayFair(alpha, slices.Clone(lambdas))
		if err != nil {
			return tradeOff{}, err
		}
		path := make([]tradeOff, len(played))
		for i, m := range played {
			path[i] = tradeOff{m.CR, m.Gap}
		}
		// The rule may be FAIR-LA itself. Its gap stops falling at a high λ, so the first
		// λ to reach that gap need not be the rule's own.
		if slices.ContainsFunc(path, func(m tradeOff) bool {
			return snap(m.CR, rule.CR) == rule.CR && snap(m.Gap, rule.Gap) == rule.Gap
		}) {
			return rule, nil
		}
		point, at := atGap(path, rule.Gap)
		if at <= 0 {
			return point, nil
		}
		if pass == mostPasses || path[at-1].Gap-path[at].Gap <= agreement*rule.Gap {
			return tradeOff{snap(point.CR, rule.CR), point.Gap}, nil
		}
		for part := 1.0; part < parts; part++ {
			lambdas = append(lambdas, lambdas[at-1]+float64((lambdas[at]-lambdas[at-1])*part/parts))
		}
	}
}

// atGap returns the point at which a path over rising λ first comes within gap, and the
// index of the first of its own points that does. If none does, it returns the closest
// and −1.
func atGap(path []tradeOff, gap float64) (point tradeOff, at int) {
	switch at = slices.IndexFunc(path, func(p tradeOff) bool { return p.Gap <= gap+roundingError }); at {
	case -1:
		return slices.MinFunc(path, func(p, q tradeOff) int { return cmp.Compare(p.Gap, q.Gap) }), at
	case 0:
		return path[0], at
	}
	within, beyond := path[at], path[at-1]
	share := max(gap-within.Gap, 0) / (beyond.Gap - within.Gap)
	return tradeOff{within.CR + float64(share*(beyond.CR-within.CR)), gap}, at
}
