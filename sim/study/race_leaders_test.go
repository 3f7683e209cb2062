package study

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

func TestTheRacesFastPathGivesWhatPlayingDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		log, _ := cases.Draw(t, cases.Shape{Rounds: 40, Groups: 5, Slate: 8})
		log.Rewards[0] = 1
		s := scenario.Source{Slates: "log.csv"}.Default()
		s.Alpha, s.Lambda = rapid.SampledFrom([]float64{0, 0.3, 0.5}).Draw(t, "alpha"), rapid.SampledFrom([]float64{0, 0.05, 0.25, 10}).Draw(t, "lambda")
		s.Target, s.Onset = "uniform", rapid.SampledFrom([]float64{0, 0.5}).Draw(t, "onset")
		s.AtLeast, s.Tolerance = rapid.SampledFrom([]string{"", "0.8"}).Draw(t, "floors"), cases.DrawTolerance(t)
		groups := len(log.Groups)
		task := replyTask{rapid.IntRange(0, groups-1).Draw(t, "group"), rapid.SliceOfN(rapid.IntRange(0, raceSteps), groups, groups).Draw(t, "steps")}

		lab, err := NewLab(slates.Data{Log: log}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		plan, err := lab.runner.Plan(s)
		if err != nil {
			t.Fatal(err)
		}
		trial, err := plan.FirstTrial()
		if err != nil {
			t.Fatal(err)
		}
		got, _ := task.Measure(trial)
		if want := task.play(trial); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
