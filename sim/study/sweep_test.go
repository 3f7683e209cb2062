package study_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func TestSweepIsARunAtEachValueInEachRegime(t *testing.T) {
	const base = "horizon=50&seeds=2&alpha=0.6"
	var shown []int
	sweep := coreMust(coreLab(study.Options{Memory: 1 << 20}).Sweep(t.Context(), coreScenario(base+"&policies=quota"),
		study.SweepPlan{Values: []float64{0.4, 0}}, func(s *study.Sweep) { shown = append(shown, len(s.Points)) }))
	if !slices.Equal(shown, []int{0, 1, 2, 3, 4, 5}) || len(sweep.Points) != 6 {
		t.Fatalf("it showed %v points on the way to %d", shown, len(sweep.Points))
	}
	for i, point := range sweep.Points {
		regime, sigma := []string{"benign", "adversarial", "shift"}[i/2], []float64{0.4, 0}[i%2]
		s := coreScenario(fmt.Sprintf("%s&regime=%s&sigma=%v", base, regime, sigma))
		want := coreMust(coreLab(study.Options{}).Run(t.Context(), s, append(study.PaperPolicies(), study.Quota)))
		if !reflect.DeepEqual(point, study.SweepPoint{Regime: regime, Value: sigma, Run: want}) {
			t.Errorf("point %d is not the run of %s", i, s.Link())
		}
	}
}

func TestSweepVariesEveryNumericSetting(t *testing.T) {
	lab := coreLab(study.Options{Memory: 1 << 20})
	for _, p := range scenario.Parameters() {
		if p.Role != scenario.Setting || p.Kind != scenario.Number && p.Kind != scenario.Integer {
			continue
		}
		plan := study.SweepPlan{Regimes: []string{scenario.Shift}, Policies: []string{study.Advice}}
		if p.Key == "split" {
			plan.Values = []float64{0, 1, 2} // each trains a model
		}
		sweep := coreMust(lab.Sweep(t.Context(), coreScenario("horizon=20&slate=20&seeds=1&sweep="+p.Key), plan, nil))
		if len(sweep.Points) < 3 || !slices.IsSorted(sweep.Values) || sweep.Skipped != nil {
			t.Errorf("%s took %v and skipped %v", p.Key, sweep.Values, sweep.Skipped)
		}
		for _, point := range sweep.Points {
			if ran := coreMust(scenario.ParseStrict(point.Link)).Scenario.Get(p.Key); ran != scenario.FormatNumber(point.Value) {
				t.Errorf("%s %v ran at %s", p.Key, point.Value, ran)
			}
		}
	}
}

func TestSweepSkipsUsualValuesButRefusesGivenOnes(t *testing.T) {
	lab := coreLab(study.Options{})
	sweep := coreMust(lab.Sweep(t.Context(), coreScenario("horizon=5&seeds=1&cover=true&sweep=slate"), study.SweepPlan{}, nil))
	if sweep.Values[0] != 4 || len(sweep.Skipped) != 1 || !strings.HasPrefix(sweep.Skipped[0], "slate 2: cover needs") {
		t.Errorf("it took %v and skipped %v", sweep.Values, sweep.Skipped)
	}
	log, _, _ := slates.Example("theorem5-spread")
	logged := coreMust(study.NewLab(slates.Data{Log: log}, study.Options{}))
	if got := coreMust(logged.Sweep(t.Context(), coreScenario("slates=a&sweep=horizon"), study.SweepPlan{}, nil)); len(got.Regimes) != 2 || slices.Max(got.Values) != 124 {
		t.Errorf("a log was swept over %v in %v", got.Values, got.Regimes)
	}
	for _, c := range []struct {
		lab            *study.Lab
		settings, want string
		values         []float64
	}{
		{lab, "cover=true&sweep=slate", "cover needs", []float64{8, 2}},
		{lab, "", "sigma must be a number from 0 to 1", []float64{0, 2}},
		{lab, "horizon=1000000", "past the limit of 2,500,000,000", nil},
		{logged, "slates=a&sweep=slate", "cannot be swept on a slate log", nil},
	} {
		_, err := c.lab.Sweep(t.Context(), coreScenario(c.settings), study.SweepPlan{Values: c.values}, func(*study.Sweep) { t.Fatal("work began") })
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gave %v, want %q", c.settings, err, c.want)
		}
	}
}
