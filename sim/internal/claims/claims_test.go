package claims

import (
	"math"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/internal/stat"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A nudge puts a value of its own in some cells of a constructed table.
type nudge struct {
	regime string  // empty: all
	from   float64 // the least σ affected
	policy string
	gap    bool // it is the gap, not CR
	value  float64
}

// constructedPaper is the published table with ε 0.3, on four seeds that agree,
// except that the nudged cells scatter by ± scatter.
func constructedPaper(scatter float64, nudges ...nudge) Table {
	around := func(x, by float64) stat.Estimate { return stat.NewEstimate([]float64{x - by, x + by, x - by, x + by}) }
	return Table{
		Regimes: []string{scenario.Benign, scenario.Adversarial, scenario.Shift}, Sigmas: []float64{0, 0.1, 0.5},
		Cell: func(regime string, sigma float64, id string) Cell {
			cr, gap := Quote(regime, sigma, id)
			cell := Cell{CR: around(cr, 0), Gap: around(gap, 0), AdviceError: around(0.3, 0)}
			for _, n := range nudges {
				switch {
				case n.policy != id || n.regime != "" && n.regime != regime || sigma < n.from:
				case n.gap:
					cell.Gap = around(n.value, scatter)
				default:
					cell.CR = around(n.value, scatter)
				}
			}
			return cell
		},
	}
}

func claimVerdict(table Table, id string) Verdict {
	judged := Judge(table)
	return judged[slices.IndexFunc(judged, func(c Claim) bool { return c.ID == id })].Verdict
}

func TestEachClaimCanGoEachWay(t *testing.T) {
	const benign, adversarial, shift = scenario.Benign, scenario.Adversarial, scenario.Shift
	// Each of these misses its claim by a little, given the published values.
	breaks := map[string][]nudge{
		"envelope":         {{benign, 0.5, registry.RobustLA, false, 0.41}},
		"no-collapse":      {{shift, 0.5, registry.FairLA, false, 0.848}},
		"beats-random":     {{adversarial, 0.5, registry.Random, false, 0.7285}},
		"beats-popularity": {{benign, 0.5, registry.Advice, false, 0.672}},
		"stable":           {{benign, 0.5, registry.FairLA, false, 0.703}},
		"survives-shift":   {{shift, 0.5, registry.Advice, false, 0.66}},
		"advice-unfair":    {{adversarial, 0.5, registry.Advice, true, 0.115}},
		"cuts-gap":         {{adversarial, 0.5, registry.FairLA, true, 0.113}},
		"lowest-gap":       {{shift, 0.1, registry.FairLA, true, 0.026}},
		"popularity-pays":  {{adversarial, 0, registry.Popularity, false, 0.704}},
		"on-frontier":      {{adversarial, 0, registry.Popularity, false, 0.727}},
		"small-price":      {{shift, 0, registry.FairLA, false, 0.876}},
		"much-fairer":      {{benign, 0, registry.FairLA, true, 0.0165}},
	}
	for _, c := range claims {
		if got := claimVerdict(constructedPaper(0), c.id); got != Supported {
			t.Errorf("%s is %s by the paper's own table, so its margin is unfair", c.id, got)
		}
		if got := claimVerdict(constructedPaper(0, breaks[c.id]...), c.id); got != NotSupported {
			t.Errorf("%s is %s on a table that breaks it", c.id, got)
		}
		if got := claimVerdict(constructedPaper(0.01, breaks[c.id]...), c.id); got != TooClose {
			t.Errorf("%s is %s on seeds that disagree", c.id, got)
		}
	}
}

func TestLowestGapForgivesOneNoiseLevel(t *testing.T) {
	if got := claimVerdict(constructedPaper(0, nudge{"", 0.5, registry.FairLA, true, 0.5}), "lowest-gap"); got != Supported {
		t.Errorf("got %s", got)
	}
}

func TestComparisonsArePaired(t *testing.T) {
	of := func(samples ...float64) Quantity { return Quantity{Value: stat.NewEstimate(samples)} }
	// The seeds differ far more than the policies do: 0.03, 0.04 and 0.05 apart.
	c := exceeds("", of(0.23, 0.54, 0.85), of(0.2, 0.5, 0.8), 0.01)
	if low := 0.03 - 4.302652730*0.01/math.Sqrt(3); c.Verdict != Supported || math.Abs(c.Slack.Low-low) > 1e-9 {
		t.Errorf("got %s from %v, want supported from %v", c.Verdict, c.Slack.Low, low)
	}
	if c := exceeds("", of(0.9), of(0.1), 0); c.Verdict != TooClose {
		t.Errorf("one seed gives %s", c.Verdict)
	}
}
