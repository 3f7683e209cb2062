package engine

import (
	"fmt"
	"maps"
	"slices"

	"github.com/slatewise/slatewise/sim/scenario"
)

// An Edit is one thing that the user did: new values by parameter key. Four more
// keys are commands: "move" with a link on other data, "preset" with a preset's id,
// "pin" with current, swap or none, and "reset" with any value. The key "tab", beside
// a view, says that the user chose that view, where an embed's author did not.
type Edit map[string]string

// A Refusal is an edit that was not made.
type Refusal struct {
	Key     string   `json:"key"`
	Message string   `json:"message"`
	Mistake *Mistake `json:"mistake,omitempty"` // in a rule
}

// applyAll makes the edits in turn. A careful pass also refuses those that conflict
// with other settings, which may take a sequence's drawing for each.
func (e *Engine) applyAll(link scenario.Link, edits []Edit, careful bool) (_ scenario.Link, notices []string, standing *Refusal) {
	for _, edit := range edits {
		// A mistake in the rule stands until the rule is edited again.
		if _, ok := edit[ruleKey]; ok || standing == nil || standing.Key != ruleKey {
			standing = nil
		}
		edited, more, refusal := e.apply(link, edit)
		if refusal == nil && careful {
			refusal = e.conflict(link, edited, edit)
		}
		if refusal != nil {
			standing = refusal
		} else {
			link, notices = edited, append(notices, more...)
		}
	}
	return link, notices, standing
}

// apply makes all of an edit or none of it.
func (e *Engine) apply(link scenario.Link, edit Edit) (_ scenario.Link, notices []string, _ *Refusal) {
	arrives := edit["preset"] != "" || edit["tab"] != "" && edit["view"] != link.Scenario.View
	for _, key := range slices.Sorted(maps.Keys(edit)) {
		var err error
		switch value := edit[key]; key {
		case "pin":
			link = pin(link, value)
		case "preset":
			link, notices, err = e.choosePreset(link, value)
		case "move":
			link, notices = e.moveTo(link, value)
		case "tab":
		case "reset":
			link = e.reset(link.Scenario)
		default:
			err = link.Scenario.Set(key, value)
		}
		if err != nil {
			return link, nil, refuse(key, edit[key], err)
		}
	}
	s := &link.Scenario
	if edit["groups"] != "" || edit["group-count"] != "" {
		notices = append(notices, e.dropLostNames(s)...)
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
	// Without the fit, exploring logs single picks, as it does for links of earlier releases.
	if (edit["explore"] != "" || edit["positions"] != "") && edit["baseline"] == "" && s.Explore > 0 && s.Positions > 1 {
		s.Baseline = scenario.Fitted
	}
	// Round 1 has empty queues, so it is the worst at showing what they do.
	if arrives && s.View == "replay" && s.Round == 1 {
		if _, err := e.shape(link); err == nil { // Resolve reports the error
			s.Round = e.viewer.OpeningRound(*s)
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

// groups returns the names of s's groups, or nil if it has none.
func (e *Engine) groups(s scenario.Scenario) []string {
	s.Favoured, s.Target, s.AtLeast, s.AtMost, s.Fairness = "", s.Source.Default().Target, "", "", ""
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
	anyTarget := slices.Repeat([]float64{1 / float64(len(groups))}, len(groups))
	if _, err := (scenario.Scenario{AtLeast: s.AtLeast}).Bands(groups, anyTarget); err != nil {
		notices, s.AtLeast = append(notices, fmt.Sprintf("The floors %q do not fit the new groups, so they were taken away.", s.AtLeast)), ""
	}
	if _, err := (scenario.Scenario{AtMost: s.AtMost}).Bands(groups, anyTarget); err != nil {
		notices, s.AtMost = append(notices, fmt.Sprintf("The caps %q do not fit the new groups, so they were taken away.", s.AtMost)), ""
	}
	return notices
}
