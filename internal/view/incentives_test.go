package view

import (
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func TestIncentivesViewMarksTheBreakEven(t *testing.T) {
	blocks, _ := blocksAt(t, "v=1&horizon=100&seeds=2&alpha=0.6&cost=0.2&view=incentives")
	var got []string
	for _, row := range blocks["break-even"].Table.Rows {
		got = append(got, row.Cells[1].Text+" "+row.Cells[2].Text)
	}
	// 0.2/(1−α) at α 0, 0.3, 0.6 and 0.9, and the largest m tried strictly below it.
	if want := []string{"0.200 0.15", "0.286 0.2", "0.500 0.3", "any m 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	expectIn(t, blocks["verdict"].Text, "At α 0.6, inflating its advice by 0.2 changes", true)
	without, with := blocks["without-queue"], blocks["with-queue"]
	if a, b := without.Figure.Option.YAxis, with.Figure.Option.YAxis; a.Min != b.Min || a.Max != b.Max {
		t.Errorf("the panels span %v to %v, and %v to %v", a.Min, a.Max, b.Min, b.Max)
	}
	if legend := with.Figure.Legend; legend[len(legend)-1].Name != "Break-even at α 0.6" || !strings.Contains(without.Caption, "m = 0.500") {
		t.Errorf("got the legend %v and the caption %q", legend, without.Caption)
	}
}

func TestIncentivesViewAtTheExtremes(t *testing.T) {
	for settings, want := range map[string]string{"alpha=1&cost=1e-300": "every m here", "alpha=1&cost=0": "no m"} {
		blocks, _ := blocksAt(t, "v=1&example=theorem5-gap&view=incentives&"+settings)
		if caption := blocks["without-queue"].Caption; !strings.Contains(caption, want) {
			t.Errorf("%s: got %q", settings, caption)
		}
	}
}

// twoCurves has gains that tell each α, m and panel apart.
func twoCurves() *study.Incentives {
	gains := func(small, large float64) []study.Estimate {
		return []study.Estimate{exactly(0), exactly(small), about(large, 0.1)}
	}
	return &study.Incentives{Favoured: "Drama", Moves: []float64{0, 0.2, 1}, Curves: []study.IncentiveCurve{
		{Alpha: 0, Robust: gains(0.3, 0.5), Fair: gains(0.03, 0.05)},
		{Alpha: 0.5, Robust: gains(0.2, 0.4), Fair: gains(0.02, -0.1)},
	}}
}

func incentivesAt(t *testing.T, settings string) map[string]Block {
	t.Helper()
	return byID(t, requestOf(t, settings, study.Shape{Traits: study.Traits{Unit: "picks"}}).incentiveBlocks(twoCurves()))
}

func TestIncentiveVerdictIsOfTheScenariosOwnAlpha(t *testing.T) {
	for alpha, want := range map[string]string{
		"0":   "At α 0, inflating its advice by 0.2 changes Drama's share of the picks by +0.300 without the queue, and by +0.030 with it.",
		"0.5": "At α 0.5, inflating its advice by 0.2 changes Drama's share of the picks by +0.200 without the queue, and by +0.020 with it.",
		"0.9": "", // its curve is still to come
	} {
		expect(t, incentivesAt(t, "alpha="+alpha)["verdict"].Text, want)
	}
}

func TestIncentiveIntroduction(t *testing.T) {
	for _, c := range []struct {
		settings     string
		logged, late bool
	}{{"", false, false}, {"slates=a.csv&", true, false}, {"onset=0.25&", false, true}} {
		intro := incentivesAt(t, c.settings+"sigma=0.4&alpha=0.5&cost=0.1")["experiment"]
		expectIn(t, intro.Text, "Drama adds m to the advice for each of its items, on top of your noise (σ 0.4)", true)
		expectIn(t, intro.Text, "The advice as logged counts as honest", c.logged)
		expectIn(t, intro.Text, "the cheating starts after a share", c.late)
		expectIn(t, intro.Text, "a share 0.25 of the rounds.", c.late)
		expect(t, intro.Formulas, "(1 − α)m < cost", "(1 − 0.5)m < 0.1")
	}
}

func TestIncentivePanelsMarkTheBreakEven(t *testing.T) {
	for cost, want := range map[string][2]string{
		"0":    {"Cheating costs nothing, so the proposition calls no m unprofitable.", ""},
		"0.1":  {"At your α of 0.5, the proposition calls cheating unprofitable left of the dashed line (m = 0.200).", "[[0.2 -0.2] [0.2 0.6]]"},
		"0.5":  {"At your α of 0.5, the proposition calls cheating unprofitable left of the dashed line (m = 1.000).", "[[1 -0.2] [1 0.6]]"},
		"0.51": {"At your α of 0.5, the proposition calls every m here unprofitable.", ""},
	} {
		blocks := incentivesAt(t, "alpha=0.5&cost="+cost)
		expect(t, blocks["without-queue"].Caption, want[0])
		expect(t, drawn(blocks["without-queue"].Figure, "Break-even at α 0.5"), want[1])
		expect(t, drawn(blocks["with-queue"].Figure, "Break-even at α 0.5"), want[1])
	}
}

func TestIncentivePanels(t *testing.T) {
	blocks := incentivesAt(t, "lambda=0.01")
	without, with := blocks["without-queue"], blocks["with-queue"]
	expect(t, without.Figure.Summary, "Exposure that Drama gains against m. Without the queue: ROBUST-LA. At α 0 it ends at 0.500. At α 0.5 it ends at 0.400.")
	expect(t, with.Figure.Summary, "Exposure that Drama gains against m. With the queue: FAIR-LA at λ 0.01. At α 0 it ends at 0.050. At α 0.5 it ends at −0.100.")
	expect(t, rows(with.Figure.Data)[3:], "α 0.5 | 0 | 0.000", "α 0.5 | 0.2 | 0.020", "α 0.5 | 1 | −0.100 ± 0.100")
	expect(t, buttons(with.Actions))

	with = incentivesAt(t, "lambda=0")["with-queue"]
	expect(t, with.Caption, "With λ at 0 the queue does nothing, so the panels are the same.")
	expect(t, buttons(with.Actions), "Set λ to 0.002 → lambda=0.002")
}

func TestBreakEvenTable(t *testing.T) {
	expect(t, header(breakEvenTable(twoCurves(), 0)), "alpha=α | break_even=Unprofitable below m | move=m tried | robust=Gain, no queue | fair=Gain, with queue")
	for cost, want := range map[float64][]string{
		0:   {"0 | 0.000 | 0 | 0.000 | 0.000", "0.5 | 0.000 | 0 | 0.000 | 0.000"},
		0.2: {"0 | 0.200 | 0 | 0.000 | 0.000", "0.5 | 0.400 | 0.2 | +0.200 | +0.020"},
		0.6: {"0 | 0.600 | 0.2 | +0.300 | +0.030", "0.5 | any m | 1 | +0.400 ± 0.100 | −0.100 ± 0.100"},
	} {
		expect(t, rows(breakEvenTable(twoCurves(), cost)), want...)
	}
	// (1 − 0.9) × 1 falls short of 0.1 only by rounding, and at α 1 nothing is below a cost of 0.
	if deterred(0.9, 1, 0.1) || deterred(1, 1, 0) {
		t.Error("a move that breaks even is called unprofitable")
	}
}

func TestIncentivesCountTwoStepsForEachCurve(t *testing.T) {
	_, partials := blocksAt(t, tiny+"view=incentives")
	expect(t, steps(partials)[3:6], "Inflating the advice 6/10", "Inflating the advice 8/10", "Running the arms race 0/560")
}
