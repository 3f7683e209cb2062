package runner

import (
	"context"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/instance"
	_ "github.com/slatewise/slatewise/sim/internal/cases" // seeds rapid
	"github.com/slatewise/slatewise/sim/internal/generate"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

type part struct {
	Reached bool
	Values  []float64
}

type whole struct {
	Count  int
	Share  float64
	Parts  []part
	Points []struct{ X, Y float64 }
}

func TestAResultSurvivesTheWayFromAWorkerAndNoPartOfOneDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := whole{Count: int(rapid.Int32().Draw(t, "count")), Share: rapid.Float64().Draw(t, "share")}
		for range rapid.IntRange(0, 3).Draw(t, "parts") {
			want.Parts = append(want.Parts, part{rapid.Bool().Draw(t, "reached"), append([]float64(nil), rapid.SliceOf(rapid.Float64()).Draw(t, "values")...)})
		}
		for range rapid.IntRange(0, 3).Draw(t, "points") {
			want.Points = append(want.Points, struct{ X, Y float64 }{rapid.Float64().Draw(t, "x"), rapid.Float64().Draw(t, "y")})
		}
		row := appendValue(nil, reflect.ValueOf(want))
		var got whole
		if rest, ok := takeValue(row, reflect.ValueOf(&got).Elem()); !ok || len(rest) > 0 || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v from %v", got, row)
		}
		if _, ok := takeValue(row[:rapid.IntRange(0, len(row)-1).Draw(t, "cut")], reflect.ValueOf(&whole{}).Elem()); ok {
			t.Fatal("a row that was cut short was taken")
		}
	})
}

// roundsTask gives the trial's rounds, times Factor.
type roundsTask struct{ Factor int }

func (task roundsTask) Measure(t *Trial) (int, error) { return task.Factor * t.Settings.Rounds, nil }

func TestATaskGoesToAWorkerWithItsFieldsAndSpan(t *testing.T) {
	log, s, err := slates.Example("theorem5-spread")
	if err != nil {
		t.Fatal(err)
	}
	runner := func(tasks []Kind, schedule func(context.Context, Job) ([][]float64, error)) *Runner {
		return New(generate.Data{Log: log}, Options{
			Tasks: tasks, Schedule: schedule, Policies: func(scenario.Scenario, *instance.Sequence) (registry.Registry, error) { return registry.BuiltIn(), nil },
		})
	}
	tasks := []Kind{KindOf(roundsTask{})}
	worker, extra := runner(tasks, nil), []float64(nil)
	lead := runner(tasks, func(_ context.Context, job Job) ([][]float64, error) {
		row, err := worker.Compute(job.Task, 0)
		return [][]float64{append(row, extra...)}, err
	})
	if got, err := Measure(t.Context(), lead, Request{Scenario: s, Span: Span{10, 17}}, roundsTask{3}); err != nil || got.Seeds[0] != 21 {
		t.Errorf("got %v, %v; want 3 × 7 rounds", got.Seeds, err)
	}
	extra = []float64{1}
	for want, r := range map[string]*Runner{"not what Compute returned": lead, "unknown task": runner(nil, nil)} {
		if _, err := Measure(t.Context(), r, Request{Scenario: s}, roundsTask{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
