package main

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim"
	"github.com/slatewise/slatewise/sim/study"
)

func TestEveryFormatOfRunAndSweepHasEveryMetric(t *testing.T) {
	for _, line := range []string{"run", "run --stock 2", "run --explore 0.5", "sweep --values 0.1 --regime benign --positions 2"} {
		printed := decoded[struct {
			Policies []map[string]any
			Points   []struct{ Policies []map[string]any }
		}](t, line+" --format json"+small)
		if printed.Points != nil {
			printed.Policies = printed.Points[0].Policies
		}
		row, latex, text := records(t, output(t, line+" --format csv"+small))[0], output(t, line+" --format latex"+small), output(t, line+small)
		found := 0
		for _, m := range study.Metrics() {
			estimate, has := printed.Policies[0][m.Key].(map[string]any)
			if !has || !m.Listed {
				continue
			}
			found++
			if value, _ := strconv.ParseFloat(row[m.Key], 64); value != estimate["mean"] || row[m.Key] == "" {
				t.Errorf("%s: CSV has %s %q, and JSON %v", line, m.Key, row[m.Key], estimate)
			}
			if !strings.Contains(text, m.Label) || !strings.Contains(latex, strings.Fields(m.Label)[0]) {
				t.Errorf("%s: the terminal or LaTeX lacks %s", line, m.Label)
			}
		}
		if found < 7 {
			t.Errorf("%s gives only %d metrics", line, found)
		}
	}
}

func TestTheLibraryOpensFilesAsTheCommandLineDoes(t *testing.T) {
	// The advice ties, and each round's rows are sorted by their rewards. The second log has
	// so few rewards that it calls for a warning.
	var sorted, rare strings.Builder
	sorted.WriteString("round,item,group,reward,advice\n")
	rare.WriteString("round,item,group,reward,advice\n")
	for round := range 200 {
		for place := range 4 {
			fmt.Fprintf(&sorted, "%d,i%d,g%d,%d,0.5\n", round, (round+place)%7, (round+place)%7%2, 1-min(place, 1))
			fmt.Fprintf(&rare, "%d,i%d,g%d,%d,0.%d\n", round, place, place%2, 1-min(place+round/5, 1), (round+place)%9)
		}
	}
	for name, content := range map[string]string{"sorted.csv": sorted.String(), "rare.csv": rare.String()} {
		path := saved(t, t.TempDir(), name, content)
		files, err := sim.Open(t.Context(), sim.Options{}, path)
		if err != nil {
			t.Fatal(err)
		}
		report, err := files.Lab.Report(t.Context(), files.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		var got any
		if text, err := json.Marshal(report); err != nil || json.Unmarshal(text, &got) != nil {
			t.Fatal(err)
		}
		if want := decoded[any](t, "run --format json --slates", path); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: the library gave\n%v\nand the command line\n%v", name, got, want)
		}
		if cr := report.Of(study.Advice).CR.Mean; name == "sorted.csv" && cr > 0.35 || name == "rare.csv" && report.Warnings == nil {
			t.Errorf("%s: ADVICE has a CR of %v, with the warnings %q", name, cr, report.Warnings)
		}
	}
}
