package engine_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/internal/synthetic"
	"github.com/slatewise/slatewise/internal/view"
)

// writeProduction writes a production log of two candidates a round.
func writeProduction(w io.Writer, rows int) error {
	text := "round,item,group,advice,reward,shown,propensity\n"
	for round := range rows / 2 {
		text += fmt.Sprintf("%d,a,A,0.%d,1,1,0.5\n%[1]d,b,B,0.5,,0,\n", round, round%10)
	}
	_, err := io.WriteString(w, text)
	return err
}

func TestAPresetRunsOnALogOrSaysWhyNot(t *testing.T) {
	const rewards = "needs every candidate's reward"
	for _, c := range []struct {
		write   func(io.Writer, int) error
		refused map[string]string
	}{
		{synthetic.Log, map[string]string{"audience": "has no users"}},
		{writeProduction, map[string]string{"audience": "has no users", "sours": rewards, "perfect": rewards, "production": "Yours is a real one", "stock": rewards}},
	} {
		e := engine.New(nil)
		start, packed := load(t, "log.csv", c.write, 240)
		hold(t, packed, e)
		for _, p := range view.Presets() {
			got := e.Resolve(engine.Request{Link: start, Edits: []engine.Edit{{"preset": p.ID}}})
			switch why := c.refused[p.ID]; {
			case got.Error != "":
				t.Errorf("%s fails with %q", p.ID, got.Error)
			case why == "" && (got.Refusal != nil || got.Preset != p.ID):
				t.Errorf("%s gave the preset %q and the refusal %+v", p.ID, got.Preset, got.Refusal)
			case why != "" && (got.Link != start || got.Refusal == nil || !strings.Contains(got.Refusal.Message, why) || !strings.Contains(got.Refusal.Message, p.Label)):
				t.Errorf("%s gave %s and the refusal %+v", p.ID, got.Link, got.Refusal)
			}
		}
	}
}

func TestAResetLeavesOnlyTheDataAndTheView(t *testing.T) {
	reset := engine.Edit{"reset": "all"}
	if got := resolve("v=1&rule=sqrt(0-1)&slate=4&pin.stock=1&pin.positions=2&view=replay", reset); got.Link != "v=1&view=replay" {
		t.Errorf("got %s", got.Link)
	}
	e := engine.New(nil)
	start, packed := load(t, "ratings.dat", synthetic.Ratings, 5000)
	hold(t, packed, e)
	if got := e.Resolve(engine.Request{Link: start, Edits: []engine.Edit{{"slate": "50", "rule": "0/0"}, reset}}); got.Link != start || got.Error != "" {
		t.Errorf("got %s and the error %q, want %s", got.Link, got.Error, start)
	}
}

func TestMovingToOtherDataKeepsTheRuleAndNamesTheRest(t *testing.T) {
	e := engine.New(nil)
	start, packed := load(t, "log.csv", synthetic.Log, 240)
	hold(t, packed, e)
	const back = " Your browser's Back button returns to what you had"
	for from, want := range map[string]string{
		"v=1&rule=advice":                     "",
		"v=1&rule=advice&alpha=1&pin.sigma=0": "Set aside: “Caution”, the pinned scenario." + back + ".",
		"v=1&rule=advice&slates=old.csv&fingerprint=0123456789abcdef&pin=default": "Set aside: the pinned scenario." + back + ", once you give old.csv again.",
	} {
		got := e.Resolve(engine.Request{Link: from, Edits: []engine.Edit{{"move": start, "view": "data"}}})
		if !got.Own.InUse || got.Values["rule"] != "advice" || got.Values["alpha"] != "0.3" || got.Values["view"] != "data" ||
			strings.Contains(got.Link, "pin") || strings.Join(got.Notices, " ") != want {
			t.Errorf("%s gave %s and %q", from, got.Link, got.Notices)
		}
	}
}
