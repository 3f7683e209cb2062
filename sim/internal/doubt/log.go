// Package doubt looks in a slate log or a trained model for signs that results
// on it may not mean what they seem to. Each doubt is a sentence or two that
// can stand beside a result. docs/logs.md gives the methods for logs.
//
// It imports baseline, instance, model and numeral.
package doubt

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/baseline"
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
		for i, reward := range rewards {
			if reward > 0 && (!log.Partial || shown != nil && shown[log.Starts[t]+i] > 0) {
				earning++
				break
			}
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
	if rounds >= 100 && earning <= 10 && log.Optimum() > 0 {
		doubts = append(doubts, fmt.Sprintf("The rewards above 0 lie in only %s of %s, so a single pick can decide every %s. "+
			"Give a log with more rewards in it.", numeral.Plural(earning, "round"), numeral.Count(rounds), decided))
	}
	return doubts
}

// OfScale returns the warning, if any, for a production log whose advice is taken as it
// stands for a guess at the rewards.
func OfScale(log *instance.Sequence) []string {
	advice, reward, off := baseline.OffScale(log)
	if !off {
		return nil
	}
	return []string{fmt.Sprintf("The advice is off the scale of the rewards: what was shown has a mean advice of %.2g, and a mean reward of %.2g. "+
		"Estimates that start from such advice are noisy, and may be negative or far too high. Set baseline to fitted (--baseline fitted).", advice, reward)}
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
