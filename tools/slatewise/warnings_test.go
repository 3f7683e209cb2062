package main

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/study"
)

func input(name string) string { return filepath.Join("../../sim/read/testdata", name) }

func TestAWarningReachesEveryCommandInEveryFormat(t *testing.T) {
	var lines []string
	for _, command := range []string{"run", "frontier", "frontier --policies fairco", "sweep --values 0", "tune", "paper"} {
		for _, format := range formats {
			lines = append(lines, command+" --format "+format)
		}
	}
	for data, want := range map[string]string{
		// The readers find the first, and the lab the others.
		"--slate 2" + small + " --ratings " + input("ratings/minus-one.csv"): "is the only negative rating",
		small + " --ratings " + input("ratings/one-heavy-user.csv"):          "1 of 61 users",
		"--slates " + input("logs/unshown-as-zero.csv"):                      "Unshown items seem to be counted as 0",
	} {
		for _, line := range append(lines, "export slates", "export decisions") {
			if strings.HasPrefix(line, "paper") && strings.HasPrefix(data, "--slates") {
				continue
			}
			stdout, stderr, code := try(t, line+" "+data)
			if code != 0 || !strings.Contains(strings.Join(strings.Fields(stdout), " "), want) || strings.Count(stderr, want) != 1 {
				t.Errorf("%s %s exited with %d, and lacks %q or repeats it:\n%s%.600s", line, data, code, want, stderr, stdout)
			}
		}
	}
}

func TestCleanDataRaisesNoWarning(t *testing.T) {
	exported := saved(t, t.TempDir(), "log.csv", output(t, "export slates --horizon 200"))
	for _, data := range []string{
		small, small + " --slate 50", " --example corollary4", " --slates " + exported, " --slates " + input("logs/predictions.csv"),
		small + " --slate 2 --ratings " + input("ratings/genre-list"),
	} {
		for _, format := range formats {
			if stdout, stderr, code := try(t, "run --format "+format+data); code != 0 || strings.Contains(strings.ToLower(stdout+stderr), "warning") {
				t.Errorf("run%s exited with %d:\n%s%.600s", data, code, stderr, stdout)
			}
		}
	}
}

func TestAPinnedScenariosWarningIsSaidToBeItsOwn(t *testing.T) {
	line := "run --link v=1&horizon=20&seeds=2&slate=2&pin.horizon=20&pin.seeds=2 --ratings " + input("ratings/one-heavy-user.csv")
	got, rows := decoded[report](t, line), records(t, output(t, line+" --format csv"))
	few := func(warning string) bool { return strings.Contains(warning, "1 of 61 users") }
	if slices.ContainsFunc(got.Warnings, few) || !slices.ContainsFunc(got.Pinned.Warnings, few) || !strings.Contains(rows[0]["warnings"], "In the pinned scenario: only 1 of 61") {
		t.Errorf("the warnings are %q, the pinned %q, and in CSV %q", got.Warnings, got.Pinned.Warnings, rows[0]["warnings"])
	}
}

func TestTheSameSlatesInReverseOrderAgree(t *testing.T) {
	first, last := input("logs/ties-positive-first.csv"), input("logs/ties-positive-last.csv")
	one, other := decoded[report](t, "run --slates", first), decoded[report](t, "run --slates", last)
	if !reflect.DeepEqual(one.Policies, other.Policies) || !strings.Contains(one.Link, "shuffle=true") || one.Warnings != nil {
		t.Errorf("%s gave %+v with %q, and its twin %+v", one.Link, one.Policies, one.Warnings, other.Policies)
	}
	// One candidate in five earns, so a policy with nothing to go by earns a fifth.
	if cr := decoded[report](t, "run --seeds 100 --slates", first).of(study.Popularity).CR.Mean; cr < 0.17 || cr > 0.23 {
		t.Errorf("POPULARITY earns %v over many shuffles", cr)
	}
	// A link from before shuffle existed keeps its numbers, and gains the warning.
	for path, want := range map[string]float64{first: 1, last: 0} {
		got := decoded[report](t, fmt.Sprintf("run --link v=1&slates=%s --slates", filepath.Base(path)), path)
		if got.of(study.Popularity).CR.Mean != want || len(got.Warnings) != 1 || !strings.Contains(got.Warnings[0], "--shuffle") {
			t.Errorf("%s as logged gave %+v with %q", path, got.of(study.Popularity), got.Warnings)
		}
	}
}

func TestRawScoresDoNotLiftTheRewards(t *testing.T) {
	if cr := decoded[report](t, "run --rescale --seeds 100 --slates", input("logs/logits.csv")).of(study.Random).CR.Mean; cr < 0.17 || cr > 0.23 {
		t.Errorf("RANDOM earns %v where one candidate in five does", cr)
	}
}

func TestPaperReportsHowOftenEachVerdictHolds(t *testing.T) {
	const line = "paper --splits 2 --slate 2 --ratings ../../sim/read/testdata/ratings/genre-list" + small
	claims, rows := decoded[struct {
		Claims []struct {
			Verdict string
			Splits  struct{ Fragile bool }
		}
	}](t, line).Claims, records(t, output(t, line+" --format csv"))
	if len(rows) != len(claims) || len(rows) == 0 {
		t.Fatalf("CSV has %d rows for %d claims", len(rows), len(claims))
	}
	for i, claim := range claims {
		verdict, same := claim.Verdict, "2"
		if claim.Splits.Fragile {
			verdict, same = verdict+" (fragile)", "1"
		}
		if row := rows[i]; row["verdict"] != verdict || row["same_on"] != same || row["splits"] != "2" {
			t.Errorf("CSV has %v for %+v", row, claim)
		}
	}
}
