package view

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// everyView lists settings that open each view, and each step of the slow ones.
func everyView(source string) (all []string) {
	p, _ := scenario.Lookup("view")
	for _, view := range p.Options {
		all = append(all, source+"seeds=1&policies=planner&view="+view.Value)
	}
	return all
}

func TestEveryDocumentCarriesTheWarningsAndTheCoverage(t *testing.T) {
	const warning = "The rating column may hold counts."
	for source, coverage := range map[string]string{"horizon=20&slate=4&": ratingsCoverage, tiny: logCoverage} {
		for _, warnings := range [][]string{nil, {warning}} {
			v := viewerFor(t, source, warnings...)
			for _, settings := range everyView(source) {
				partials, whole := render(t, v, settings)
				for i, doc := range append(partials, whole) {
					if !slices.Equal(doc.Warnings, warnings) || doc.Intervals != coverage || (doc.Progress == nil) != (i == len(partials)) {
						t.Errorf("%s: document %d has the caveats %+v at %+v", settings, i, doc.Caveats, doc.Progress)
					}
				}
			}
		}
	}
}

func TestTheBundleRaisesNoWarning(t *testing.T) {
	links := []string{"", "slate=2", "slate=50", "cover=true", "example=corollary4", "example=theorem5-spread", "example=theorem5-gap"}
	for _, preset := range Presets() {
		s := scenario.Default()
		for key, value := range preset.Set {
			if err := s.Set(key, value); err != nil {
				t.Fatal(err)
			}
		}
		links = append(links, s.Link())
	}
	for _, settings := range links {
		link := linkOf(t, settings)
		link.Scenario.View = "data"
		if doc, err := viewerFor(t, settings).Render(t.Context(), link, nil); err != nil || doc.Warnings != nil {
			t.Errorf("%s: got %q, %v", settings, doc.Warnings, err)
		}
	}
}

// fewHeavyUsers returns a viewer of 40 users. Each holds 4 dramas, and the last also
// holds 4 items of other genres. So few can fill a slate of more than 4, or show
// two groups in one, and either raises a warning.
func fewHeavyUsers(t *testing.T) *Viewer {
	m := model.Model{Starts: []int{0}, High: 1, Mean: 0.5}
	for _, genre := range []string{"Drama", "Drama", "Drama", "Drama", "Action", "Comedy", "Horror", "War"} {
		m.Items = append(m.Items, model.Item{Name: genre, Genre: genre, Ratings: 40})
	}
	for user := range 40 {
		for i := range 4 + user/39*4 {
			reward := 1 - float64(i)/8
			m.Item, m.Reward, m.Advice = append(m.Item, int32(i)), append(m.Reward, reward), append(m.Advice, reward)
		}
		m.Starts, m.Agreement = append(m.Starts, len(m.Item)), append(m.Agreement, float64(user)/40)
	}
	return viewerOf(t, slates.Data{Model: &m})
}

// openings keeps the start of each warning about too few users.
func openings(d Document) (lines []string) {
	for _, warning := range d.Warnings {
		opening, _, _ := strings.Cut(warning, " from their held-out ratings,")
		lines = append(lines, opening)
	}
	return lines
}

func TestAPinnedScenarioBringsItsOwnWarnings(t *testing.T) {
	for settings, want := range map[string][]string{
		"slate=4&pin.slate=2": nil,
		"slate=4&pin.slate=6": {"In the pinned scenario: only 1 of 40 users can fill a slate of 6"},
		"slate=6&pin.slate=6": {"Only 1 of 40 users can fill a slate of 6"},
		"slate=6&pin.slate=8": {"Only 1 of 40 users can fill a slate of 6", "In the pinned scenario: only 1 of 40 users can fill a slate of 8"},
	} {
		partials, whole := render(t, fewHeavyUsers(t), "horizon=10&seeds=1&pin.horizon=10&pin.seeds=1&"+settings)
		expect(t, openings(partials[0]), want...)
		expect(t, openings(whole), want...)
	}
}

