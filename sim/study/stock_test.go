package study_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func stockLab(log *instance.Sequence, settings string) (*study.Lab, scenario.Scenario) {
	return coreMust(study.NewLab(slates.Data{Log: log}, study.Options{})), coreScenario("slates=log.csv&" + settings)
}

func stockCases() []cases.Beyond {
	return slices.DeleteFunc(cases.AllBeyond(), func(c cases.Beyond) bool { return !strings.Contains(c.Settings, "stock=") })
}

func TestStockMatchesIndependentResults(t *testing.T) {
	all := stockCases()
	if len(all) != 4 {
		t.Fatalf("got %d cases, want 4", len(all))
	}
	for _, c := range all {
		lab, s := stockLab(c.Sequence, c.Settings)
		run := coreMust(lab.Run(t.Context(), s, []string{study.Advice, study.FairLA, study.Balance, study.Hindsight}))
		if math.Abs(run.Optimum.Mean-c.Optimum) > 1e-6 || run.Of(study.Hindsight).CR.Mean != 1 {
			t.Errorf("%s: OPT is %v, want %v, and HINDSIGHT's CR is %v", c.Settings, run.Optimum.Mean, c.Optimum, run.Of(study.Hindsight).CR.Mean)
		}
		for id, fields := range c.Policies {
			r := run.Of(id)
			got := map[string]float64{"welfare": r.Welfare.Mean, "unserved": r.Unserved.Mean, "gap": r.Gap.Mean}
			for name, want := range fields {
				if math.Abs(got[name]-want) > 1e-6 {
					t.Errorf("%s: %s's %s is %v, want %v", c.Settings, id, name, got[name], want)
				}
			}
		}
	}
}

func TestOnTheTriangleTheGreedyPickEarnsHalf(t *testing.T) {
	log, s, err := slates.Example("triangle")
	all := stockCases()
	if file := all[len(all)-1]; err != nil || !reflect.DeepEqual(log, file.Sequence) {
		t.Fatalf("the example differs from %s; error %v", file.Log, err)
	}
	lab, _ := stockLab(log, "")
	run := coreMust(lab.Run(t.Context(), s, lab.Shown(s)))
	if advice, balance := run.Of(study.Advice).CR.Mean, run.Of(study.Balance).CR.Mean; advice != 0.5 || balance != 34.0/48 || run.AdviceError.Mean != 0 {
		t.Errorf("ADVICE earns %v and BALANCE %v with an ε of %v, want 1/2 and 34/48 with none", advice, balance, run.AdviceError.Mean)
	}
}

func TestPricesFromThePastEarnMoreOnScarceFilms(t *testing.T) {
	s := coreScenario("regime=benign&sigma=0&lambda=0&stock=1&seed=5001&seeds=6")
	run := coreMust(coreLab(study.Options{}).Run(t.Context(), s, []string{study.FairLA, study.PricedLA}))
	if gain := run.Of(study.PricedLA).CR.Minus(run.Of(study.FairLA).CR); gain.Low < 0.035 {
		t.Errorf("PRICED-LA gains %v to %v in CR, want at least 0.035", gain.Low, gain.High)
	}
}

func TestAStockThatNeverRunsOutChangesNothing(t *testing.T) {
	lab := coreLab(study.Options{})
	ids := slices.DeleteFunc(lab.Policies(), func(id string) bool { return study.Describe(id).Ceiling })
	want := coreMust(lab.Run(t.Context(), coreScenario("horizon=80&seeds=2"), ids))
	got := coreMust(lab.Run(t.Context(), coreScenario("horizon=80&seeds=2&stock=81"), append(ids, study.PricedLA)))
	priced := want.Of(study.FairLA) // as every price is 0
	priced.Policy = study.PricedLA
	for _, r := range append(want.Policies, priced) {
		if g := got.Of(r.Policy); !reflect.DeepEqual([]any{g.CR, g.Gap, g.Exposure}, []any{r.CR, r.Gap, r.Exposure}) || g.Unserved.Mean != 0 {
			t.Errorf("%s: got %+v, want %+v", r.Policy, g, r)
		}
	}
}

