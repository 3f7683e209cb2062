// Package doubt looks in a slate log or a trained model for signs that results
// on it may not mean what they seem to. Each doubt is a sentence or two that
// can stand beside a result. docs/logs.md gives the methods for logs.
//
// It imports instance, model and numeral.
package doubt

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
)

// OfLog returns the warnings that a log calls for, in time linear in its rows.
// The log must pass Check. Of a production log, only the shown rewards are read.
func OfLog(log *instance.Sequence) []string {
	rounds, single, earning, shown := log.Rounds(), 0, 0, log.DecisionsOf(instance.Shown)
	for t := range rounds {
		rewards := rewardsOf(log, t)
		if len(rewards) == 1 {
			single++
		}
		if log.Partial {
			rewards = rewards[slices.Index(shown[log.Starts[t]:], 1):][:1]
		}
		if slices.ContainsFunc(rewards, func(r float64) bool { return r > 0 }) {
			earning++
		}
	}
	var doubts []string
	decided, pulled := "competitive ratio", "competitive ratio towards 1"
	if log.Partial {
		decided, pulled = "estimate of the reward", "reward towards the logging policy's"
	}
	// If nearly every round earns, the rows are labels, such as one positive
	// among sampled negatives, and a good model does rank the positive first.
	if !log.Partial && 10*earning <= 9*rounds {
		doubts = append(doubts, unshownAsZero(log)...)
	}
	if 3*single > rounds {
		doubts = append(doubts, noChoice(single, rounds, pulled))
	}
	if rounds >= 100 && earning <= 10 {
		doubts = append(doubts, fmt.Sprintf("The rewards above 0 lie in only %s of %s, so a single pick can decide every %s. "+
			"Give a log with more rewards in it.", numeral.Plural(earning, "round"), numeral.Count(rounds), decided))
	}
	return doubts
}

func noChoice(single, rounds int, pulled string) string {
	share := "Every round has"
	if single < rounds {
		percent := min((200*int64(single)+int64(rounds))/(2*int64(rounds)), 99)
		share = fmt.Sprintf("%s of %s rounds (%d%%) have", numeral.Count(single), numeral.Count(rounds), percent)
	}
	return share + " one candidate and so no choice, which pulls every policy's " + pulled + ". " +
		"Give every candidate of each round, not just the one shown, or choose the round's column with --column round=HEADER."
}

func rewardsOf(log *instance.Sequence, t int) []float64 {
	return log.Rewards[log.Starts[t]:log.Starts[t+1]]
}

// A score is a number by which a policy ranks the candidates.
type score struct {
	name string
	of   func(log *instance.Sequence, row int) float64
}

var scores = [...]score{
	{"advice", func(log *instance.Sequence, row int) float64 { return log.Candidates[row].Advice }},
	{"fallback", func(log *instance.Sequence, row int) float64 { return log.Candidates[row].Fallback }},
	{"popularity", func(log *instance.Sequence, row int) float64 { return log.Candidates[row].Popularity }},
}

// span returns the lowest and the highest score in the log.
func (s score) span(log *instance.Sequence) (low, high float64) {
	low, high = s.of(log, 0), s.of(log, 0)
	for row := range log.Candidates {
		if x := s.of(log, row); x < low {
			low = x
		} else if x > high {
			high = x
		}
	}
	return low, high
}
