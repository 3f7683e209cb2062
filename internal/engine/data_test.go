package engine_test

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/internal/loader"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/scenario"
)

// loaded returns where the page would start on one of the readers' test files, and
// the packed data.
func loaded(t *testing.T, name string) (link string, packed []byte) {
	t.Helper()
	files, closeAll, err := read.Open("../../sim/read/testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	defer closeAll() //nolint:errcheck // they were only read
	result, packed := loader.Load(t.Context(), files, loader.Options{Slate: 2}, nil)
	if result.Error != "" {
		t.Fatal(result.Error)
	}
	start := must(scenario.ParseStrict(result.Link)).Scenario
	if !start.IsLog() {
		start.Horizon, start.Seeds = 30, 2
	}
	return start.Link(), packed
}

func holding(t *testing.T, packed []byte, engines ...*engine.Engine) {
	t.Helper()
	for _, e := range engines {
		if err := e.Hold(packed); err != nil {
			t.Fatal(err)
		}
	}
}

func TestOnlyAnotherSplitWantsTheBundledRatings(t *testing.T) {
	alone := engine.New(nil)
	for settings, want := range map[string]bool{
		"": false, "&sweep=split&splits=5": false, "&view=paper": false,
		"&split=2": true, "&pin.split=2": true, "&view=noise&sweep=split": true, "&view=paper&splits=2": true,
	} {
		if state := alone.Resolve(engine.Request{Link: small + settings}); state.WantsRatings != want || (state.Error != "") != want {
			t.Errorf("%q: wants the ratings is %v, with the error %q", settings, state.WantsRatings, state.Error)
		}
	}
	lead, second, _ := team()
	usual := render(t, lead, small+"&view=guarantees")
	for _, e := range []*engine.Engine{alone, lead, second} {
		e.Supply(movielens.Ratings().Pack())
	}
	const link = small + "&view=guarantees&split=2"
	if got := render(t, lead, link); !reflect.DeepEqual(got, render(t, alone, link)) || reflect.DeepEqual(got, usual) {
		t.Error("two engines differ from one on split 2, or it shows split 0")
	}
}

func TestTheUsersRatingsAreKeptForOtherSplits(t *testing.T) {
	link, packed := loaded(t, "ratings/genre-list")
	lead, second, _ := team()
	holding(t, packed, lead, second)
	numbers := func(link string) (report struct{ Policies any }) {
		if err := json.Unmarshal(must(lead.Report(t.Context(), link)), &report); err != nil {
			t.Fatal(err)
		}
		return report
	}
	usual := numbers(link)
	if reflect.DeepEqual(numbers(link+"&split=1"), usual) || !reflect.DeepEqual(numbers(link), usual) {
		t.Error("split 1 has split 0's numbers, or changed them")
	}

	holding(t, must(os.ReadFile("../../sim/packed/testdata/data-ratings-v1.bin")), lead)
	if state := lead.Resolve(engine.Request{Link: "v=1&ratings=ml.zip&split=1"}); state.WantsRatings || !strings.Contains(state.Error, "give the files again") {
		t.Errorf("a model stored without its ratings gave %+v", state)
	}
}

func TestTheReadersWarningsReachEveryDocumentAndFile(t *testing.T) {
	const want = "is the only negative rating"
	link, packed := loaded(t, "ratings/minus-one.csv")
	e := engine.New(nil)
	holding(t, packed, e)
	outputs := map[string]string{"report": string(must(e.Report(t.Context(), link)))}
	views, _ := scenario.Lookup("view")
	for _, view := range views.Options {
		state := e.Resolve(engine.Request{Link: link, Edits: []engine.Edit{{"view": view.Value}}})
		documents := render(t, e, state.Link)
		outputs[view.Value] = documents[len(documents)-1]
	}
	for _, kind := range []string{"slates", "decisions"} {
		outputs[kind] = string(must(write(e, engine.Download{Kind: kind, Link: link}, nil)))
	}
	for _, kind := range []string{"csv", "json", "latex"} {
		var download engine.Download
		const form = `{"kind": %q, "table": {"columns": [{"key": "a"}], "rows": [{"cells": [{"text": "x"}]}], "warnings": [%q]}}`
		if err := json.Unmarshal(fmt.Appendf(nil, form, kind, want), &download); err != nil {
			t.Fatal(err)
		}
		outputs[kind] = string(must(write(e, download, nil)))
	}
	for name, output := range outputs {
		if !strings.Contains(output, want) {
			t.Errorf("%s lacks the warning: %.300s", name, output)
		}
	}
}

func TestALogWhoseOrderMattersStaysShuffledUnderAPreset(t *testing.T) {
	link, packed := loaded(t, "logs/ties-positive-first.csv")
	e := engine.New(nil)
	holding(t, packed, e)
	state := e.Resolve(engine.Request{Link: link, Edits: []engine.Edit{{"preset": "noisy"}}})
	if state.Values["shuffle"] != "true" || state.Values["sigma"] != "0.5" || !strings.Contains(state.Own.Link, "shuffle=true") {
		t.Errorf("the link is %s, and the data starts at %s", state.Link, state.Own.Link)
	}
}
