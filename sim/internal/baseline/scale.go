package baseline

import (
	"github.com/slatewise/slatewise/sim/instance"
)

// OffScale reports whether the advice of a log that shows one candidate a round is
// measurably off the scale of its rewards: one of their means is over a third larger than the
// other, by more than four standard errors. It returns both means.
func OffScale(log *instance.Sequence) (advice, reward float64, off bool) {
	if !log.Partial || log.Clicks || log.ShownDepth() != 1 {
		return 0, 0, false
	}
	rounds, squares := float64(log.Rounds()), 0.0
	for row, position := range log.DecisionsOf(instance.Shown) {
		if position > 0 {
			x, r := log.Candidates[row].Advice, log.Rewards[row]
			advice, reward, squares = advice+x/rounds, reward+r/rounds, squares+float64((x-r)*(x-r))/rounds
		}
	}
	apart := float64((advice - reward) * (advice - reward))
	// A few clicks can differ from their chances by more than their own spread shows.
	variance := max(squares-apart, float64(advice*(1-advice))) / rounds
	return advice, reward, reward > 0 && 3*max(advice, reward) > 4*min(advice, reward) && apart > 16*variance
}
