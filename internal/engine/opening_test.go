package engine_test

import (
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/engine"
)

func TestATabOrAPresetOpensReplayWhereTheQueuesDecide(t *testing.T) {
	e := engine.New(nil)
	for _, c := range []struct {
		link string
		edit engine.Edit
		says string
	}{
		{"v=1&horizon=200", engine.Edit{"view": "replay", "tab": "replay"}, "FAIR-LA passed over"},
		{"v=1&rule=advice", engine.Edit{"preset": "stock"}, "PRICED-LA passed over"},
		{"v=1", engine.Edit{"preset": "list"}, " from 1st to "},
		{"v=1", engine.Edit{"preset": "stock"}, "PRICED-LA passed over"},
	} {
		state := e.Resolve(engine.Request{Link: c.link, Edits: []engine.Edit{c.edit}})
		if !strings.Contains(render(t, e, state.Link)[0], c.says) {
			t.Errorf("%v opened %s, which does not say %q", c.edit, state.Link, c.says)
		}
	}
}

func TestOtherWaysIntoReplayKeepTheirRound(t *testing.T) {
	e, tab := engine.New(nil), engine.Edit{"view": "replay", "tab": "replay"}
	for name, c := range map[string]struct {
		link  string
		edit  engine.Edit
		round string
	}{
		"a link":                    {small + "&view=replay", engine.Edit{}, "1"},
		"an embed's view":           {small, engine.Edit{"view": "replay"}, "1"},
		"the tab that is open":      {small + "&view=replay", tab, "1"},
		"a round chosen before":     {small + "&round=7", tab, "7"},
		"no pressure":               {small + "&lambda=0", tab, "1"},
		"a scenario that is faulty": {small + "&positions=13", tab, "1"},
		"a preset's own round":      {small, engine.Edit{"preset": "sours"}, "950"},
	} {
		state := e.Resolve(engine.Request{Link: c.link, Edits: []engine.Edit{c.edit}})
		if state.Values["round"] != c.round || state.Values["view"] != "replay" || state.Refusal != nil {
			t.Errorf("%s gave %s and %v, want round %s", name, state.Link, state.Refusal, c.round)
		}
	}
}
