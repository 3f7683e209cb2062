package study_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

func TestOnlinePoliciesOnListsGiveTheReferenceResults(t *testing.T) {
	checked := 0
	for _, c := range cases.AllBeyond() {
		if !strings.Contains(c.Settings, "positions") {
			continue
		}
		lab := coreMust(study.NewLab(slates.Data{Log: c.Sequence}, study.Options{}))
		s := coreScenario("slates=a&" + c.Settings)
		for _, got := range coreMust(lab.Run(t.Context(), s, study.PaperPolicies())).Policies {
			for field, want := range c.Policies[got.Policy] {
				checked++
				if mean := map[string]study.Estimate{"cr": got.CR, "gap": got.Gap, "ndcg": got.NDCG}[field].Mean; !(math.Abs(mean-want) <= 1e-12) {
					t.Errorf("%s, %s: %s has the %s %v, want %v", c.Log, c.Settings, got.Policy, field, mean, want)
				}
			}
		}
	}
	if checked != 39 {
		t.Errorf("checked %d results, want 39", checked)
	}
}

// The reference is an independent prototype of the lists, to three decimals.
func TestListsAreNearThePrototype(t *testing.T) {
	lab := coreLab(study.Options{Memory: 64 << 20})
	s := coreScenario("slate=20&groups=popularity&target=uniform&regime=benign&sigma=0&seeds=5")
	for positions, want := range map[int]struct{ cr, gap [4]float64 }{
		1:  {[4]float64{.853, .835, .820, .795}, [4]float64{.543, .153, .016, .0001}},
		5:  {[4]float64{.861, .853, .841, .829}, [4]float64{.372, .141, .016, .0002}},
		10: {[4]float64{.883, .879, .868, .859}, [4]float64{.265, .132, .016, .0002}},
	} {
		s.Positions = positions
		for i, got := range coreMust(lab.Grid(t.Context(), s, []float64{s.Alpha}, []float64{0, 0.0002, 0.002, 0.2})) {
			if !(math.Abs(got.CR.Mean-want.cr[i]) <= 0.015 && math.Abs(got.Gap.Mean-want.gap[i]) <= 0.015) {
				t.Errorf("%d positions, λ %v: got %.3f/%.4f, want near %v/%v", positions, got.Lambda, got.CR.Mean, got.Gap.Mean, want.cr[i], want.gap[i])
			}
		}
	}
}

func TestOnePositionIsTheSinglePickUnderAnyAttention(t *testing.T) {
	run := func(settings string) []study.Result {
		return coreMust(coreLab(study.Options{}).Run(t.Context(), coreScenario("horizon=100&seeds=2"+settings), study.BuiltInPolicies())).Policies
	}
	if got, want := run("&positions=1&attention=geometric"), run(""); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestPerListNeedsAList(t *testing.T) {
	lab := coreLab(study.Options{})
	s := coreScenario("horizon=100&seeds=2&policies=per-list")
	if got := coreMust(lab.Run(t.Context(), s, lab.Shown(s))).Of("per-list"); got.Measured() || !strings.Contains(got.Note, "set positions above 1") {
		t.Errorf("with one position it gave %+v", got)
	}
	s.Positions = 4
	if got := coreMust(lab.Run(t.Context(), s, lab.Shown(s))).Of("per-list"); !got.Measured() || got.Note != "" || got.NDCG.Mean == 0 {
		t.Errorf("with four positions it gave %+v", got)
	}
}
