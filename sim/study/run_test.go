package study_test

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// The reference is an independent prototype of the same steps, with a split and
// random streams of its own, over 10 seeds.
func TestRunIsNearThePrototype(t *testing.T) {
	lab := coreLab(study.Options{Memory: 64 << 20})
	// RANDOM, POPULARITY, ADVICE, ROBUST-LA, FAIR-LA, and FAIR-LA at λ 0.0002.
	for settings, want := range map[string]struct{ cr, gap [6]float64 }{
		"regime=benign&sigma=0":   {[6]float64{.734, .814, .863, .864, .861, .863}, [6]float64{.012, .098, .100, .097, .004, .029}},
		"regime=benign&sigma=0.5": {[6]float64{.734, .814, .750, .785, .784, .785}, [6]float64{.012, .098, .016, .053, .002, .009}},
		"regime=shift&sigma=0":    {[6]float64{.744, .792, .829, .832, .831, .832}, [6]float64{.013, .077, .073, .077, .003, .020}},
		"sigma=0":                 {[6]float64{.734, .814, .784, .784, .857, .830}, [6]float64{.012, .098, .622, .617, .037, .347}},
		"sigma=0.1":               {[6]float64{.734, .814, .767, .774, .815, .802}, [6]float64{.012, .098, .563, .555, .033, .285}},
		"sigma=0.5":               {[6]float64{.734, .814, .746, .778, .777, .779}, [6]float64{.012, .098, .129, .178, .003, .022}},
	} {
		s := coreScenario("seeds=10&" + settings)
		run := coreMust(lab.Run(t.Context(), s, study.PaperPolicies()))
		s.Lambda = 0.0002
		weak := coreMust(lab.Run(t.Context(), s, []string{study.FairLA}))
		for i, got := range append(run.Policies, weak.Policies...) {
			if !(math.Abs(got.CR.Mean-want.cr[i]) <= 0.02 && math.Abs(got.Gap.Mean-want.gap[i]) <= 0.03) {
				t.Errorf("%s, %s: got %.3f/%.3f, want near %v/%v", settings, got.Policy, got.CR.Mean, got.Gap.Mean, want.cr[i], want.gap[i])
			}
		}
	}
}

func TestRunReducesToSimplerPolicies(t *testing.T) {
	lab := coreLab(study.Options{})
	run := func(settings string) *study.Run {
		return coreMust(lab.Run(t.Context(), coreScenario("horizon=200&seeds=3&"+settings), study.PaperPolicies()))
	}
	same := func(a, b study.Result) bool {
		a.Policy = b.Policy
		return reflect.DeepEqual(a, b)
	}
	base, loose, trusting := run(""), run("lambda=0"), run("alpha=0")
	if !same(loose.Of(study.FairLA), base.Of(study.RobustLA)) || !same(trusting.Of(study.RobustLA), base.Of(study.Advice)) {
		t.Error("λ = 0 does not give ROBUST-LA, or α = 0 not ADVICE")
	}
	if !reflect.DeepEqual(run("sigma=0.7&alpha=1&lambda=1").Policies[:2], base.Policies[:2]) {
		t.Error("σ, α or λ moved RANDOM or POPULARITY")
	}
	perfect := run("regime=benign&sigma=0&advice=perfect&alpha=0&lambda=0")
	if cr := perfect.Of(study.FairLA).CR; cr.Low != 1 || cr.High != 1 || perfect.AdviceError.Mean != 0 {
		t.Errorf("perfect advice gave CR %+v", cr)
	}
}

