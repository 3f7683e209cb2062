package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
)

// An Edit is one thing that the user did: new values by parameter key. Two more
// keys are commands: "preset" with a preset's id, and "pin" with current, swap
// or none.
type Edit map[string]string

// A Refusal is an edit that was not made.
type Refusal struct {
	Key     string   `json:"key"`
	Message string   `json:"message"`
	Mistake *Mistake `json:"mistake,omitempty"` // in a rule
}

// apply makes all of an edit or none of it.
func (e *Engine) apply(link scenario.Link, edit Edit) (_ scenario.Link, notices []string, _ *Refusal) {
	for _, key := range slices.Sorted(maps.Keys(edit)) {
		var err error
		switch value := edit[key]; key {
		case "pin":
			link = pin(link, value)
		case "preset":
			link, err = tell(link, value)
		default:
			err = link.Scenario.Set(key, value)
		}
		if err != nil {
			return link, nil, refuse(key, edit[key], err)
		}
	}
	s := &link.Scenario
	if edit["groups"] != "" || edit["group-count"] != "" {
		notices = e.dropLostNames(s)
	}
	if edit["target"] != "" || edit["favoured"] != "" {
		if groups := e.groups(*s); groups != nil {
			if _, err := s.Shares(groups); err != nil && edit["target"] != "" {
				return link, nil, &Refusal{Key: "target", Message: err.Error()}
			}
			if _, err := s.FavouredGroup(groups, 0); err != nil && edit["favoured"] != "" {
				return link, nil, &Refusal{Key: "favoured", Message: err.Error()}
			}
		}
	}
	return link, notices, nil
}

func pin(link scenario.Link, command string) scenario.Link {
	current := link.Scenario.Settings()
	switch {
	case command == "current":
		link.Pinned = &current
	case command == "swap" && link.Pinned != nil:
		for _, p := range scenario.Parameters() {
			if p.Role == scenario.Setting {
				_ = link.Scenario.Set(p.Key, link.Pinned.Get(p.Key)) // valid there, and both have one source
			}
		}
		link.Pinned = &current
	default:
		link.Pinned = nil
	}
	return link
}

func tell(link scenario.Link, id string) (scenario.Link, error) {
	for _, p := range view.Presets() {
		if p.ID == id {
			told, err := preset(link.Scenario, p)
			if told.Source != link.Scenario.Source {
				link.Pinned = nil
			}
			link.Scenario = told
			return link, err
		}
	}
	return link, fmt.Errorf("there is no preset %q", id)
}

// preset lays p over the defaults. The user's data stays, with the settings
// that fit it. So does a rule that they wrote, and the view, unless no setting shows in it.
func preset(from scenario.Scenario, p view.Preset) (scenario.Scenario, error) {
	s := scenario.Default()
	if from.IsOwn() {
		s = from.Default()
		s.Groups, s.GroupCount, s.Slate, s.Shuffle = from.Groups, from.GroupCount, from.Slate, from.Shuffle
	}
	if from.View != "data" && from.View != "paper" {
		s.View = from.View
	}
	for key, value := range p.Set {
		if err := s.Set(key, value); err != nil {
			return from, err
		}
	}
	s.Rule = cmp.Or(from.Rule, s.Rule)
	return s, nil
}

// groups returns the names of s's groups, or nil if it has none.
func (e *Engine) groups(s scenario.Scenario) []string {
	s.Favoured, s.Target = "", s.Source.Default().Target
	shape, _ := e.shape(scenario.Link{Scenario: s}) // Resolve reports the error
	return shape.Groups
}

// dropLostNames resets what names a group that a new grouping does not have.
func (e *Engine) dropLostNames(s *scenario.Scenario) (notices []string) {
	groups := e.groups(*s)
	if groups == nil {
		return nil
	}
	if _, err := s.FavouredGroup(groups, 0); err != nil {
		notices = append(notices, fmt.Sprintf("%q is no longer a group, so the largest group is favoured.", s.Favoured))
		s.Favoured = ""
	}
	if _, err := s.Shares(groups); err != nil {
		notices = append(notices, fmt.Sprintf("The target %q names a group that is gone, so it went back to pool.", s.Target))
		s.Target = s.Source.Default().Target
	}
	return notices
}
