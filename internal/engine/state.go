package engine

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/read/summary"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A Request is an address, perhaps damaged, and what the user has done since.
type Request struct {
	Link  string `json:"link"`
	Edits []Edit `json:"edits"`
}

// State is what the page needs to show its controls.
type State struct {
	Link   string            `json:"link"`
	Values map[string]string `json:"values"`
	Idle   map[string]string `json:"idle"` // why a parameter has no effect now
	Rule   string            `json:"rule"` // FAIR-LA's score, with the numbers in it
	Preset string            `json:"preset,omitempty"`
	Shape  *study.Shape      `json:"shape,omitempty"`
	Own    *Own              `json:"own,omitempty"`
	// Styles are those of the policies that the link or the data brings.
	Styles []figure.Style `json:"styles,omitempty"`

	Faults  []scenario.Fault `json:"faults,omitempty"`  // in the address
	Notices []string         `json:"notices,omitempty"` // what an edit changed besides
	Refusal *Refusal         `json:"refusal,omitempty"`
	Missing bool             `json:"missing,omitempty"` // the link needs a file from the user
	Error   string           `json:"error,omitempty"`   // why the scenario cannot run
	// WantsRatings asks for Supply, and then for the same request again.
	WantsRatings bool `json:"wants_ratings,omitempty"`
}

// Own describes the user's data that the engine holds.
type Own struct {
	Summary summary.Summary `json:"summary"`
	Link    string          `json:"link"` // where to start on it
	InUse   bool            `json:"in_use"`
}

// Resolve applies a request's edits. It runs nothing, so it answers at once.
func (e *Engine) Resolve(request Request) State {
	var state State
	opened, faults := e.parse(&request)
	link, notices, refusal := e.applyAll(opened, request.Edits, false)
	shape, err := e.shape(link)
	if err != nil {
		link, notices, refusal = e.applyAll(opened, request.Edits, true)
		shape, err = e.shape(link)
	}
	state.Faults, state.Notices, state.Refusal = faults, notices, refusal

	s := link.Scenario
	state.Link, state.Values, state.Idle = link.String(), map[string]string{}, map[string]string{}
	for _, p := range scenario.Parameters() {
		state.Values[p.Key] = s.Get(p.Key)
		if reason := view.IdleOn(s, p, shape.Traits); reason != "" {
			state.Idle[p.Key] = reason
		}
	}
	state.Rule = fmt.Sprintf("%s·advice + %s·fallback − %s·queue",
		strconv.FormatFloat(1-s.Alpha, 'g', 12, 64), s.Get("alpha"), s.Get("lambda"))
	for _, p := range view.Presets() {
		if told, err := e.preset(s, p); err == nil && told.Settings() == s.Settings() {
			state.Preset = p.ID
		}
	}
	if e.own != nil {
		source := e.own.Source()
		state.Own = &Own{e.own.Summary, e.own.Start().Link(), dataset.Matches(s.Source, source)}
	}

	if err != nil {
		state.Missing, state.Error = errors.Is(err, errMissingData), inControlsWords(err.Error())
		state.WantsRatings = errors.Is(err, errWantsRatings)
	} else {
		state.Shape, state.Styles = &shape, e.styles(s)
	}
	return state
}

func (e *Engine) shape(link scenario.Link) (study.Shape, error) {
	if err := e.use(link.Scenario.Source, dataset.Retrains(link)); err != nil {
		return study.Shape{}, err
	}
	return e.lab.Shape(link.Scenario)
}
