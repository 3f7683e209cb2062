package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

const (
	ratingsCoverage = "The 95% intervals cover the draw of users, slates and noise, but not the split into training and test ratings: a small lead can vanish on another split."
	logCoverage     = "The 95% intervals cover the luck of which rounds were logged, and of any added noise, but not a change in users or items."
	noiseCoverage   = "The 95% intervals cover only the added noise and RANDOM's picks."
)

func TestCoverage(t *testing.T) {
	for settings, want := range map[string]string{"": ratingsCoverage, "ratings=mine.csv": ratingsCoverage, tiny: logCoverage, "example=corollary4": noiseCoverage} {
		expect(t, Coverage(linkOf(t, settings).Scenario, study.Shape{}), want)
	}
}

// The shape comes from a lab, so that the sentence is true of the intervals that
// the results really have.
func TestSampleSaysWhatTheIntervalsCover(t *testing.T) {
	for _, c := range []struct{ settings, sample, coverage string }{
		{"horizon=1200&seeds=1", "One sequence of 1,200 rounds, so there are no intervals.", ""},
		{"horizon=30&seeds=2", "Means over 2 sequences of 30 rounds. ", ratingsCoverage},
		{tiny, "One pass over 5 rounds. ", logCoverage},
		{tiny + "seeds=3", "Means over 3 passes over 5 rounds. ", logCoverage},
		{tiny + "horizon=1", "One sequence of 1 round, so there are no intervals.", ""},
		{tiny + "horizon=1&seeds=3", "Means over 3 passes over 1 round. ", noiseCoverage},
		{"example=theorem5-spread", "One sequence of 124 rounds, so there are no intervals.", ""},
		{"example=theorem5-spread&seeds=2", "Means over 2 passes over 124 rounds. ", noiseCoverage},
	} {
		v, s := viewerFor(t, c.settings), linkOf(t, c.settings).Scenario
		shape, err := v.lab.Shape(s)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, Sample(s, shape), c.sample+c.coverage)
		run, err := v.lab.Run(t.Context(), s, []string{study.FairLA})
		if err != nil || run.Policies[0].CR.HasInterval() != (c.coverage != "") {
			t.Errorf("%s: the run is %+v, %v", c.settings, run, err)
		}
		if _, doc := render(t, v, join(c.settings, "view=data")); c.coverage != "" {
			expect(t, doc.Intervals, c.coverage)
		}
	}
}

func TestWithPinned(t *testing.T) {
	own := append(make([]string, 0, 4), "Both have this.", "Only this one has this.")
	expect(t, WithPinned(own, nil), own...)
	expect(t, WithPinned(own, []string{"Both have this.", "Few users arrive."}), "Both have this.", "Only this one has this.", "In the pinned scenario: few users arrive.")
	expect(t, own[:3][2], "") // results share their warnings, so the spare room must stay unwritten
}
