package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func TestVerdict(t *testing.T) {
	// ADVICE has a CR of 0.8 and a gap of 0.3 on both seeds.
	for _, c := range []struct {
		cr, gap study.Estimate
		want    string
	}{
		{about(0.85, 0.049), about(0.1, 0.199), "0.850 of the best possible reward, 0.050 more than ADVICE, and cuts the exposure gap from 0.300 to 0.100."},
		{about(0.75, 0.049), about(0.4, 0.099), "0.750 of the best possible reward, 0.050 less than ADVICE, and widens the exposure gap from 0.300 to 0.400."},
		{about(0.85, 0.051), about(0.1, 0.201), "0.850 of the best possible reward, not measurably different from ADVICE, and does not measurably change the exposure gap (0.100 against 0.300)."},
		{about(0.75, 0.051), about(0.4, 0.101), "0.750 of the best possible reward, not measurably different from ADVICE, and does not measurably change the exposure gap (0.400 against 0.300)."},
		{about(0.8, 0), about(0.3, 0), "0.800 of the best possible reward, as much as ADVICE, and leaves the exposure gap at 0.300."},
		{about(0.8+2e-16, 0), about(0.3-1e-16, 0), "0.800 of the best possible reward, as much as ADVICE, and leaves the exposure gap at 0.300."},
		{about(0.8002, 0), about(0.3002, 0), "0.800 of the best possible reward, 0.0002 more than ADVICE, and widens the exposure gap from 0.3 to 0.3002."},
	} {
		expect(t, Verdict(&study.Run{Policies: []study.Result{
			{Policy: study.Advice, CR: about(0.8, 0), Gap: about(0.3, 0)}, {Policy: study.FairLA, CR: c.cr, Gap: c.gap},
		}}), "FAIR-LA earns "+c.want)
	}
}

func TestVerdictPairsTheSeedsAndTheResamples(t *testing.T) {
	onLog := func(mean float64, deviations ...float64) study.Estimate {
		return study.Estimate{Mean: mean, Samples: []float64{mean}, Deviations: deviations}
	}
	for _, c := range []struct {
		advice, fair study.Estimate
		want         string
	}{
		{about(0.5, 0.3), about(0.51, 0.3), "0.510 of the best possible reward, 0.010 more than ADVICE, and widens the exposure gap from 0.500 to 0.510."},
		{about(0.5, 0.3), about(0.51, 0.2), "0.510 of the best possible reward, not measurably different from ADVICE, and does not measurably change the exposure gap (0.510 against 0.500)."},
		{about(0.5, 0.3), about(0.5, 0.3), "0.500 of the best possible reward, as much as ADVICE, and leaves the exposure gap at 0.500."},
		{onLog(0.5, -0.1, 0.1), onLog(0.49, -0.1, 0.1), "0.490 of the best possible reward, 0.010 less than ADVICE, and cuts the exposure gap from 0.500 to 0.490."},
		{onLog(0.5, -0.1, 0.1), onLog(0.49, 0.1, -0.1), "0.490 of the best possible reward, not measurably different from ADVICE, and does not measurably change the exposure gap (0.490 against 0.500)."},
	} {
		expect(t, Verdict(&study.Run{Policies: []study.Result{
			{Policy: study.Advice, CR: c.advice, Gap: c.advice}, {Policy: study.FairLA, CR: c.fair, Gap: c.fair},
		}}), "FAIR-LA earns "+c.want)
	}
}

