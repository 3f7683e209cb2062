package generate

import "github.com/slatewise/slatewise/sim/instance"

// earlierSeed is below every seed that a scenario may have.
const earlierSeed = -1

// Earlier draws, on ratings, a sequence that came before every run. Its audience has
// not shifted. Its advice has the run's noise and bias only if the run has them from
// its first round, as trouble that starts later cannot be known before it.
func (g *Generator) Earlier(stress Stress) *instance.Sequence {
	if stress.From > 0 {
		stress = Stress{Perfect: stress.Perfect}
	}
	before := *g.audience
	before.design.shift = 0
	return newSample(before.draw(earlierSeed), earlierSeed).Apply(stress)
}