func TestASweepGivesOneWarningForACauseOnceItIsShown(t *testing.T) {
	const six = "Only 1 of 40 users can fill a slate of 6"
	partials, whole := render(t, fewHeavyUsers(t), "horizon=10&seeds=1&slate=5&sweep=slate&view=noise")
	// The sweep runs slates of 2, 4, 6 and 8, and none of the scenario's own 5.
	for runs, want := range [][]string{{"Only 1 of 40 users can fill a slate of 5"}, nil, nil, {six}, {six}} {
		expect(t, openings(partials[runs]), want...)
	}
	expect(t, openings(whole), six)
	expectIn(t, whole.Warnings, "This applies at slate 6 to 8. Its figures are those at slate 6.", true)
}

func TestAViewOfAThinProductionLogWarnsOnceOfEachCause(t *testing.T) {
	for _, settings := range []string{"view=noise", "rule=fallback&pin.explore=0.2&pin.horizon=800", "view=tune", "view=replay"} {
		_, whole := render(t, filmViewer(t), "seeds=3&horizon=800&explore=0.3&"+settings)
		all := joined(whole.Warnings)
		if strings.Count(all, "effective rounds") != 1 || strings.Count(all, "have a mean far from 1") > 1 {
			t.Errorf("%s warns\n%s", settings, all)
		}
		expectIn(t, all, " in the pinned scenario", strings.Contains(settings, "pin"))
	}
}

func TestThePaperViewRecommendsOnlyViewsThatWorkOnAProductionLog(t *testing.T) {
	blocks, _ := blocksAt(t, tiny+"&explore=0.5&view=paper")
	expectIn(t, blocks["settings"].Text, "Guarantees", false)
	for _, view := range []string{"Frontier", "Noise", "Replay"} {
		expectIn(t, blocks["settings"].Text, view, true)
		_, whole := render(t, viewerFor(t, tiny), tiny+"&explore=0.5&view="+strings.ToLower(view))
		if !slices.ContainsFunc(whole.Blocks, func(b Block) bool { return b.Figure != nil }) {
			t.Errorf("%s draws nothing", view)
		}
	}
}

func TestThePaperViewWarnsOfItsOwnSettings(t *testing.T) {
	const few = "Only 1 of 40 users can fill a slate of "
	for settings, want := range map[string]string{
		"slate=4&cover=true&view=data":  few + "4",
		"slate=4&cover=true&view=paper": "", // it turns cover off
		"slate=6&view=paper":            few + "6",
	} {
		partials, whole := render(t, fewHeavyUsers(t), "seeds=1&group-count=2&"+settings)
		for _, doc := range append(partials, whole) {
			expect(t, openings(doc), want)
		}
	}
}

func TestEachTimingIsSentOnce(t *testing.T) {
	for view, want := range map[string]string{"frontier": "run / frontier", "data": "run"} {
		partials, whole := render(t, viewerFor(t, tiny), tiny+"view="+view)
		var sent []string
		for _, doc := range append(partials, whole) {
			for _, timing := range doc.Timings {
				sent = append(sent, timing.Name)
			}
			sent = append(sent, "/")
		}
		expect(t, strings.Join(sent, " "), want+" /")
	}
}

func TestTimingsAreInMilliseconds(t *testing.T) {
	var r request
	r.timed("run", time.Now().Add(-time.Hour))
	if got := r.timings[0].Milliseconds; got < 3.6e6 || got > 7.2e6 {
		t.Errorf("an hour is %v ms", got)
	}
}

func TestRenderPassesErrorsOn(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, view := range []string{"frontier", "noise", "guarantees", "incentives", "paper", "tune"} {
		if _, err := filmViewer(t).Render(cancelled, linkOf(t, "view="+view), func(Document) {}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s gives %v", view, err)
		}
	}
	for settings, want := range map[string]string{"favoured=Nobody": "Nobody", "pin.favoured=Nobody": "the pinned scenario: "} {
		if _, err := viewerFor(t, tiny).Render(t.Context(), linkOf(t, tiny+settings), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", settings, err)
		}
	}
}
