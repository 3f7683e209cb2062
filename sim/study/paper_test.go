package study

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

func TestPaperIsNineRuns(t *testing.T) {
	lab, err := NewLab(slates.Data{Model: movielens.Model()}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := PaperSettings(scenario.Source{})
	s.Horizon, s.Seeds, s.Alpha = 60, 3, 0.5
	var shown []int
	p, err := lab.Paper(context.Background(), s, func(p *Paper) { shown = append(shown, len(p.Rows)) })
	if err != nil {
		t.Fatal(err)
	}
	if want := []int{0, 5, 10, 15, 20, 25, 30, 35, 40}; !reflect.DeepEqual(shown, want) || len(p.Rows) != 45 || len(p.Claims) != 13 {
		t.Fatalf("shown %v rows on the way to %d, with %d claims", shown, len(p.Rows), len(p.Claims))
	}

	s.Regime = scenario.Shift
	mean := 0.0
	// FAIR-LA under shift, as the paper prints it.
	for sigma, quoted := range map[float64][2]float64{0: {0.915, 0.010}, 0.1: {0.904, 0.013}, 0.5: {0.858, 0.006}} {
		s.Sigma = sigma
		run, err := lab.Run(context.Background(), s, []string{FairLA, Advice})
		if err != nil {
			t.Fatal(err)
		}
		fair := run.Of(FairLA)
		want := PaperRow{s.Regime, sigma, FairLA, fair.CR, fair.Gap, fair.CR.Minus(run.Of(Advice).CR), run.AdviceError, quoted[0], quoted[1]}
		if got := p.row(s.Regime, sigma, FairLA); !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
		mean += fair.CR.Mean / 3
	}
	if got := p.Averages[len(p.Averages)-1]; got.Regime != s.Regime || got.Policy != FairLA || math.Abs(got.CR.Mean-mean) > 1e-12 {
		t.Errorf("the last average is %+v, want a CR of %v", got, mean)
	}
}

func TestPaperAndIncentivesRefuseTooMuchWork(t *testing.T) {
	lab, err := NewLab(slates.Data{Model: movielens.Model()}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := scenario.Default()
	s.Horizon = 1_000_000
	if _, err := lab.Incentives(context.Background(), s, nil); err == nil || !strings.Contains(err.Error(), "this study would") {
		t.Errorf("Incentives: got %v", err)
	}
	s.Seeds = 21
	if _, err := lab.Paper(context.Background(), s, nil); err == nil || !strings.Contains(err.Error(), "past the limit") {
		t.Errorf("Paper: got %v", err)
	}
}

func TestPaperRefusesASlateLog(t *testing.T) {
	log, s := boundsExample(t, "corollary4")
	lab, err := NewLab(slates.Data{Log: log}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := lab.Paper(context.Background(), s, nil); err == nil || !strings.Contains(err.Error(), "needs ratings") {
		t.Errorf("got %v", err)
	}
}