func TestResultsBesideAPinnedRun(t *testing.T) {
	run := &study.Run{Policies: []study.Result{
		resultOf(study.Advice, 0.9, 0.3), {Policy: study.FairLA, CR: about(0.8, 0.01), Gap: about(0.1, 0.02)},
		{Policy: study.Planner, Unreachable: true, SmallestGap: 0.0412},
	}}
	pinned := &study.Run{Policies: []study.Result{
		resultOf(study.Advice, 0.7, 0.4), {Policy: study.FairLA, CR: about(0.6, 0.03), Gap: about(0.2, 0.04)}, resultOf(study.Planner, 0.65, 0.02),
	}}
	expect(t, header(Results(run)), "policy=Policy | cr=CR ↑ | gap=Gap ↓")
	both := compared(run, pinned)
	expect(t, both.Caption, "Competitive ratio (CR) and exposure gap of each policy, now and in the pinned scenario")
	expect(t, header(both), "policy=Policy | cr=CR ↑ | gap=Gap ↓ | pinned_cr=Pinned CR | pinned_gap=Pinned gap")
	expect(t, rows(both),
		"ADVICE | 0.900 | 0.300 | 0.700 | 0.400 [advice]",
		"FAIR-LA | 0.800 ± 0.010 | 0.100 ± 0.020 | 0.600 ± 0.030 | 0.200 ± 0.040 [fair-la] *",
		"PLANNER | out of reach <muted> | reachable from 0.042 <muted> | 0.650 | 0.020 [planner]")
	expect(t, againstPinned(run, pinned, false), "From the pinned scenario to this one, FAIR-LA's CR goes from 0.600 to 0.800, and its gap from 0.200 to 0.100.")
}

func TestTheSentenceOnAPinIsAboutWhatChanged(t *testing.T) {
	v := filmViewer(t)
	const pin = "&pin.horizon=150&pin.seeds=3"
	for settings, want := range map[string]string{
		"rule=advice&pin.rule=fallback":             "your rule's CR goes from",
		"rule=advice&pin.rule=fallback&lambda=0.1":  "your rule's CR goes from",
		"rule=advice&pin.rule=advice&lambda=0.1":    "FAIR-LA's CR goes from",
		"policies=dual-descent&step=1":              "DUAL-DESCENT's CR goes from",
		"policies=planner&max-gap=0.2":              "PLANNER's CR goes from",
		"rule=advice":                               "has the same in each",
		"rule=advice&pin.rule=2*advice&max-gap=0.2": "has the same in each",
	} {
		_, whole := renderSmall(t, v, settings+pin)
		expectIn(t, byID(t, whole.Blocks)["verdict"].Text, want, true)
	}
}

func TestExposureSummaryNamesTheGroupThatAdviceMissesMost(t *testing.T) {
	for advice, want := range map[[3]float64]string{
		{0.75, 0.25, 0}:      "A is owed 0.500 of the picks. ADVICE gives it 0.750, and FAIR-LA 0.450.",
		{0.65, 0.125, 0.225}: "B is owed 0.375 of the picks. ADVICE gives it 0.125, and FAIR-LA 0.350.",
		{0.4, 0.3, 0.3}:      "C is owed 0.125 of the picks. ADVICE gives it 0.300, and FAIR-LA 0.200.",
		{0.25, 0.5, 0.25}:    "A is owed 0.500 of the picks. ADVICE gives it 0.250, and FAIR-LA 0.450.",
		{0.625, 0.25, 0.125}: "A is owed 0.500 of the picks. ADVICE gives it 0.625, and FAIR-LA 0.450.", // a tie goes to the first
	} {
		expect(t, exposureSummary(&study.Run{
			Traits: study.Traits{Unit: "picks"},
			Groups: []string{"A", "B", "C"}, Target: []float64{0.5, 0.375, 0.125},
			Policies: []study.Result{{Policy: study.Advice, Exposure: advice[:]}, {Policy: study.FairLA, Exposure: []float64{0.45, 0.35, 0.2}}},
		}, study.Advice), want)
	}
}

func TestDifferencesFromThePinnedScenario(t *testing.T) {
	for settings, want := range map[string]string{
		"pin=default&policies=quota&round=7": "",
		"alpha=0.5&pin.regime=shift":         "regime shift (now adversarial), α 0.3 (now 0.5)",
		"favoured=Drama&pin.split=2":         "favoured the largest (now Drama), split 2 (now 0)",
		"pin.favoured=Drama":                 "favoured Drama (now the largest)",
		"slates=a.csv&pin.shuffle=true":      "shuffle true (now false)",
	} {
		link := linkOf(t, settings)
		expect(t, differences(link.Scenario, *link.Pinned), want)
	}
}
