package view

import (
	"fmt"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func TestTuneViewAdoptsItsAnswer(t *testing.T) {
	v := filmViewer(t)
	const link = "view=tune&max-gap=0.05&scope=worst"
	partials, doc := renderSmall(t, v, link)
	for _, partial := range append(partials, doc) {
		if got := strings.Join(partial.Blocks[0].Controls, " "); got != "max-gap scope" {
			t.Fatalf("the first block's controls are %q", got)
		}
	}
	if got := blockNames(doc.Blocks); got != "limit answer price service held-out search" {
		t.Fatalf("the blocks are %q", got)
	}
	set := doc.Blocks[1].Actions[0].Set
	_, after := renderSmall(t, v, link+"&alpha="+set["alpha"]+"&lambda="+set["lambda"]+"&tolerance="+set["tolerance"])
	if answer := after.Blocks[1]; answer.Actions != nil || answer.Text[1] != doc.Blocks[1].Text[1] {
		t.Errorf("once adopted, the answer is %+v, want the same one with no button", answer)
	}
	rows := after.Blocks[4].Table.Rows
	if len(rows) != 12 {
		t.Fatalf("got %d rows, want four settings in three regimes", len(rows))
	}
	for i, row := range rows[:3] {
		for _, column := range []int{1, 2, 3, 4, 6, 8} { // all but the rewards, which are a long run's
			if cell, current := row.Cells[column], rows[i+9].Cells[column]; cell.String() != current.String() {
				t.Errorf("row %d: recommended is %v, but current is %v", i, cell, current)
			}
		}
	}
}

func TestTuneViewExplainsALogOfOneRound(t *testing.T) {
	log, s, _ := slates.Example("corollary4")
	s.View = "tune"
	doc, err := viewerOf(t, slates.Data{Log: log}).Render(t.Context(), scenario.Link{Scenario: s}, func(Document) {})
	if err != nil || !strings.Contains(doc.Blocks[2].Text[0], "too few") {
		t.Errorf("got %+v, %v", doc, err)
	}
}

func TestTuneViewOnALog(t *testing.T) {
	// Over two rounds only one pick each has a gap of 0. One round always has 0.5.
	for _, c := range []struct{ settings, button, search, folds string }{
		{"max-gap=0", "Try α ", " on rounds 1 to 2: the frontier's grid, then finer λ around its best point.", "Chosen on rounds 1 to 2; held out: rounds 3 to 5"},
		{"horizon=2", "Try α ", " on round 1: the frontier's grid, then finer λ around its best point.", "Chosen on round 1; held out: round 2"},
		{
			"horizon=2&scope=worst", "Try α ",
			"best point. Each is drawn at its lowest CR and its highest gap among the regimes.", "Chosen on round 1; held out: round 2",
		},
	} {
		blocks, partials := blocksAt(t, tiny+c.settings+"&view=tune")
		expectIn(t, blocks["limit"].Text, "then checks it on later rounds of the log.", true)
		set := blocks["answer"].Actions[0].Set
		expect(t, blocks["answer"].Actions[0].Label, c.button+set["alpha"]+", λ "+set["lambda"]+" and tolerance "+set["tolerance"])
		if caption := blocks["search"].Caption; !strings.HasSuffix(caption, c.search) {
			t.Errorf("%s: the search is described as %q", c.settings, caption)
		}
		expect(t, []string{blocks["held-out"].Title, blocks["held-out"].Table.Caption}, "Checked on held-out rounds", c.folds)
		expect(t, steps(partials)[1], fmt.Sprintf("Trying settings 1/%d", len(partials)))
	}
}

func TestTuneViewOnOneRoundOfRatings(t *testing.T) {
	blocks, _ := blocksAt(t, "horizon=1&seeds=1&view=tune")
	expectIn(t, blocks["limit"].Text, "then checks it on fresh sequences from the same ratings.", true)
	expect(t, blocks["held-out"].Title, "Checked on held-out seeds")
}

func TestTuningMethod(t *testing.T) {
	const apart, halves = "No held-out reward takes part in either choice.", " Each half of the log is played by itself, and a pool target is that half's own."
	for _, c := range []struct{ settings, intervals, want string }{
		{"seeds=1", "", apart},
		{"seeds=2", "seeds", apart + " " + ratingsCoverage},
		{tiny, "rounds", apart + halves + " " + logCoverage},
	} {
		expect(t, requestOf(t, c.settings, study.Shape{Intervals: c.intervals}).tuningMethod(), c.want)
	}
}

func TestTuningTable(t *testing.T) {
	tuned := TuningTable(inTwoRegimes(), scenario.Scenario{Tolerance: 0.04})
	expect(t, header(tuned), "settings=Settings | alpha=α | lambda=λ | tolerance=Tolerance | regime=Regime | "+
		"chosen_on_cr=Chosen-on CR ↑ | chosen_on_gap=Chosen-on gap ↓ | held_out_cr=Held-out CR ↑ | held_out_gap=Held-out gap ↓")
	expect(t, rows(tuned),
		"Recommended | 0.2 | 0.03 | 0.015 | benign | 0.770 ± 0.000 | 0.015 ± 0.001 | 0.780 ± 0.000 | 0.016 ± 0.001 *",
		"Recommended | 0.2 | 0.03 | 0.015 | shift | 0.870 ± 0.000 | 0.025 ± 0.000 | 0.880 ± 0.000 | 0.026 ± 0.000 *",
		"LOGGED:shown |  |  |  | benign | 0.790 ± 0.000 | 0.310 ± 0.001 | 0.800 ± 0.000 | 0.320 ± 0.001",
		"LOGGED:shown |  |  |  | shift | 0.890 ± 0.000 | 0.320 ± 0.000 | 0.900 ± 0.000 | 0.330 ± 0.000",
		"Tuned | 0.5 | 0.01 | 0.04 | benign | 0.810 ± 0.000 | 0.011 ± 0.001 | 0.820 ± 0.000 | 0.012 ± 0.001",
		"Tuned | 0.5 | 0.01 | 0.04 | shift | 0.910 ± 0.000 | 0.021 ± 0.000 | 0.920 ± 0.000 | 0.022 ± 0.000",
		"Current | 0.3 | 0.002 | 0.04 | benign | 0.730 ± 0.000 | 0.033 ± 0.001 | 0.740 ± 0.000 | 0.034 ± 0.001",
		"Current | 0.3 | 0.002 | 0.04 | shift | 0.830 ± 0.000 | 0.043 ± 0.000 | 0.840 ± 0.000 | 0.044 ± 0.000")
}

func TestTuningFigure(t *testing.T) {
	tuning := inTwoRegimes()
	tuning.Points = []study.Point{{Alpha: 1, Lambda: 0.1, CR: exactly(0.6), Gap: exactly(0.05)}}
	f := tuningFigure(tuning)
	expect(t, header(f.Data), "series=Series | gap=Worst miss of a group's share (exposure gap; log scale) | cr=Share of the best possible reward (CR)")
	expect(t, rows(f.Data),
		"α and λ tried: α 1, λ 0.1 | 0.050 | 0.600",
		"Current: α 0.3 and λ 0.002 | 0.043 ± 0.000 | 0.730 ± 0.000",
		"Tuned, held out: α 0.5 and λ 0.01 | 0.022 ± 0.000 | 0.820 ± 0.000",
		"Tuned: α 0.5 and λ 0.01 | 0.021 ± 0.000 | 0.810 ± 0.000")
	expect(t, labels(f), "Tuned", "↖ better")
	// The choice has FAIR-LA's colour, and the current settings the second of the others.
	choice := f.Option.Series[len(f.Option.Series)-2]
	expect(t, []string{choice.ItemStyle.Color, f.Legend[2].Colour}, figure.Policy(study.FairLA).Colour, figure.Series("", 1).Colour)
	expect(t, drawn(f, "The limit"), "[[0.02 0.6] [0.02 0.85]]")

	tuning.Met, tuning.Current = false, tuning.Choice
	expect(t, legend(tuningFigure(tuning)), "α and λ tried", "The limit dashed", "Closest, held out")
}
