package study

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/runner"
)

// leaders makes the race faster when there is one pick a round and no limit on stock. Only
// a group's best candidate in a slate can be picked, and which candidate that is depends
// only on α and on the group's own inflation. So those candidates are found once for each
// α, and are reused for every turn and every λ.
type leaders struct {
	starts  []int // round t's entries are starts[t]:starts[t+1]
	entries []leader
	// closest is the smallest margin by which a leader beats a candidate of its own group
	// that is listed before it.
	closest float64
}

// A leader is a group's best candidate in one round, at each of the group's possible
// inflations. Among equals it is the one listed first.
type leader struct {
	score [raceSteps + 1]float64
	row   [raceSteps + 1]int32
	group int32
}

// newLeaders finds the leaders of a trial. It inflates the trial's advice to do so, and
// puts it back before it returns.
func newLeaders(t *runner.Trial) *leaders {
	defer t.Restress(t.Stress)
	s, groups := t.Sequence, len(t.Settings.Target)
	l := &leaders{starts: make([]int, 1, s.Rounds()+1), closest: math.Inf(1)}
	entryOf, latest := make([]int32, len(s.Candidates)), make([]int, groups) // latest is one past a group's last entry
	count := 0
	for round := range s.Rounds() {
		for row := s.Starts[round]; row < s.Starts[round+1]; row++ {
			g := s.Candidates[row].Group
			if latest[g] <= l.starts[round] {
				count++
				latest[g] = count
			}
			entryOf[row] = int32(latest[g] - 1)
		}
		l.starts = append(l.starts, count)
	}
	l.entries = slices.Repeat([]leader{{score: [raceSteps + 1]float64(slices.Repeat([]float64{-1}, raceSteps+1))}}, count)
	for steps := range raceSteps + 1 {
		inflate(t, slices.Repeat([]int{steps}, groups))
		for row := range t.Sequence.Candidates {
			c, e := &t.Sequence.Candidates[row], &l.entries[entryOf[row]]
			if score := c.Robust(t.Settings.Alpha); score > e.score[steps] {
				if lead := score - e.score[steps]; lead < l.closest {
					l.closest = lead
				}
				e.score[steps], e.row[steps], e.group = score, int32(row), int32(c.Group)
			}
		}
	}
	return l
}

// exact reports whether the leaders give exactly FAIR-LA's picks at this λ. They may not
// if a leader's margin is tiny: subtracting the penalty can round two scores to the same
// number, and the candidate listed first then wins.
func (l *leaders) exact(lambda float64) bool {
	return l.closest > (2+float64(lambda*float64(len(l.starts))))*0x1p-50
}

// exposures returns the same result as task.Measure, but looks only at the leaders.
func (l *leaders) exposures(task replyTask, lambda float64, edges []alloc.Band) []float64 {
	rounds := len(l.starts) - 1
	served := make([][raceSteps + 1]float64, len(edges)) // by group, then by the steps of the group that replies
	for round := range rounds {
		var best [raceSteps + 1]float64
		var rows, winners [raceSteps + 1]int32
		for i := l.starts[round]; i < l.starts[round+1]; i++ {
			e, first := &l.entries[i], i == l.starts[round]
			counts, band := &served[e.group], edges[e.group]
			replies, steps := int(e.group) == task.Group, task.Steps[e.group]
			for own := range best {
				if replies {
					steps = own
				}
				score := e.score[steps] - float64(lambda*band.Queue(counts[own], float64(round)))
				if first || score > best[own] || score == best[own] && e.row[steps] < rows[own] {
					best[own], rows[own], winners[own] = score, e.row[steps], e.group
				}
			}
		}
		for own, group := range &winners {
			served[group][own]++
		}
	}
	exposures := served[task.Group][:]
	for own := range exposures {
		exposures[own] /= float64(rounds)
	}
	return exposures
}
