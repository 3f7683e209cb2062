package study_test

import (
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// The expected values come from a separate prototype.
func TestLambdaAloneOnlyWarmsUpAndAToleranceLasts(t *testing.T) {
	rows := map[string][5]float64{
		"2000": {0.846, 0.145, 0.848, 0.153, 0.850}, "20000": {0.835, 0.017, 0.847, 0.150, 0.851}, "200000": {0.834, 0.002, 0.848, 0.150, 0.850},
	}
	if testing.Short() || runtime.GOOS == "js" {
		delete(rows, "200000")
	}
	lab := coreLab(study.Options{})
	for horizon, want := range rows {
		settings := "regime=benign&sigma=0&groups=popularity&target=uniform&alpha=0&seeds=3&max-gap=0.15&horizon=" + horizon
		alone := sure(lab.Run(t.Context(), coreScenario(settings+"&lambda=0.0002"), []string{study.FairLA})).Policies[0]
		tolerant := sure(lab.Run(t.Context(), coreScenario(settings+"&lambda=0.01&tolerance=0.15"), []string{study.FairLA, study.Planner})).Policies
		got := [5]float64{alone.CR.Mean, alone.Gap.Mean, tolerant[0].CR.Mean, tolerant[0].Gap.Mean, tolerant[1].CR.Mean}
		t.Logf("%s rounds: %.4f", horizon, got)
		if !slices.EqualFunc(got[:], want[:], func(a, b float64) bool { return math.Abs(a-b) <= 0.005 }) {
			t.Errorf("over %s rounds, got %.4f, want %v", horizon, got, want)
		}
	}
}

func TestEveryPolicyThatCountsExposureKeepsToTheBand(t *testing.T) {
	// Left alone, the biased advice gives Action over 0.8 of the exposure, and Drama under 0.06.
	const band = "horizon=1500&seeds=2&lambda=0.05&step=0.3&max-gap=0&at-least=Drama=0.3&at-most=Action=0.45&"
	for _, problem := range []string{"", "positions=3&attention=flat", "stock=20", "explore=0.3"} {
		s := coreScenario(band + "rule=advice-lambda*queue&" + problem)
		report := sure(coreLab(study.Options{}).Report(t.Context(), s))
		action, drama := slices.Index(report.Groups, "Action"), slices.Index(report.Groups, "Drama")
		if report.Bands[action] != (alloc.Band{Cap: 0.45}) || report.Bands[drama] != (alloc.Band{Floor: 0.3, Cap: 1}) {
			t.Fatalf("the bands are %v", report.Bands)
		}
		for _, r := range report.Policies {
			indifferent := slices.Contains([]string{study.Random, study.Popularity, study.Advice, study.RobustLA, study.Logger, "per-list"}, r.Policy)
			if indifferent || r.Inapplicable || study.Describe(r.Policy).Ceiling && !report.Traits.CeilingsKeepGap {
				continue
			}
			// A policy that aimed at the target instead would leave Action at under 0.3.
			if r.Gap.Mean > 0.02 || r.Policy != study.Hindsight && r.Exposure[action] < 0.4 {
				t.Errorf("%q: %s has the gap %v and the exposure %v", problem, r.Policy, r.Gap.Mean, r.Exposure)
			}
		}
	}
}

func TestARuleWithTheQueueWrittenOutIsFairLA(t *testing.T) {
	const own = "(served - min(max(served, (round-1)*floor), (round-1)*cap))"
	rapid.Check(t, func(t *rapid.T) {
		log, _ := cases.Draw(t, cases.Shape{Rounds: 40, Groups: 5, Slate: 6})
		s := scenario.Source{Slates: "log"}.Default()
		s.Alpha, s.Lambda, s.Rule = 0, 0.125, "advice - lambda*"+own
		s.AtLeast, s.AtMost = rapid.SampledFrom([]string{"", "0.5", "g0=0.4"}).Draw(t, "floors"), rapid.SampledFrom([]string{"", "g0=1"}).Draw(t, "caps")
		if s.AtLeast == "0.5" {
			s.AtMost = "1.25"
		}
		picks := sure(labOn(log).Replay(s, []string{study.FairLA, study.Custom})).Picks
		s.Rule, s.Tolerance = "advice - lambda*queue", cases.DrawTolerance(t)
		tolerant := sure(labOn(log).Replay(s, []string{study.FairLA, study.Custom})).Picks
		if !slices.Equal(picks[0], picks[1]) || !slices.Equal(tolerant[0], tolerant[1]) {
			t.Fatalf("got %v, and %v with a tolerance", picks, tolerant)
		}
	})
}

func TestImpossibleBandsAreNamed(t *testing.T) {
	for settings, want := range map[string]string{
		"at-least=Action=0.7,Drama=0.6": `got "Action=0.7,Drama=0.6": the floors sum to 1.3`,
		"at-least=1.2":                  "the floors would sum to 1.2",
		"at-most=0.9":                   "the caps would sum to 0.9",
		"at-most=Action=0.2,Comedy=0.2,Drama=0.2,Other=0.2": `the caps "Action=0.2,Comedy=0.2,Drama=0.2,Other=0.2" sum to only 0.8`,
		"at-least=Drama=0.3&at-most=Drama=0.2":              `the floor of "Drama" is 0.3, above its cap of 0.2`,
		"at-least=0.9&at-most=Action=0.1&target=uniform":    `the floor of "Action" is 0.225, above its cap of 0.1`,
		"at-most=Opera=0.2":                                 `at-most must name one of the groups (Action, Comedy, Drama, Other), got "Opera"`,
		"at-least=NaN":                                      "at-least must be",
		"at-most=Inf":                                       "the factor must be finite",
		"at-most=1.5&fairness=least-served":                 "no group has a floor above 0",
	} {
		link, err := scenario.ParseStrict("v=1&" + settings)
		if err == nil {
			_, err = coreLab(study.Options{}).Shape(link.Scenario)
		}
		if err == nil || !strings.Contains(strings.ReplaceAll(err.Error(), `\"`, `"`), want) {
			t.Errorf("%s: got %v, want %q", settings, err, want)
		}
	}
}

func TestWhatTheSlatesCannotSupplyIsSaid(t *testing.T) {
	// A is alone in one round of four, and B is in the other three.
	log := duels([2]float64{1, 0.5}, [2]float64{1, 0.5}, [2]float64{1, 0.5}, [2]float64{1, 0.5})
	log.Candidates[7].Group = 0
	for settings, want := range map[string]string{
		"at-least=B=0.8":  "cannot supply the floor of B: it is owed at least 0.8, and showing it whenever it is on offer would give it 0.75.",
		"at-most=A=0.2":   "force A past its cap: it may have at most 0.2, and showing it only when there is nothing else would give it 0.25.",
		"at-least=B=0.75": "",
	} {
		if warnings := runOn(t, log, settings, study.FairLA).Warnings; want == "" && warnings != nil || want != "" && !warns(warnings, want) {
			t.Errorf("%s: got %q, want %q", settings, warnings, want)
		}
	}
}

func TestTheExposureGuaranteesSayThatTheyAreNotProvedForABand(t *testing.T) {
	for _, settings := range []string{"at-least=0.8", "tolerance=0.1"} {
		for _, b := range sure(coreLab(study.Options{}).Bounds(t.Context(), coreScenario("horizon=50&seeds=2&cover=true&"+settings))) {
			if ofExposure := strings.HasPrefix(b.Name, "exposure"); b.Applies == ofExposure || strings.Contains(b.Reason, "only for exact shares") != ofExposure {
				t.Errorf("%s: got %+v", settings, b)
			}
		}
	}
}

func TestTheCurveOverToleranceHasARunsNumbers(t *testing.T) {
	lab, s := coreLab(study.Options{}), coreScenario("horizon=300&seeds=2&lambda=0.05&tolerance=0.33")
	points := sure(lab.ToleranceCurve(t.Context(), s)).Points
	for _, point := range points {
		s.Tolerance = point.Value
		if want := sure(lab.Run(t.Context(), s, []string{study.FairLA})).Policies[0]; point.CR.High != want.CR.High || point.Gap.High != want.Gap.High {
			t.Errorf("at %v got %+v, want %+v", point.Value, point, want)
		}
	}
	if first, last := points[0].Gap.Mean, points[len(points)-1].Gap.Mean; last < first+0.2 {
		t.Errorf("the gap goes only from %v to %v", first, last)
	}
}

func TestWithThousandsOfGroupsOnlyTheCeilingsBowOut(t *testing.T) {
	s := scenario.Source{Slates: "log"}.Default()
	s.AtLeast, s.Lambda, s.Shuffle = "0.5", 0.2, true
	report := sure(labOn(marketplace(1, 1500, 20_000, 20_000)).Report(t.Context(), s))
	for _, r := range report.Policies {
		if ceiling := study.Describe(r.Policy).Ceiling; r.Measured() == ceiling || ceiling && !strings.Contains(r.Note, "at most 1,000 groups, and there are 20,000") {
			t.Errorf("%s has the note %q", r.Policy, r.Note)
		}
	}
}
