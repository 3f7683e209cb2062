package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/rule"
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
	if from.View != "data" && from.View != "paper" { // no setting shows in those
		s.View = from.View
	}
	return scenario.Link{Scenario: s}
}

// moveTo returns the link to other data, with the user's rule. It names what cannot
// come along: the other settings may not suit that data, and a pin shares its data.
func (e *Engine) moveTo(from scenario.Link, text string) (to scenario.Link, notices []string) {
	to, _ = scenario.Parse(text) // Go wrote it
	to.Scenario.Rule = cmp.Or(to.Scenario.Rule, from.Scenario.Rule)
	if to.Scenario.Source == from.Scenario.Source {
		to.Pinned = from.Pinned
	}
	var lost []string
	usual := from.Scenario.Default()
	for _, p := range scenario.Parameters() {
		if value := from.Scenario.Get(p.Key); p.Role == scenario.Setting && value != usual.Get(p.Key) && value != to.Scenario.Get(p.Key) {
			lost = append(lost, "“"+p.Label+"”")
		}
	}
	if from.Scenario.Example != "" { // its settings came with it
		lost = nil
	}
	if from.Pinned != nil && to.Pinned == nil {
		lost = append(lost, "the pinned scenario")
	}
	return to, e.setAside(from, lost)
}

// setAside tells the user what an edit has dropped from a link, if anything.
func (e *Engine) setAside(from scenario.Link, lost []string) (notices []string) {
	if lost == nil {
		return nil
	}
	notice := "Set aside: " + strings.Join(lost, ", ") + ". Your browser's Back button returns to what you had"
	if source := from.Scenario.Source; source.IsOwn() && !e.holds(source) {
		notice += ", once you give " + cmp.Or(source.Ratings, source.Slates, "its data") + " again"
	}
	return []string{notice + "."}
}

// holds reports whether source is the user's data, and is here.
func (e *Engine) holds(source scenario.Source) bool {
	return e.own != nil && dataset.Matches(source, e.own.Source())
}

// choosePreset returns link under the preset id, or says why that cannot run on the
// user's data.
func (e *Engine) choosePreset(from scenario.Link, id string) (to scenario.Link, notices []string, err error) {
	presets := view.Presets()
	at := slices.IndexFunc(presets, func(p view.Preset) bool { return p.ID == id })
	if at < 0 {
		return from, nil, fmt.Errorf("there is no preset %q", id)
	}
	to, label := from, presets[at].Label
	if to.Scenario, err = e.preset(from.Scenario, presets[at]); err == nil && e.holds(to.Scenario.Source) {
		err = e.suitsOwn(to.Scenario)
	}
	if errors.Is(err, errProductionAlready) {
		return from, nil, fmt.Errorf("“%s” %w", label, err)
	} else if err != nil {
		return from, nil, fmt.Errorf("“%s” cannot run on your data: %w", label, err)
	}
	var lost []string
	if ownRule(from.Scenario) != "" && to.Scenario.Rule == "" {
		lost = append(lost, "your rule, which would hide what this preset is about")
	}
	if to.Scenario.Source != from.Scenario.Source && from.Pinned != nil {
		to.Pinned, lost = nil, append(lost, "the pinned scenario")
	}
	return to, e.setAside(from, lost), nil
}

var errProductionAlready = errors.New("hides rewards to show what such a log is like. Yours is a real one, and the Frontier tab has its results")

// suitsOwn says why a preset's scenario cannot run on the user's data, if it cannot.
func (e *Engine) suitsOwn(s scenario.Scenario) error {
	// The lab's own errors would tell the user to undo a setting that they never made.
	switch log := e.own.Data.Log; {
	case log == nil || !log.Partial:
	case s.Explore > 0:
		return errProductionAlready
	case s.Stocked() || s.Advice == "perfect" || slices.Contains(s.ExtraPolicies(), study.AdaptiveLA):
		return errors.New("it needs every candidate's reward, and yours is a production log, which knows only the shown ones'")
	}
	_, err := e.shape(scenario.Link{Scenario: s})
	return err
}

// ownRule returns the scenario's rule, unless it is the one that a preset supplies.
func ownRule(s scenario.Scenario) string {
	if s.Rule == rule.Examples()[0].Formula {
		return ""
	}
	return s.Rule
}

// preset lays p over the defaults. The user's data stays, with the settings
// that fit it, and so does a rule that they wrote if p can show it. A log keeps its own
// slates and length.
func (e *Engine) preset(from scenario.Scenario, p view.Preset) (scenario.Scenario, error) {
	s := scenario.Default()
	if from.IsOwn() {
		s = from.Default()
		s.Groups, s.GroupCount, s.Slate, s.Shuffle = from.Groups, from.GroupCount, from.Slate, from.Shuffle
	}
	if from.IsLog() && e.holds(from.Source) {
		start := e.own.Start()
		if s.Positions, s.Baseline, s.AtLeast = start.Positions, start.Baseline, start.AtLeast; s.Positions > 1 {
			s.Attention = from.Attention
		}
	}
	s.View = p.View
	for key, value := range p.Set {
		if parameter, _ := scenario.Lookup(key); s.IsLog() && (parameter.RatingsOnly || key == "horizon") {
			continue
		}
		if err := s.Set(key, value); err != nil {
			return from, err
		}
	}
	if p.ShowsRule() {
		s.Rule = cmp.Or(ownRule(from), s.Rule)
	}
	return s, nil
}
