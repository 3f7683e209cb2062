package claims

import (
	"slices"

	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/scenario"
)

// published is Table 1 of the paper, quoted in its own layout: CR and the gap
// in the benign, shift and adversarial regimes. Nothing is computed from it.
var published = map[float64]map[string][6]float64{
	0: {
		registry.Advice:     {0.743, 0.022, 0.905, 0.022, 0.714, 0.594},
		registry.Popularity: {0.674, 0.020, 0.808, 0.022, 0.677, 0.038},
		registry.Random:     {0.676, 0.019, 0.811, 0.016, 0.687, 0.196},
		registry.RobustLA:   {0.746, 0.022, 0.905, 0.013, 0.721, 0.494},
		registry.FairLA:     {0.755, 0.012, 0.915, 0.010, 0.722, 0.339},
	},
	0.1: {
		registry.Advice:     {0.764, 0.030, 0.898, 0.014, 0.726, 0.620},
		registry.Popularity: {0.680, 0.024, 0.810, 0.022, 0.681, 0.031},
		registry.Random:     {0.686, 0.027, 0.817, 0.022, 0.690, 0.217},
		registry.RobustLA:   {0.769, 0.024, 0.903, 0.017, 0.723, 0.498},
		registry.FairLA:     {0.771, 0.008, 0.904, 0.013, 0.725, 0.288},
	},
	0.5: {
		registry.Advice:     {0.713, 0.017, 0.860, 0.020, 0.729, 0.149},
		registry.Popularity: {0.673, 0.025, 0.816, 0.020, 0.690, 0.029},
		registry.Random:     {0.682, 0.024, 0.819, 0.013, 0.693, 0.020},
		registry.RobustLA:   {0.712, 0.018, 0.855, 0.021, 0.729, 0.091},
		registry.FairLA:     {0.712, 0.006, 0.858, 0.006, 0.728, 0.015},
	},
}

// Quote returns the CR and the gap that the paper reports.
func Quote(regime string, sigma float64, policy string) (cr, gap float64) {
	row := published[sigma][policy]
	at := 2 * slices.Index([]string{scenario.Benign, scenario.Shift, scenario.Adversarial}, regime)
	return row[at], row[at+1]
}
