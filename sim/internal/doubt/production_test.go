package doubt_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/doubt"
)

// served makes a production log of 2,000 slates of 5 equal candidates. The logging
// policy draws a place with the given chances, and may then list that row first.
func served(seed uint64, chances []float64, listFirst bool) *instance.Sequence {
	s := clickLog(seed, 2000, len(chances), 0.8, each(func(_ int, r *row, _ *rand.Rand) { r.advice, r.fallback = 0.4, 0.5 }))
	random, shown := rand.New(rand.NewPCG(seed, 2)), make([]uint8, len(s.Rewards))
	s.Partial, s.Propensities = true, make([]float64, len(shown))
	s.Logged = []instance.Decisions{{Name: instance.Shown, Positions: shown}}
	for _, start := range s.Starts[:s.Rounds()] {
		place := 0
		for u := random.Float64(); place < len(chances)-1 && u > chances[place]; place++ {
			u -= chances[place]
		}
		if !listFirst {
			start += place
		}
		shown[start], s.Propensities[start] = 1, chances[place]
	}
	return s
}

func TestAProductionLogsOrderMattersOnlyIfItFollowsTheDraw(t *testing.T) {
	for seed := range uint64(5) {
		for _, chances := range [][]float64{{0.2, 0.2, 0.2, 0.2, 0.2}, {0.84, 0.04, 0.04, 0.04, 0.04}} {
			for _, listFirst := range []bool{false, true} {
				if got := doubt.OfOrder(served(seed, chances, listFirst)); (got != nil) != listFirst {
					t.Errorf("seed %d, chances %v, shown row first %v: got %q", seed, chances, listFirst, got)
				}
			}
		}
	}
}

func TestOnlyAProductionLogsShownRewardsRaiseDoubts(t *testing.T) {
	log := served(1, []float64{0.2, 0.2, 0.2, 0.2, 0.2}, true)
	shown := log.DecisionsOf(instance.Shown)
	for row := range log.Rewards {
		log.Rewards[row] *= float64(shown[row])
	}
	if got := doubt.OfLog(log); got != nil {
		t.Errorf("the zeros of unshown rows raised %q", got)
	}
	for row := range log.Rewards {
		log.Rewards[row] = float64(1 - shown[row])
	}
	log.Rewards[0] = 1
	if got := doubt.OfLog(log); !slices.ContainsFunc(got, func(w string) bool { return strings.Contains(w, "only 1 round of 2,000") }) {
		t.Errorf("hidden rewards were counted: got %q", got)
	}
}