func TestRunAveragesItsSeedsWithStudentsInterval(t *testing.T) {
	lab := coreLab(study.Options{})
	cr := func(settings string) study.Estimate {
		return coreMust(lab.Run(t.Context(), coreScenario("horizon=100&"+settings), []string{study.Random})).Policies[0].CR
	}
	a, b, both := cr("seeds=1&seed=7"), cr("seeds=1&seed=8"), cr("seeds=2&seed=7")
	// With one degree of freedom, t is Cauchy's distribution.
	mean, margin := (a.Mean+b.Mean)/2, math.Tan(0.475*math.Pi)*math.Abs(a.Mean-b.Mean)/2
	if margin == 0 || both.Mean != mean || math.Abs(both.High-mean-margin)+math.Abs(mean-both.Low-margin) > 1e-9 {
		t.Errorf("got %+v, want %v ± %v", both, mean, margin)
	}
	if one, two := string(coreMust(json.Marshal(a))), string(coreMust(json.Marshal(both))); strings.Contains(one, "low") || !strings.Contains(two, `"high"`) {
		t.Errorf("one seed gives %s, and two %s", one, two)
	}
	if paired := study.NewEstimate([]float64{1, 5}).Minus(study.NewEstimate([]float64{0, 4})); paired.Low != 1 || paired.High != 1 {
		t.Errorf("a constant difference gave %+v", paired)
	}
}

func TestRunReportsWhatHasNoValue(t *testing.T) {
	log, s, _ := slates.Example("corollary4") // one round and two groups: every gap is ½
	lab := coreMust(study.NewLab(slates.Data{Log: log}, study.Options{}))
	got := coreMust(lab.Run(t.Context(), s, []string{study.Hindsight, study.Advice}))
	if text := string(coreMust(json.Marshal(got.Policies[0]))); text != `{"policy":"hindsight","unreachable":true,"smallest_gap":0.5}` {
		t.Errorf("got %s", text)
	}
	if cr := got.Of(study.Advice).CR.Mean; cr != 1 {
		t.Errorf("ADVICE, after it, has CR %v", cr)
	}
	clear(log.Rewards)
	if _, err := lab.Run(t.Context(), s, study.PaperPolicies()); err == nil || !strings.Contains(err.Error(), "every reward is 0") {
		t.Errorf("no reward gave %v", err)
	}
}

func TestRunEqualsThePlainAllocatorsBitForBit(t *testing.T) {
	lab := coreLab(study.Options{Memory: 8 << 20, Entrants: plainAllocators})
	for _, settings := range []string{
		"", "alpha=0.8", "lambda=10", "sigma=0.4", "target=uniform", "group-count=9&slate=30", "regime=benign&sigma=0&advice=perfect&alpha=0",
	} {
		for _, id := range []string{study.Advice, study.RobustLA, study.FairLA} {
			run := coreMust(lab.Run(t.Context(), coreScenario("horizon=150&seeds=2&"+settings), []string{id, "plain " + id}))
			got, want := run.Policies[0], run.Policies[1]
			if want.Policy = id; !reflect.DeepEqual(got, want) {
				t.Errorf("%s: got %+v, want %+v", settings, got, want)
			}
		}
	}
}

// Welfare and OPT are summed in the same order, so rounding cannot lift one
// above the other.
func TestHindsightsRatioIsNeverAboveOne(t *testing.T) {
	lab := coreLab(study.Options{Memory: 8 << 20})
	for seeds := 1; seeds <= 24; seeds++ {
		for limit, free := range map[string]bool{"0.02": false, "1": true} {
			s := coreScenario(fmt.Sprintf("horizon=100&seeds=%d&max-gap=%s", seeds, limit))
			if cr := coreMust(lab.Run(t.Context(), s, []string{study.Hindsight})).Policies[0].CR; cr.Mean > 1 || free && (cr.Low != 1 || cr.High != 1) {
				t.Errorf("%s: CR is %+v", s.Link(), cr)
			}
		}
	}
}

func TestPopularitySaysWhenItHasNothingToGoBy(t *testing.T) {
	log := logSource{rounds: 5, slate: 3}.log(1)
	for _, want := range []bool{false, true} {
		lab, s := onLog(log, nil)
		run := sure(lab.Run(t.Context(), s, study.PaperPolicies()))
		if noted := run.Of(study.Popularity).Note != ""; noted != want || run.Of(study.Random).Note != "" {
			t.Errorf("with equal popularity %v, got %+v", want, run.Policies)
		}
		for i := range log.Candidates {
			log.Candidates[i].Popularity = 0.5
		}
	}
}
