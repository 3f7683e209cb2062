package study

import (
	"slices"
	"testing"
)

// outbidding is a game of two groups in which the higher m takes everything, and the
// first group wins ties.
func outbidding(cost float64) *game {
	return &game{cost: cost, exposures: func(group int, steps []int) ([]float64, error) {
		exposures := make([]float64, raceSteps+1)
		for own := steps[1-group] + group; own <= raceSteps; own++ {
			exposures[own] = 1
		}
		return exposures, nil
	}}
}

func TestARaceOutOfPassesIsNoEquilibrium(t *testing.T) {
	g := outbidding(0.2)
	if err := g.play(2, 4, func(int) {}); err != nil || g.ending != PassLimit || !slices.Equal(g.steps, []int{3, 4}) || g.last != 6 {
		t.Errorf("it ends as %q at %v, from turn %d; error %v", g.ending, g.steps, g.last, err)
	}
}

func TestAmongEqualRepliesTheSmallestIsPlayed(t *testing.T) {
	// Each step buys just what it costs, but for rounding.
	g := &game{cost: 0.7, exposures: func(int, []int) (exposures []float64, _ error) {
		for steps := range raceSteps + 1 {
			exposures = append(exposures, 0.1+0.035*float64(steps))
		}
		return exposures, nil
	}}
	if err := g.play(1, racePasses, func(int) {}); err != nil || g.ending != Equilibrium || g.steps[0] != 0 || g.turns[0].Margin != 0 {
		t.Errorf("it ends as %q after the turns %+v; error %v", g.ending, g.turns, err)
	}
}
