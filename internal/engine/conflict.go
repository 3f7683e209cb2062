package engine

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/scenario"
)

// conflict refuses an edit that would turn a scenario that runs into one that cannot,
// so that the view stays. From one that cannot run, any edit may be the way out.
func (e *Engine) conflict(before, after scenario.Link, edit Edit) *Refusal {
	if before.Scenario.Source != after.Scenario.Source {
		return nil
	}
	err := e.whyNot(after)
	if err == nil || e.whyNot(before) != nil {
		return nil
	}
	refusal := &Refusal{Message: inControlsWords(err.Error())}
	if keys := slices.Collect(maps.Keys(edit)); len(keys) == 1 {
		refusal.Key = keys[0]
	}
	return refusal
}

// whyNot says why link cannot run. Ratings that are yet to be fetched are no reason.
func (e *Engine) whyNot(link scenario.Link) error {
	if _, err := e.shape(link); !errors.Is(err, errWantsRatings) {
		return err
	}
	return nil
}

// unlabelled are the keys that errors use, but that no control's label has in it.
var unlabelled = []string{"alpha", "lambda", "sigma", "onset", "horizon", "seeds", "positions", "explore", "cover", "group-count", "max-gap", "race-cost", "at-least", "at-most"}

// inControlsWords rewrites an error, which names settings as links and flags do, for the
// page. What it quotes is the user's own text, and stays.
func inControlsWords(message string) string {
	words, quoted := strings.Split(message, " "), false
	for i, word := range words {
		if key := strings.TrimRight(word, ",:."); !quoted && slices.Contains(unlabelled, key) {
			p, _ := scenario.Lookup(key)
			words[i] = "“" + p.Label + "”" + word[len(key):]
		}
		quoted = quoted != ((strings.Count(word, `"`)-strings.Count(word, `\"`))%2 == 1)
	}
	return strings.Join(words, " ")
}
