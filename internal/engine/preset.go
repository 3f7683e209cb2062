package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// reset returns the link to start afresh from, with no rule and no pin, as either may
// be what failed. The user's data stays.
func (e *Engine) reset(from scenario.Scenario) scenario.Link {
	s := scenario.Default()
	if e.holds(from.Source) {
		s = e.own.Start()
	}
	s.View = viewAfterPreset(from)
	return scenario.Link{Scenario: s}
}

// holds reports whether source is the user's data, and is here.
func (e *Engine) holds(source scenario.Source) bool {
	return e.own != nil && dataset.Matches(source, e.own.Source())
}

// choosePreset returns link under the preset id, or says why that cannot run on the
// user's data.
func (e *Engine) choosePreset(link scenario.Link, id string) (scenario.Link, error) {
	presets := view.Presets()
	at := slices.IndexFunc(presets, func(p view.Preset) bool { return p.ID == id })
	if at < 0 {
		return link, fmt.Errorf("there is no preset %q", id)
	}
	s, err := preset(link.Scenario, presets[at])
	if err == nil && e.holds(s.Source) {
		err = e.suitsOwn(s)
	}
	if err != nil {
		return link, fmt.Errorf("“%s” cannot run on your data: %w", presets[at].Label, err)
	}
	if s.Source != link.Scenario.Source {
		link.Pinned = nil
	}
	link.Scenario = s
	return link, nil
}

// suitsOwn says why a preset's scenario cannot run on the user's data, if it cannot.
func (e *Engine) suitsOwn(s scenario.Scenario) error {
	// The lab's own errors would tell the user to undo a setting that they never made.
	needsRewards := s.Stocked() || s.Explore > 0 || s.Advice == "perfect" || slices.Contains(s.ExtraPolicies(), study.AdaptiveLA)
	if log := e.own.Data.Log; log != nil && log.Partial && needsRewards {
		return errors.New("it needs every candidate's reward, and yours is a production log, which knows only the shown ones'")
	}
	_, err := e.shape(scenario.Link{Scenario: s})
	return err
}

// preset lays p over the defaults. The user's data stays, with the settings
// that fit it, and so does a rule that they wrote. A log keeps its own slates and length.
func preset(from scenario.Scenario, p view.Preset) (scenario.Scenario, error) {
	s := scenario.Default()
	if from.IsOwn() {
		s = from.Default()
		s.Groups, s.GroupCount, s.Slate, s.Shuffle = from.Groups, from.GroupCount, from.Slate, from.Shuffle
	}
	s.View = viewAfterPreset(from)
	for key, value := range p.Set {
		if parameter, _ := scenario.Lookup(key); s.IsLog() && (parameter.RatingsOnly || key == "horizon") {
			continue
		}
		if err := s.Set(key, value); err != nil {
			return from, err
		}
	}
	s.Rule = cmp.Or(from.Rule, s.Rule)
	return s, nil
}

// viewAfterPreset returns from's view, unless no setting shows in it.
func viewAfterPreset(from scenario.Scenario) string {
	if from.View == "data" || from.View == "paper" {
		return from.Default().View
	}
	return from.View
}
