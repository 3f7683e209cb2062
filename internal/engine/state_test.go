package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/internal/view"
)

func resolve(link string, edits ...engine.Edit) engine.State {
	return engine.New(nil).Resolve(engine.Request{Link: link, Edits: edits})
}

func TestAnEmptyAddressIsTheDefault(t *testing.T) {
	got := resolve("")
	if got.Link != "v=1" || got.Values["alpha"] != "0.3" || got.Preset != "biased" || got.Error != "" || got.Faults != nil || got.Own != nil {
		t.Errorf("got %+v", got)
	}
	if got.Rule != "0.7·advice + 0.3·fallback − 0.002·queue" || got.Shape.Candidates != 2000*12 {
		t.Errorf("the rule is %q and the shape %+v", got.Rule, got.Shape)
	}
	if got.Idle["shift"] == "" || got.Idle["bias"] != "" {
		t.Errorf("under bias, the idle settings are %v", got.Idle)
	}
}

func TestEditsApplyInOrder(t *testing.T) {
	got := resolve("v=1&sigma=0.2", engine.Edit{"alpha": "0.1", "regime": "shift"}, engine.Edit{"alpha": "0.9"})
	if got.Link != "v=1&n=4&regime=shift&alpha=0.9&sigma=0.2&view=frontier" || got.Preset != "" || got.Refusal != nil {
		t.Errorf("got %+v", got)
	}
	if !strings.HasPrefix(got.Rule, "0.1·advice") { // 1 − 0.9 is 0.09999999999999998
		t.Errorf("the rule is %q", got.Rule)
	}
}

func TestARefusedEditChangesNothing(t *testing.T) {
	for _, c := range []struct{ key, value, says string }{
		{"sigma", "2", "from 0 to 1"}, {"lambda", "lots", "lots"}, {"colour", "red", "not a parameter"}, {"preset", "lost", "no preset"},
		{"favoured", "Opera", "Opera"}, {"target", "Opera=1", "Opera"},
	} {
		bad := engine.Edit{"alpha": "0.5", c.key: c.value}
		if got := resolve("v=1", bad); got.Link != "v=1" || got.Refusal == nil || got.Refusal.Key != c.key || !strings.Contains(got.Refusal.Message, c.says) {
			t.Errorf("%v gave %s and %+v", bad, got.Link, got.Refusal)
		}
		if got := resolve("v=1", bad, engine.Edit{"seed": "2"}); got.Refusal != nil || got.Link != "v=1&n=2&seed=2&view=frontier" {
			t.Errorf("an edit after %v gave %s and %+v", bad, got.Link, got.Refusal)
		}
	}
}

func TestAConflictIsRefusedBesideItsControlInTheControlsWords(t *testing.T) {
	for _, c := range []struct{ link, key, value, says string }{
		{"v=1&positions=5&pin.alpha=1", "stock", "2", "but “Length of the list” is 5: set “Length of the list” to 1"},
		{"v=1&stock=2", "positions", "5", "“Length of the list” is 5"},
		{"v=1&positions=5", "slate", "4", "“Length of the list” is 5"},
		{"v=1&stock=2", "explore", "0.2", "production log"},
		{"v=1&slate=3", "cover", "true", "“Every group in every slate” needs a place"},
		{"v=1&seeds=200", "horizon", "1000000", "“Rounds” × slate × “Sequences”"},
		{"v=1", "stock", "column", "no stock column"},
		{"v=1", "alpha", "a horizon b", `“Caution” must be a number from 0 to 1, got "a horizon b"`},
	} {
		got := resolve(c.link, engine.Edit{"seed": "2"}, engine.Edit{c.key: c.value})
		if got.Link != resolve(c.link+"&seed=2").Link || got.Error != "" || got.Refusal == nil || got.Refusal.Key != c.key || !strings.Contains(got.Refusal.Message, c.says) {
			t.Errorf("%+v gave %s, the error %q and the refusal %+v", c, got.Link, got.Error, got.Refusal)
		}
	}
	// A link that cannot run takes any edit, as it may need several to be mended.
	if got := resolve("v=1&positions=13&stock=2", engine.Edit{"slate": "20"}); got.Refusal != nil || got.Values["slate"] != "20" || got.Error == "" {
		t.Errorf("got %+v", got)
	}
}