func TestUnderStockCeilingsIgnoreTheGapAndSaySo(t *testing.T) {
	lab, s := coreLab(study.Options{}), coreScenario("horizon=80&seeds=2&stock=1&max-gap=0")
	ids := []string{study.Planner, study.Hindsight, study.Balance, study.PricedLA}
	for _, r := range coreMust(lab.Run(t.Context(), s, ids[:2])).Policies {
		if r.Gap.Mean == 0 || !strings.Contains(r.Note, "ignores max-gap") {
			t.Errorf("%s has a gap of %v and the note %q", r.Policy, r.Gap.Mean, r.Note)
		}
	}
	if curves := coreMust(lab.Curves(t.Context(), s, ids)); len(curves) != 2 || curves[0].Policy != study.Balance || curves[1].Policy != study.PricedLA {
		t.Errorf("got the curves %+v, want those of BALANCE and PRICED-LA", curves)
	}
	s.Stock = scenario.Unlimited
	for _, r := range coreMust(lab.Run(t.Context(), s, ids[2:])).Policies {
		if !r.Inapplicable || !strings.Contains(r.Note, "needs limited stock") {
			t.Errorf("without stock, %s has the note %q", r.Policy, r.Note)
		}
	}
}

func TestStockResultsDoNotDependOnWhatTheLabRemembers(t *testing.T) {
	remembering, ids := coreLab(study.Options{Memory: 1 << 30}), []string{study.Advice, study.FairLA, study.PricedLA, study.Planner}
	for _, settings := range []string{"stock=1", "stock=1&alpha=0.8", "stock=2&alpha=0.8", "stock=1&sigma=0.4", "stock=1&onset=0.5", "stock=1&regime=shift", "stock=unlimited", "stock=1&seed=2"} {
		s := coreScenario("horizon=200&seeds=2&" + settings)
		if !reflect.DeepEqual(coreMust(remembering.Run(t.Context(), s, ids)), coreMust(coreLab(study.Options{}).Run(t.Context(), s, ids))) {
			t.Errorf("%s: a fresh lab gives other results", settings)
		}
	}
}

func TestTheTrianglesLossIsAllFromDecidingOnline(t *testing.T) {
	log, s, _ := slates.Example("triangle")
	lab, _ := stockLab(log, "")
	loss := coreMust(lab.Loss(t.Context(), s))
	if got := [...]float64{loss.Fairness.Mean, loss.Prediction.Mean, loss.Online.Mean, loss.Total.Mean}; got != [...]float64{0, 0, 0.5, 0.5} || !loss.Stocked {
		t.Errorf("the parts and their total are %v", got)
	}
}

func TestUnderStockTheLossAddsUp(t *testing.T) {
	c := stockCases()[2]
	lab, s := stockLab(c.Sequence, c.Settings)
	s.Alpha = 0
	loss, fair := coreMust(lab.Loss(t.Context(), s)), coreMust(lab.Run(t.Context(), s, []string{study.FairLA})).Policies[0]
	// At α 0, ROBUST-LA is ADVICE, whose reward the case gives.
	if want := c.Policies[study.Advice]["welfare"]/c.Optimum - fair.CR.Mean; math.Abs(loss.Fairness.Mean-want) > 1e-9 || want == 0 {
		t.Errorf("fairness costs %v, want %v", loss.Fairness.Mean, want)
	}
	if sum := loss.Fairness.Mean + loss.Prediction.Mean + loss.Online.Mean; math.Abs(sum-(1-fair.CR.Mean)) > 1e-12 {
		t.Errorf("the parts add up to %v, and the CR is %v", sum, fair.CR.Mean)
	}
}
