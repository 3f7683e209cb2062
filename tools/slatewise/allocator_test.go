package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

type allocatorFile struct {
	Link                     string
	Warnings                 []string
	Alpha, Lambda, Tolerance float64
	Advice                   struct{ Low, High float64 }
}

func allocatorAt(t *testing.T, path string) (file allocatorFile) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := alloc.Load(content); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(content, &file); err != nil {
		t.Fatal(err)
	}
	return file
}

func TestTuneWritesTheSettingsThatItPrints(t *testing.T) {
	out := filepath.Join(t.TempDir(), "new", "allocator.json")
	// The second run replaces the first one's file, and its pinned scenario must not.
	output(t, "tune --max-gap 0.5"+small, "--out", out)
	tuning := decoded[study.Tuning](t, "tune --max-gap 0.05 --tolerance 0.01 --alpha 0.123"+small, "--out", out, "--link", "v=1&pin.seeds=2&pin.horizon=60&pin.max-gap=1")
	want, file := tuning.Recommended, allocatorAt(t, out)
	if file.Alpha != want.Alpha || file.Lambda != want.Lambda || file.Tolerance != want.Tolerance {
		t.Errorf("wrote %+v, but printed %+v", file, want)
	}
	if link, err := scenario.ParseStrict(file.Link); err != nil || link.Scenario.Alpha != file.Alpha || link.Scenario.MaxGap != 0.05 {
		t.Errorf("the link is %s (%v)", file.Link, err)
	}
}

// logitsLog offers group B too seldom for it to get half of the picks.
var logitsLog = "round,group,reward,logit\n1,A,1,-4\n1,B,0,2.5\n2,A,0,-1\n2,A,1,0\n3,A,1,1\n3,A,0,-2\n4,A,1,1\n4,A,0,0\n"

func TestTheAllocatorHasTheLogsLineAndSaysThatALimitWasMissed(t *testing.T) {
	dir := t.TempDir()
	log, packed, out := saved(t, dir, "log.csv", logitsLog), filepath.Join(dir, "log.slatewise"), filepath.Join(dir, "allocator.json")
	output(t, "pack --rescale --column advice=logit", "--slates", log, "--out", packed)
	output(t, "tune --target A=0.1,B=0.9", "--slates", packed, "--out", out)
	if file := allocatorAt(t, out); file.Advice.Low != -4 || file.Advice.High != 2.5 || !strings.Contains(strings.Join(file.Warnings, " "), "limit of 0.02") {
		t.Errorf("wrote %+v", file)
	}
}

func TestTuneWritesOverNothingElse(t *testing.T) {
	dir := t.TempDir()
	log := saved(t, dir, "log.csv", logitsLog)
	refused(t, "is not an allocator's file, so it was left alone", "tune --rescale --column advice=logit", "--slates", log, "--out", log)
	refused(t, "is not an allocator's file", "tune"+small, "--out", saved(t, dir, "state.json", `{"alpha": 0.3}`))
	refused(t, "--out must be a new file", "tune --out="+small)
	if content, err := os.ReadFile(log); err != nil || string(content) != logitsLog {
		t.Errorf("the log became %q (%v)", content, err)
	}
	out := filepath.Join(dir, "allocator.json")
	refused(t, "Give the log's own file again", "tune --slates ../../sim/packed/testdata/data-stars-v1.bin", "--out", out)
	if _, err := os.Stat(out); err == nil {
		t.Error("a refusal left a file")
	}
}