func TestEachPresetReplacesTheSettingsAndIsRecognised(t *testing.T) {
	for _, p := range view.Presets() {
		got := resolve("v=1&seed=9&view=paper", engine.Edit{"preset": p.ID})
		if got.Preset != p.ID || got.Values["seed"] != "1" || got.Values["view"] != p.View || got.Error != "" {
			t.Errorf("%s gave %+v", p.ID, got)
		}
		for key, want := range p.Set {
			if got.Values[key] != want {
				t.Errorf("%s set %s to %q, want %q", p.ID, key, got.Values[key], want)
			}
		}
	}
	if got := resolve("v=1&example=corollary4&pin=default", engine.Edit{"preset": "biased"}); got.Link != "v=1" {
		t.Errorf("a preset kept the example or its pin: %s", got.Link)
	}
}

func TestPinning(t *testing.T) {
	link := "v=1&alpha=0.5&view=noise"
	for _, step := range []struct {
		edit engine.Edit
		want string
	}{
		{engine.Edit{"pin": "swap"}, "v=1&n=2&alpha=0.5&view=noise"},
		{engine.Edit{"pin": "current"}, "v=1&n=3&alpha=0.5&pin.alpha=0.5&view=noise"},
		{engine.Edit{"alpha": "0.3", "sigma": "0.4"}, "v=1&n=3&sigma=0.4&pin.alpha=0.5&view=noise"},
		{engine.Edit{"pin": "swap"}, "v=1&n=3&alpha=0.5&pin.sigma=0.4&view=noise"},
		{engine.Edit{"preset": "biased"}, "v=1&n=2&pin.sigma=0.4&view=frontier"},
		{engine.Edit{"pin": "none"}, "v=1"},
	} {
		if link = resolve(link, step.edit).Link; link != step.want {
			t.Fatalf("%v gave %s, want %s", step.edit, link, step.want)
		}
	}
}

func TestADamagedLinkKeepsWhatItCanAndSaysSo(t *testing.T) {
	for link, repaired := range map[string]bool{
		"https://example.org/#v=1&amp;alpha=0.5": true,
		"v%3D1%26alpha%3D0.5":                    true,
		"v=1&alpha=0.5&sigma=7":                  false,
		"v=1&alpha=0.5&colour=red":               false,
		"v=1&n=3&alpha=0.5&sigma=0.2":            false,
	} {
		got := resolve(link)
		if got.Link != "v=1&n=2&alpha=0.5&view=frontier" || len(got.Faults) == 0 || got.Faults[0].Repaired != repaired || got.Shape == nil {
			t.Errorf("%s gave %s with %+v", link, got.Link, got.Faults)
		}
	}
}

func TestANewGroupingDropsOnlyTheNamesThatItLoses(t *testing.T) {
	const link = "v=1&favoured=Drama&target=Action=0.5,Drama=0.5"
	lost := resolve(link, engine.Edit{"groups": "era"})
	if lost.Link != "v=1&n=2&groups=era&view=frontier" || len(lost.Notices) != 2 || !strings.Contains(lost.Notices[0], `"Drama"`) || lost.Error != "" {
		t.Errorf("got %s with %q, %s", lost.Link, lost.Notices, lost.Error)
	}
	kept := resolve(link, engine.Edit{"group-count": "5"})
	if kept.Values["favoured"] != "Drama" || kept.Values["target"] == "pool" || kept.Notices != nil || !slices.Contains(kept.Shape.Groups, "Drama") {
		t.Errorf("got %s with %q", kept.Link, kept.Notices)
	}
}

func TestAScenarioThatCannotRunSaysWhy(t *testing.T) {
	for link, want := range map[string]struct {
		says    string
		missing bool
	}{
		"v=1&favoured=Opera":            {"Opera", false},
		"v=1&horizon=1000000&seeds=200": {"past the limit", false},
		"v=1&slates=mine.csv":           {"not loaded", true},
	} {
		if got := resolve(link); got.Shape != nil || got.Missing != want.missing || !strings.Contains(got.Error, want.says) {
			t.Errorf("%s gave %q, missing %v", link, got.Error, got.Missing)
		}
	}
}
