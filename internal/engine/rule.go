package engine

import (
	"errors"
	"slices"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/sim/rule"
	"github.com/slatewise/slatewise/sim/scenario"
)

// ruleKey is the parameter that holds the user's formula.
const ruleKey = "rule"

// A Mistake is a refused formula, cut where the editor should point.
type Mistake struct {
	Before string `json:"before"`
	At     string `json:"at"` // empty if something is missing there
	After  string `json:"after"`
	// Suggestion is what most likely belongs in the place of At.
	Suggestion string `json:"suggestion,omitempty"`
}

// refuse explains why the parameter key could not take value.
func refuse(key, value string, err error) *Refusal {
	refusal := &Refusal{Key: key, Message: err.Error()}
	if key != ruleKey {
		refusal.Message = inControlsWords(refusal.Message)
		return refusal
	}
	_, err = rule.Parse(value)
	if e, ok := errors.AsType[*rule.Error](err); ok {
		const most = 60 // characters of a mistake, which may be all the rest of a long paste
		at := []rune(value[e.Start:e.End])
		if len(at) > most {
			at = append(at[:most], '…')
		}
		refusal.Message, refusal.Mistake = e.Reason, &Mistake{value[:e.Start], string(at), value[e.End:], e.Suggestion}
	}
	return refusal
}

// styles returns the look of each policy that s may show and that is not in the page
// from the start.
func (e *Engine) styles(s scenario.Scenario) (styles []figure.Style) {
	s.Explore = 1 // a sweep over it shows the logging policy even where it is 0
	builtIn := figure.Policies()
	for _, id := range e.lab.Shown(s) {
		if style := figure.Policy(id); !slices.Contains(builtIn, style) {
			styles = append(styles, style)
		}
	}
	return styles
}
