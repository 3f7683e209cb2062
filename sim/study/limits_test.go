package study_test

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func TestTheCeilingsLimitCountsSeedsAndCurvePoints(t *testing.T) {
	lab := coreLab(study.Options{})
	// One sequence is 41,666 × 20 × 12 = 9,999,840, just within its own limit.
	const lists = "horizon=41666&slate=50&positions=20&group-count=12&policies=planner&"
	for seeds, want := range map[string]string{
		"12":  "",
		"13":  "their 15 points take at most 125,000,000 rounds × positions × groups × seeds, and this is 129,997,920: lower seeds",
		"25":  "The curves of PLANNER",
		"26":  "PLANNER and HINDSIGHT are left out, as on lists they take at most 250,000,000",
		"120": "this is 1,199,980,800: lower seeds",
	} {
		s := coreScenario(lists + "seeds=" + seeds)
		why := coreMust(lab.WhyNoCurve(s, study.Planner))
		if (why == "") != (want == "") || !strings.Contains(why, want) {
			t.Fatalf("with %s seeds: got %q, want %q", seeds, why, want)
		}
		if why != "" && len(coreMust(lab.Curves(t.Context(), s, []string{study.Planner}))) > 0 {
			t.Errorf("with %s seeds there is a curve all the same", seeds)
		}
	}
	// A sweep has 30 runs.
	if _, err := lab.Sweep(t.Context(), coreScenario(lists+"seeds=2"), study.SweepPlan{}, nil); err == nil || !strings.Contains(err.Error(), "599,990,400 rounds") {
		t.Errorf("a sweep gave %v", err)
	}
}

func TestLessMemoryPlaysFewerSequencesAtOnceOrRefuses(t *testing.T) {
	errScheduled := errors.New("scheduled")
	widthAt := func(most int, settings string) (width int, err error) {
		lab := coreLab(study.Options{MostMemory: most, Scheduler: func(_ context.Context, job study.Job) ([][]float64, error) {
			width = job.Width
			return nil, errScheduled
		}})
		_, err = lab.Run(t.Context(), coreScenario(settings), study.PaperPolicies())
		return width, err
	}
	// A sequence of 100,000 rounds was measured to keep 91 MB alive, and under stock 163 MB.
	for _, c := range []struct {
		settings       string
		most, measured int
	}{{"", 0, 91e6}, {"", 500e6, 91e6}, {"stock=50", 0, 163e6}, {"stock=50", 200e6, 163e6}} {
		width, err := widthAt(c.most, "horizon=100000&"+c.settings)
		if room := min(max(c.most, 0), 1400e6); !errors.Is(err, errScheduled) || width < 1 || width*c.measured > 1400e6 || room > 0 && width*c.measured > room {
			t.Errorf("%+v: the width is %d (%v)", c, width, err)
		}
	}
	if _, err := widthAt(160e6, "horizon=100000&stock=50"); err == nil || !strings.Contains(err.Error(), "160 MB are left for it: lower horizon") {
		t.Errorf("got %v", err)
	}
}

func TestProgressRisesWithinASequenceAndChangesNoResult(t *testing.T) {
	var mutex sync.Mutex
	var shares []float64
	var last [2]int
	lab := coreLab(study.Options{Progress: func(finished, count int, share float64) {
		mutex.Lock()
		defer mutex.Unlock()
		shares, last = append(shares, share), [2]int{finished, count}
	}})
	s, policies := coreScenario("horizon=50&seeds=1"), []string{study.Random, study.Advice, study.FairLA, study.Quota}
	got := coreMust(lab.Run(t.Context(), s, policies))
	if !reflect.DeepEqual(shares, []float64{0, 0, 0.25, 0.5, 0.75, 1}) || last != [2]int{1, 1} {
		t.Errorf("the shares were %v, and the last count %v", shares, last)
	}
	if !reflect.DeepEqual(got, coreMust(coreLab(study.Options{}).Run(t.Context(), s, policies))) {
		t.Error("the result differs")
	}
}
