package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

// sweepOf has both values in the benign regime, and so far only one in the other.
func sweepOf(parameter string) *study.Sweep {
	point := func(regime string, value, cr, gap float64, planner study.Result) study.SweepPoint {
		return study.SweepPoint{Regime: regime, Value: value, Run: &study.Run{Policies: []study.Result{
			resultOf(study.Random, 0.4, 0.5), resultOf(study.Popularity, 0.45, 0.6), resultOf(study.Advice, cr, gap),
			resultOf(study.RobustLA, 0.55, 0.7), resultOf(study.FairLA, cr-0.05, gap/10), planner,
		}}}
	}
	unreachable := study.Result{Policy: study.Planner, Unreachable: true, SmallestGap: 0.25}
	return &study.Sweep{Parameter: parameter, Regimes: []string{"benign", "adversarial", "shift"}, Values: []float64{0.1, 1}, Points: []study.SweepPoint{
		point("benign", 0.1, 1, 0.2, unreachable), point("benign", 1, 0.8, 0.3, resultOf(study.Planner, 0.85, 0.02)),
		point("adversarial", 0.1, 0.7, 0.4, unreachable),
	}}
}

func TestSweepPanels(t *testing.T) {
	list := requestOf(t, "policies=planner", study.Shape{}).noiseBlocks(sweepOf("sigma"), nil)
	expect(t, blockNames(list), "sweep cr-benign cr-adversarial cr-shift gap-benign gap-adversarial gap-shift notes compare")
	blocks := byID(t, list)
	for id, want := range map[string][3]string{
		"cr-benign":      {"Benign noise: reward", "Share of the best possible reward (CR) against Noise σ. Benign noise. ADVICE goes from 1.000 to 0.800. FAIR-LA goes from 0.950 to 0.750.", "value 0.4 to 1"},
		"cr-adversarial": {"Adversarial advice: reward", "Share of the best possible reward (CR) against Noise σ. Adversarial advice. ADVICE goes from 0.700 to 0.700. FAIR-LA goes from 0.650 to 0.650.", "value 0.4 to 1"},
		"gap-benign":     {"Benign noise: gap", "Worst miss of a share (exposure gap) against Noise σ. Benign noise. ADVICE goes from 0.200 to 0.300. FAIR-LA goes from 0.020 to 0.030.", "log 0.01 to 1"},
		"gap-shift":      {"Distribution shift: gap", "Worst miss of a share (exposure gap) against Noise σ. Distribution shift.", "log 0.01 to 1"},
	} {
		expect(t, []string{blocks[id].Title, blocks[id].Figure.Summary, axes(blocks[id].Figure)}, want[0], want[1], "value 0 to 1, "+want[2])
	}
	expect(t, rows(blocks["cr-benign"].Figure.Data)[8:], "FAIR-LA | 0.1 | 0.950", "FAIR-LA | 1 | 0.750", "PLANNER | 1 | 0.850")
	expect(t, requestOf(t, "", study.Shape{}).noiseBlocks(sweepOf("lambda"), nil)[1].Figure.Option.XAxis.Type, "log")
}

func TestNoiseTitleAndNotes(t *testing.T) {
	const scale = " Panels in a row share their scale."
	const noShift = "\nThere is no shift regime here: a slate log has no users to draw a new audience from."
	for _, c := range []struct {
		settings, parameter, intervals, title, notes string
		inPaper                                      bool
	}{
		{"", "sigma", "seeds", "noise σ", "Means over 20 sequences of 50 rounds. " + ratingsCoverage + scale, true},
		{tiny, "sigma", "rounds", "noise σ", "One pass over 50 rounds. " + logCoverage + scale + noShift, false},
		{"seeds=1", "onset", "", "the time at which trouble starts", "One sequence of 50 rounds, so there are no intervals." + scale, false},
		{"", "horizon", "seeds", "rounds T", ratingsCoverage + scale, false},
		{"seeds=1", "horizon", "", "rounds T", "One sequence at each value, so there are no intervals." + scale, false},
		{"seeds=1", "seeds", "", "sequences", ratingsCoverage + scale, false},
	} {
		sweep := sweepOf(c.parameter)
		sweep.Skipped = []string{"slate 50: too large"}
		blocks := byID(t, requestOf(t, c.settings, study.Shape{Rounds: 50, Intervals: c.intervals}).noiseBlocks(sweep, nil))
		expect(t, blocks["sweep"].Title, "What changes with "+c.title)
		expectIn(t, blocks["sweep"].Text, "the paper's Figures 2 and 3", c.inPaper)
		expect(t, blocks["notes"].Text, c.notes, "Left out slate 50: too large.")
	}
}

func TestSweptTable(t *testing.T) {
	swept := Swept(sweepOf("bias"))
	expect(t, header(swept), "regime=Regime | bias=bias | policy=Policy | cr=CR ↑ | gap=Gap ↓")
	expect(t, rows(swept)[16:], "adversarial | 0.1 | FAIR-LA | 0.650 | 0.040 [fair-la]", "adversarial | 0.1 | PLANNER | out of reach <muted> | reachable from 0.250 <muted> [planner]")
}

func TestNoiseCountsItsRuns(t *testing.T) {
	_, partials := blocksAt(t, tiny+"view=noise") // ten values in two regimes
	expect(t, steps(partials)[18:], "Sweeping sigma 18/20", "Sweeping sigma 19/20")
}
