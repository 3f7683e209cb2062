package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func scoreOf(regime string, cr, gap study.Estimate) study.RegimeScore {
	return study.RegimeScore{Regime: regime, CR: cr, Gap: gap}
}

// benign returns scores in that one regime, with a CR of 0.8.
func benign(gap study.Estimate) []study.RegimeScore {
	return []study.RegimeScore{scoreOf("benign", about(0.8, 0.01), gap)}
}

// tuningOf returns a tuning that met and held a limit of 0.02, with other numbers
// in each place.
func tuningOf() *study.Tuning {
	scores := func(cr, gap float64) []study.RegimeScore {
		return []study.RegimeScore{scoreOf("benign", about(cr, 0), about(gap, 0.001))}
	}
	return &study.Tuning{
		MaxGap: 0.02, Met: true, Holds: true,
		ChosenOn: study.Fold{Unit: "seed", First: 1, Last: 2}, HeldOut: study.Fold{Unit: "seed", First: 3, Last: 4},
		Choice:  study.Tryout{Alpha: 0.5, Lambda: 0.01, ChosenOn: scores(0.81, 0.011), HeldOut: scores(0.82, 0.012)},
		Current: study.Tryout{Alpha: 0.3, Lambda: 0.002, ChosenOn: scores(0.73, 0.033), HeldOut: scores(0.74, 0.034)},
	}
}

// overRounds gives a gap over seeds the wide interval of a log's rounds.
func overRounds(gap study.Estimate) study.Estimate {
	gap.Low, gap.High, gap.Deviations = gap.Mean-0.5, gap.Mean+0.5, []float64{-0.03, 0.03}
	return gap
}

func TestTuningVerdictWhenTheLimitIsMet(t *testing.T) {
	const earns = "held-out seeds 3 to 4, that earns 0.800 of the best possible reward"
	const use = "Use α 0.5 and λ 0.01. On " + earns
	for _, c := range []struct {
		holds   bool
		heldOut []study.RegimeScore
		want    string
	}{
		{true, benign(about(0.01, 0.005)), use + " with a gap of 0.010, within the limit of 0.02."},
		{true, benign(about(0.01, 0.01)), use + " with a gap of 0.010, within the limit of 0.02."},
		{true, benign(about(0.02, 1e-17)), use + " with a gap of 0.02, within the limit of 0.02."},
		{true, benign(about(0.019, 0.002)), use + " with a gap of 0.019, within the limit of 0.02, though its interval reaches past it."},
		{true, benign(overRounds(exactly(0.01))), use + " with a gap of 0.010, within the limit of 0.02, though its interval reaches past it."},
		{
			true, append(benign(about(0.01, 0.009)), scoreOf("shift", about(0.801, 0), about(0.015, 0))),
			use + " at worst (benign) with a gap of 0.015 at worst (shift), within the limit of 0.02.",
		},
		{
			false, benign(about(0.02003, 0.01)),
			"The best on seeds 1 to 2 is α 0.5 and λ 0.01. But on " + earns + " with a gap of 0.02003, which misses the limit of 0.02. Tune for a lower limit to leave a margin.",
		},
	} {
		tuning := tuningOf()
		tuning.Holds, tuning.Choice.HeldOut = c.holds, c.heldOut
		if len(c.heldOut) > 1 {
			tuning.Choice.ChosenOn = append(tuning.Choice.ChosenOn, tuning.Choice.ChosenOn...)
		}
		expect(t, TuningVerdict(tuning), c.want)
	}
}

