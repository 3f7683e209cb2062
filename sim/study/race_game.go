package study

import "slices"

// The endings of an arms race.
const (
	Equilibrium = "equilibrium" // no group gains by any other m
	Cycle       = "cycle"       // the best replies come round again, and never settle
	PassLimit   = "limit"       // they had neither settled nor come round when the passes ran out
)

const (
	// A group inflates by a whole number of steps, each of raceStep hundredths.
	raceStep, raceSteps = 5, 10
	// racePasses leaves room for groups to outbid each other by one step a pass, all
	// the way up, and then to start again.
	racePasses = 2 * raceSteps
)

// inflationOf returns the m of so many steps.
func inflationOf(steps int) float64 { return float64(steps*raceStep) / 100 }

// A RaceTurn is one group's best reply to the others.
type RaceTurn struct {
	Pass      int       `json:"pass"`      // from 1
	Group     int       `json:"group"`     // whose turn it is: an index into Groups
	Inflation []float64 `json:"inflation"` // each group's m after it
	Exposure  float64   `json:"exposure"`  // that group's, after it
	// Margin is what the group would lose by its next best m.
	Margin float64 `json:"margin"`

	steps []int // Inflation, in steps
}

// A game is an arms race under way. It knows of the simulation only what exposures
// tells it.
type game struct {
	cost float64
	// exposures returns a group's exposure at each number of steps, from 0 to
	// raceSteps, while the others keep theirs.
	exposures func(group int, steps []int) ([]float64, error)

	steps  []int // by group
	turns  []RaceTurn
	ending string
	// last is where in turns the ending begins: the cycle, or else the last pass.
	last int
}

// play gives the groups their turns, from honesty, until the game has an ending. It
// calls before ahead of each pass.
func (g *game) play(groups, passLimit int, before func(pass int)) error {
	g.steps = make([]int, groups)
	var starts [][]int // what each pass began with
	for pass := range passLimit {
		before(pass)
		starts = append(starts, slices.Clone(g.steps))
		for group := range groups {
			if err := g.reply(pass+1, group); err != nil {
				return err
			}
		}
		// The groups' inflation at the start of a pass decides all that follows. So if it
		// is what an earlier pass began with, the passes since then will repeat for ever.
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
	// If no other group has moved since this one's last turn, neither has its reply.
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
