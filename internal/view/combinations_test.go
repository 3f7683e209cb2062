package view

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// unreadable matches what a bad number or a bad format leaves in a document.
var unreadable = regexp.MustCompile(`NaN|\bInf\b|%!|<nil>`)

// decidedLog is tinyLog with the lists of a policy named mine.
func decidedLog() *instance.Sequence {
	log := tinyLog()
	log.Logged = []instance.Decisions{{Name: "mine", Positions: []uint8{1, 2, 2, 1, 1, 2, 2, 1, 1, 2}}}
	return log
}

// wholeView returns the JSON of link's view, or the reason that there is none.
func wholeView(t *testing.T, v *Viewer, link scenario.Link) (text string, err error) {
	document, err := v.Render(t.Context(), link, func(Document) {})
	if err != nil {
		return "", err
	}
	document.Timings = nil
	encoded, err := json.Marshal(document)
	if err != nil {
		t.Errorf("%s: %v", link, err)
	}
	return string(encoded), nil
}

// Every view of a scenario that can run must be whole, and the same on a viewer that
// has just shown other scenarios as on a fresh one.
func TestEveryViewOfEveryKindOfProblem(t *testing.T) {
	const everyPolicy = "&policies=adaptive-la,balance,priced-la,per-list,planner,hindsight&max-gap=0.5"
	sources := []struct {
		link   string
		viewer func() *Viewer
	}{
		{"horizon=6&seeds=2&slate=4&group-count=2&", func() *Viewer { return viewerFor(t, "") }},
		{tiny, func() *Viewer { return viewerOf(t, slates.Data{Log: decidedLog()}) }},
		{tiny, func() *Viewer { return tinyProduction(t, true) }},
		{tiny, func() *Viewer { return tinyProduction(t, false) }},
	}
	problems := []string{
		"rule=advice-lambda*queue", "positions=2&rule=advice/position", "stock=1&rule=advice*left/stock-lambda*queue", "rule=left",
		"explore=0.5&rule=advice-lambda*queue", "explore=0.5&positions=2", "explore=0.5&stock=1", "positions=2&stock=1", "stock=column",
		"at-least=0.9&at-most=1.1&tolerance=0.05&fairness=least-served&rule=floor-cap", "at-most=1.2&positions=2&fairness=gini",
	}
	views := []string{
		"frontier", "frontier&pin=default", "frontier&pin.positions=2&pin.rule=fallback", "replay&round=5", "guarantees", "incentives", "tune", "data",
		"noise&sweep=positions", "noise&sweep=stock", "noise&sweep=explore", "noise&sweep=slate", "noise&sweep=horizon", "noise&sweep=tolerance",
	}
	for _, source := range sources {
		used := source.viewer()
		for _, view := range views {
			for _, problem := range problems {
				link, err := scenario.ParseStrict("v=1&" + source.link + problem + everyPolicy + "&view=" + view)
				if err != nil {
					t.Fatal(err)
				}
				_, refusal := used.lab.Shape(link.Scenario)
				got, err := wholeView(t, used, link)
				want := got
				if shown := link.Scenario.View; shown == "frontier" || shown == "replay" { // the two with caches of their own
					want, _ = wholeView(t, source.viewer(), link)
				}
				switch {
				case (err != nil) != (refusal != nil):
					t.Errorf("%s: the view gave the error %v, and the scenario %v", link, err, refusal)
				case got != want:
					t.Errorf("%s differs after other scenarios", link)
				case unreadable.MatchString(got):
					t.Errorf("%s has %q", link, slices.Compact(unreadable.FindAllString(got, -1)))
				}
			}
		}
	}
}

func TestAPinnedScenarioKeepsItsNotes(t *testing.T) {
	const want = "In the pinned scenario: PLANNER keeps to the stock and ignores max-gap."
	blocks, _ := blocksAt(t, tiny+"policies=planner&max-gap=0.5&pin.stock=1")
	if results := blocks["results"]; !strings.Contains(results.Caption, want) || results.Table.Rows[5].Note != want {
		t.Errorf("got the caption %q and the row %+v", results.Caption, results.Table.Rows[5])
	}
}

func TestASweepSaysWhereAPolicyIsMissingOrWhyItCannotRun(t *testing.T) {
	blocks, _ := blocksAt(t, tiny+"policies=per-list&sweep=positions&view=noise")
	if notes := strings.Join(blocks["notes"].Text, " "); !strings.Contains(notes, "At positions 1: PER-LIST") {
		t.Errorf("got %q", notes)
	}
	blocks, _ = blocksAt(t, tiny+"positions=2&sweep=stock&view=noise")
	if sweep := blocks["sweep"]; strings.Count(sweep.Text[0], "stock needs one pick a round") != 1 || !slices.Contains(sweep.Controls, "sweep") {
		t.Errorf("got %+v", sweep)
	}
}