func TestTuningVerdictWhenNothingMeetsTheLimit(t *testing.T) {
	for _, c := range []struct {
		chosenOn   []study.RegimeScore
		how, found string
	}{
		{benign(exactly(0.1)), "", "0.100"},
		{benign(about(0.1, 1e-16)), "", "0.100"},
		{benign(about(0.1, 0.01)), "", "0.100 (up to 0.110 within its interval)"},
		{benign(about(0.02, 0.0003)), " with 95% confidence", "0.02 (up to 0.0203 within its interval)"},
		{benign(about(0.015, 0.01)), " with 95% confidence", "0.015 (up to 0.025 within its interval)"},
		// The regime that counts is the one with the highest upper end.
		{append(benign(about(0.05, 0)), benign(about(0.04, 0.03))...), " in every regime", "0.040 (up to 0.070 within its interval)"},
		{append(benign(about(0.04, 0.03)), benign(about(0.05, 0))...), " in every regime", "0.040 (up to 0.070 within its interval)"},
		// On a log, the interval over rounds has no part in the choice.
		{benign(overRounds(exactly(0.1))), "", "0.100"},
		{benign(overRounds(about(0.015, 0.01))), " with 95% confidence", "0.015 (up to 0.025 within its interval over the noise)"},
	} {
		tuning := tuningOf()
		tuning.Met, tuning.Choice.ChosenOn = false, c.chosenOn
		expect(t, TuningVerdict(tuning), "No setting tried keeps the gap within 0.02"+c.how+". The smallest gap found is "+c.found+", at α 0.5 and λ 0.01.")
	}
}

func TestOnlyBothSettingsMakeTheChoiceCurrent(t *testing.T) {
	for current, same := range map[[2]float64]bool{{0.5, 0.01}: true, {0.5, 0.002}: false, {0.3, 0.01}: false} {
		tuning := tuningOf()
		tuning.Current.Alpha, tuning.Current.Lambda = current[0], current[1]
		expectIn(t, TuningVerdict(tuning), "Keep α 0.5 and λ 0.01.", same)
		expectIn(t, againstCurrent(tuning), "These are your current settings.", same)
	}
}

func TestAgainstCurrent(t *testing.T) {
	// Held out, the current settings earn 0.74.
	for _, c := range []struct {
		cr   study.Estimate
		want string
	}{
		{about(0.8, 0.059), "0.060 more than"}, {about(0.8, 0.061), "neither measurably more nor less than"},
		{about(0.7, 0.039), "0.040 less than"}, {about(0.7, 0.041), "neither measurably more nor less than"},
		{about(0.74, 0), "as much as"}, {about(0.74+2e-16, 0), "as much as"},
	} {
		tuning := tuningOf()
		tuning.Choice.HeldOut[0].CR = c.cr
		expect(t, againstCurrent(tuning), "Held out, α 0.5 and λ 0.01 earn "+c.want+" your current settings, whose gap is 0.034.")
	}
	expect(t, againstCurrent(inTwoRegimes()), "Held out and in the worst regime, α 0.5 and λ 0.01 earn 0.080 more than your current settings, whose gap is 0.044.")
}

// inTwoRegimes is tuningOf with a second regime, in which every CR is 0.1 higher
// and every gap 0.01 higher.
func inTwoRegimes() *study.Tuning {
	tuning := tuningOf()
	for _, scores := range []*[]study.RegimeScore{&tuning.Choice.ChosenOn, &tuning.Choice.HeldOut, &tuning.Current.ChosenOn, &tuning.Current.HeldOut} {
		first := (*scores)[0]
		*scores = append(*scores, scoreOf("shift", about(first.CR.Mean+0.1, 0), about(first.Gap.Mean+0.01, 0)))
	}
	return tuning
}

func TestTheWorstRegimeGoesByTheMean(t *testing.T) {
	lowReward := scoreOf("low reward", about(0.5, 0.3), about(0.01, 0.3))
	highGap := scoreOf("high gap", about(0.6, 0), about(0.02, 0))
	for _, scores := range [][]study.RegimeScore{{lowReward, highGap}, {highGap, lowReward}} {
		expect(t, []string{lowestCR(scores).Regime, highestGap(scores).Regime}, "low reward", "high gap")
	}
}

func TestFormatFold(t *testing.T) {
	expect(t, formatFold(study.Fold{Unit: "seed", First: 2, Last: 2}), "seed 2")
	expect(t, formatFold(study.Fold{Unit: "round", First: 1001, Last: 2000}), "rounds 1,001 to 2,000")
}
