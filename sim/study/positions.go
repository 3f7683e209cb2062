package study

import (
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/attention"
)

// A Position is one place in the lists that a log showed.
type Position struct {
	Shown     int     `json:"shown"`      // in how many rounds it was filled
	ClickRate float64 `json:"click_rate"` // its mean reward in those
	Seen      float64 `json:"seen"`       // θ: the chance of a look that the scenario's attention assumes
}

// positionsOf returns nil unless log has clicks on lists.
func positionsOf(log *instance.Sequence, curve string) []Position {
	if log == nil || !log.Clicks {
		return nil
	}
	positions := make([]Position, log.ShownDepth())
	for row, position := range log.DecisionsOf(instance.Shown) {
		if position > 0 {
			positions[position-1].Shown++
			positions[position-1].ClickRate += log.Rewards[row]
		}
	}
	for j, seen := range attention.Seen(curve, len(positions)) {
		positions[j].ClickRate, positions[j].Seen = positions[j].ClickRate/float64(positions[j].Shown), seen
	}
	return positions
}
