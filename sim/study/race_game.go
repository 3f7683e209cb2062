package study

import "slices"

// The endings of an arms race.
const (
	Equilibrium = "equilibrium" // no group can gain by changing its inflation m
	Cycle       = "cycle"       // the groups repeat the same changes for ever
	PassLimit   = "limit"       // the passes ran out before either of those was found
)

const (
	// A group inflates its advice by m, which is from 0 to raceSteps steps of raceStep
	// hundredths each: 0, 0.05, …, 0.5.
	raceStep, raceSteps = 5, 10
	// racePasses is the most passes in a race. In a pass, every group has one turn. Groups
	// that outbid each other by one step a pass reach the top in raceSteps passes, and
	// twice that is enough to see them start again.
	racePasses = 2 * raceSteps
)

// inflationOf converts a number of steps to m, the amount added to the advice.
func inflationOf(steps int) float64 { return float64(steps*raceStep) / 100 }

// A RaceTurn is one group's turn. It chooses the inflation m that pays it best while the
// other groups keep theirs.
type RaceTurn struct {
	Pass      int       `json:"pass"`      // from 1
	Group     int       `json:"group"`     // whose turn it is: an index into Groups
	Inflation []float64 `json:"inflation"` // each group's m after the turn
	Exposure  float64   `json:"exposure"`  // Group's exposure after the turn
	// Margin is how much less the group's second-best m would have paid it.
	Margin float64 `json:"margin"`

	steps []int // Inflation, in steps
}

// A game holds the state of an arms race. It runs no simulation itself, but calls
// exposures, so a test can supply its own payoffs.
type game struct {
	cost float64
	// exposures returns the exposure that a group would get at each inflation from 0 to
	// raceSteps steps, if the other groups kept the inflation that steps gives them.
	exposures func(group int, steps []int) ([]float64, error)

	steps  []int // by group
	turns  []RaceTurn
	ending string
	// last is the index in turns of the first turn that the outcome is measured on. That
	// is the start of the cycle if there is one, and otherwise the start of the last pass.
	last int
}

// play starts with no group inflating. The groups then take turns until a pass changes
// nothing, the passes begin to repeat, or passLimit is reached. The function before is
// called at the start of each pass.
func (g *game) play(groups, passLimit int, before func(pass int)) error {
	g.steps = make([]int, groups)
	var starts [][]int // every group's inflation at the start of each pass
	for pass := range passLimit {
		before(pass)
		starts = append(starts, slices.Clone(g.steps))
		for group := range groups {
			if err := g.reply(pass+1, group); err != nil {
				return err
			}
		}
		// A pass depends only on the inflation that it starts from. If this pass ended
		// where it started, no group wants to change. If it ended where an earlier pass
		// started, the passes since then will repeat for ever.
		switch again := slices.IndexFunc(starts, func(start []int) bool { return slices.Equal(start, g.steps) }); {
		case again == pass:
			g.ending, g.last = Equilibrium, pass*groups
			return nil
		case again >= 0:
			g.ending, g.last = Cycle, again*groups
			return nil
		}
	}
	g.ending, g.last = PassLimit, (passLimit-1)*groups
	return nil
}

func (g *game) reply(pass, group int) error {
	// If no other group has changed its inflation since this group's last turn, the best
	// reply is the same as it was then, and need not be measured again.
	if previous := len(g.turns) - len(g.steps); previous >= 0 && slices.Equal(g.turns[previous].steps, g.steps) {
		turn := g.turns[previous]
		turn.Pass = pass
		g.turns = append(g.turns, turn)
		return nil
	}
	exposures, err := g.exposures(group, g.steps)
	if err != nil {
		return err
	}
	payoffs := make([]float64, len(exposures))
	for steps, exposure := range exposures {
		payoffs[steps] = exposure - float64(g.cost*inflationOf(steps))
	}
	most := slices.Max(payoffs)
	best := slices.IndexFunc(payoffs, func(payoff float64) bool { return snap(payoff, most) == most })
	next := slices.Max(slices.Delete(payoffs, best, best+1))

	g.steps[group] = best
	turn := RaceTurn{Pass: pass, Group: group, Exposure: exposures[best], Margin: most - snap(next, most), steps: slices.Clone(g.steps)}
	for _, steps := range g.steps {
		turn.Inflation = append(turn.Inflation, inflationOf(steps))
	}
	g.turns = append(g.turns, turn)
	return nil
}
