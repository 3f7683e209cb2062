package view

import (
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func scoreOf(regime string, cr, gap study.Estimate) study.RegimeScore {
	return study.RegimeScore{Regime: regime, CR: cr, Gap: gap}
}

// tuningOf returns a tuning within a limit of 0.02, with other numbers in each place.
func tuningOf() *study.Tuning {
	scores := func(cr, gap float64) []study.RegimeScore {
		return []study.RegimeScore{scoreOf("benign", about(cr, 0), about(gap, 0.001))}
	}
	return &study.Tuning{
		MaxGap: 0.02, Met: true, Holds: true,
		ChosenOn: study.Fold{Unit: "seed", First: 1, Last: 2}, HeldOut: study.Fold{Unit: "seed", First: 3, Last: 4},
		Choice:  study.Tryout{Alpha: 0.5, Lambda: 0.01, ChosenOn: scores(0.81, 0.011), HeldOut: scores(0.82, 0.012)},
		Current: study.Tryout{Alpha: 0.3, Lambda: 0.002, ChosenOn: scores(0.73, 0.033), HeldOut: scores(0.74, 0.034)},
		Recommended: study.Recommendation{
			Tryout: study.Tryout{Alpha: 0.2, Lambda: 0.03, ChosenOn: scores(0.77, 0.015), HeldOut: scores(0.78, 0.016)}, Tolerance: 0.015, Met: true,
			Today: study.Today{Policy: study.Logger, ChosenOn: scores(0.79, 0.31), HeldOut: scores(0.8, 0.32)}, Gain: about(-0.02, 0.004),
		},
	}
}

func TestDecision(t *testing.T) {
	const (
		today   = "What you run today earns 0.800 of the best possible reward. Its gap of 0.320 misses the limit of 0.02 by 0.300. "
		use     = today + "Use α 0.2, λ 0.03 and tolerance 0.015. That keeps the gap at 0.016. "
		would   = today + "FAIR-LA with α 0.2, λ 0.03 and tolerance 0.015 would keep the gap at 0.016. "
		cost    = "In the long run it would cost 0.020 of CR (2.5%), give or take 0.004."
		starved = " The setting gives Opera only 25% of its due."
	)
	fairToday := func(t *study.Tuning, gap study.Estimate) {
		t.Recommended.Today.ChosenOn[0].Gap, t.Recommended.Today.HeldOut[0].Gap = gap, gap
	}
	for want, change := range map[string]func(*study.Tuning){
		use + cost: func(*study.Tuning) {},
		use + "In the long run it would gain 0.100 of CR (12.5%), give or take 0.010.":     func(t *study.Tuning) { t.Recommended.Gain = about(0.1, 0.01) },
		use + "It earns about the same, give or take 0.005 of CR.":                         func(t *study.Tuning) { t.Recommended.Gain = about(0.001, 0.005) },
		would + cost + " Read the warnings before you act on this.":                        func(t *study.Tuning) { t.Warnings = []string{"A doubt."} },
		would + "On one held-out sequence it would cost 0.020 of CR, which may be chance.": func(t *study.Tuning) { t.Recommended.Gain = exactly(-0.02) },
		would + "This log cannot tell what that does to the reward: it could cost 0.050 of CR, or gain 0.030. A log of about 64,000 rounds could tell.": func(t *study.Tuning) {
			t.HeldOut.Unit, t.Recommended.Gain, t.Recommended.RoundsNeeded = "round", about(-0.01, 0.04), 64_000
		},
		use + cost + " This flatters the setting, which does not explore as your recommender does.": func(t *study.Tuning) { t.Recommended.Today.Explores = true },
		would + cost + starved: func(t *study.Tuning) { t.Recommended.Starved = &study.Starved{Group: "Opera", Share: 0.25, Count: 1} },
		use + cost + starved + " No setting can mend that, as the slates offer too few such candidates.": func(t *study.Tuning) {
			t.Recommended.Starved, t.Recommended.Unsupplied = &study.Starved{Group: "Opera", Share: 0.25, Count: 1}, true
		},
		today + "No setting tried always keeps the gap within 0.02. The closest is α 0.2, λ 0.03 and tolerance 0.015, with a held-out gap of 0.016. " + cost: func(t *study.Tuning) {
			t.Recommended.Met = false
		},
		"What you run today earns 0.800 of the best possible reward. Its gap of 0.010 is within the limit of 0.02. " +
			"No setting tried earns measurably more within the limit, so there is no need to change it.": func(t *study.Tuning) { fairToday(t, about(0.01, 0.005)) },
		strings.Replace(use, "0.320 misses the limit of 0.02 by 0.300", "0.010 is within the limit of 0.02, but not surely", 1) + cost: func(t *study.Tuning) {
			fairToday(t, about(0.01, 0.015))
		},
	} {
		tuning := tuningOf()
		change(tuning)
		expect(t, strings.Join(Decision(tuning), " "), want)
	}
}

func TestDecisionGoesByTheWorstRegime(t *testing.T) {
	tuning := inTwoRegimes()
	tuning.Recommended.Today.Policy = study.Advice
	expect(t, Decision(tuning)[0], "Following the advice alone earns 0.800 of the best possible reward in the benign regime. Its gap of 0.330 at worst (shift) misses the limit of 0.02 by 0.310.")
}

func TestThePriceOfFairness(t *testing.T) {
	tuning := tuningOf()
	expectIn(t, priceBlock(tuning).Text, "no curve to draw", true)
	tuning.Recommended.Prices = []study.Price{
		{MaxGap: 0.02, Alpha: 0.2, Lambda: 0.03, Tolerance: 0.015, RegimeScore: tuning.Recommended.HeldOut[0]},
		{MaxGap: 0.1, Alpha: 0.2, Lambda: 0.01, Tolerance: 0.075, RegimeScore: scoreOf("benign", about(0.79, 0.002), about(0.08, 0.001))},
	}
	expect(t, rows(PriceTable(tuning)), "0.02 | 0.2 | 0.03 | 0.015 | 0.780 ± 0.000 | 0.016 ± 0.001 *", "0.1 | 0.2 | 0.01 | 0.075 | 0.790 ± 0.002 | 0.080 ± 0.001")
	expect(t, rows(priceBlock(tuning).Figure.Data),
		"The recommended setting at each limit: α 0.2, λ 0.03 and tolerance 0.015 | 0.02 | 0.780 ± 0.000",
		"The recommended setting at each limit: α 0.2, λ 0.01 and tolerance 0.075 | 0.1 | 0.790 ± 0.002",
		"LOGGED:shown | 0.320 ± 0.001 | 0.800 ± 0.000")
}

// inTwoRegimes adds a regime in which every CR is 0.1 higher, and every gap 0.01.
func inTwoRegimes() *study.Tuning {
	t := tuningOf()
	r := &t.Recommended
	for _, scores := range []*[]study.RegimeScore{
		&t.Choice.ChosenOn, &t.Choice.HeldOut, &t.Current.ChosenOn, &t.Current.HeldOut, &r.ChosenOn, &r.HeldOut, &r.Today.ChosenOn, &r.Today.HeldOut,
	} {
		first := (*scores)[0]
		*scores = append(*scores, scoreOf("shift", about(first.CR.Mean+0.1, 0), about(first.Gap.Mean+0.01, 0)))
	}
	return t
}

func TestFormatFold(t *testing.T) {
	expect(t, formatFold(study.Fold{Unit: "seed", First: 2, Last: 2}), "seed 2")
	expect(t, formatFold(study.Fold{Unit: "round", First: 1001, Last: 2000}), "rounds 1,001 to 2,000")
}
