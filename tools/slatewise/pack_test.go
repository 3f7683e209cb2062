package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/synthetic"
)

func contentOf(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func exportedLog(t *testing.T, dir, seed string) string {
	t.Helper()
	return saved(t, dir, "log.csv", output(t, "export slates --horizon 40 --slate 4 --seed "+seed))
}

// logWith adds columns to a log of 40 rounds of 3. Cells gives a row's reward and
// its further cells.
func logWith(t *testing.T, columns string, cells func(round, item int) string) string {
	t.Helper()
	var log strings.Builder
	log.WriteString("round,item,group,advice,fallback,reward," + columns + "\n")
	for row := range 120 {
		round, item := row/3, row%3
		fmt.Fprintf(&log, "%d,i%d,g%d,0.%d,0.%d,%s\n", round, row%12, item, row*7%10, row*3%10, cells(round, item))
	}
	return saved(t, t.TempDir(), "log.csv", log.String())
}

func TestAPackedFileGivesItsSourcesOutput(t *testing.T) {
	dir := t.TempDir()
	log, ratings := exportedLog(t, dir, "1"), generated(t, dir, "ratings.dat", synthetic.Ratings, 5000)
	production := logWith(t, "shown,propensity", func(round, item int) string {
		if item != round%3 {
			return ",0,"
		}
		return fmt.Sprintf("%d,1,0.%d", round%2, 2+round%5)
	})
	decided := logWith(t, "policy:ours,stock", func(round, item int) string {
		return fmt.Sprintf("0.%d,%d,%d", (round+4*item)%10, (round+item)%3, 2+item)
	})
	for _, c := range []struct{ flag, path, reading, study string }{
		{"--slates", log, "", "run --alpha 0.4"},
		{"--slates", log, "--column advice=fallback --column fallback=advice", "run"},
		{"--slates", production, "", "run"},
		{"--slates", decided, "", "run --positions 2"},
		{"--slates", decided, "", "run --stock column"},
		{"--ratings", ratings, "", "run" + small},
		{"--ratings", ratings, "--counts log", "run --split 2" + small},
	} {
		packed, again := filepath.Join(dir, "study.slatewise"), filepath.Join(dir, "new", "renamed")
		output(t, "pack "+c.reading, c.flag, c.path, "--out", packed)
		output(t, "pack", c.flag, packed, "--out", again)
		want := output(t, c.study+" --format json "+c.reading, c.flag, c.path)
		if got := output(t, c.study+" --format json", c.flag, again); got != want {
			t.Errorf("%+v: the packed file gave\n%s\nwant\n%s", c, got, want)
		}
		if contentOf(t, packed) != contentOf(t, again) {
			t.Errorf("%+v: packing a packed file changed it", c)
		}
	}
}

func TestPackReplacesOnlyAPackedFile(t *testing.T) {
	dir := t.TempDir()
	log := exportedLog(t, dir, "1")
	before := contentOf(t, log)
	refused(t, "is not a packed file, so it was left alone", "pack --slates", log, "--out", log)
	refused(t, "is not a packed file", "pack --slates", log, "--out", dir)
	refused(t, "pack needs --out", "pack --slates", log)
	refused(t, "pack needs your data", "pack --out", filepath.Join(dir, "none"))
	refused(t, "pack has no flag --alpha", "pack --alpha 1")
	if entries, _ := os.ReadDir(dir); len(entries) != 1 || contentOf(t, log) != before {
		t.Errorf("the refusals left %v", entries)
	}
}

func TestAPackedFileIsRefusedOrExplained(t *testing.T) {
	dir := t.TempDir()
	log, packed := exportedLog(t, dir, "1"), filepath.Join(dir, "study.slatewise")
	output(t, "pack --slates", log, "--out", packed)
	whole := contentOf(t, packed)
	newer := []byte(whole)
	newer[len("slatewise data")] = 2 * 50
	for content, want := range map[string]string{
		whole[:len(whole)-1]:              "damaged or cut short",
		whole[:len("slatewise data")]:     "damaged or cut short",
		string(newer):                     "format version 50",
		"<!doctype html><p>Not found</p>": "not a packed Slatewise file",
	} {
		refused(t, want, "run --slates", saved(t, t.TempDir(), "bad.slatewise", content))
	}
	refused(t, "it holds packed slates, not ratings", "run --ratings", packed)
	refused(t, "each a whole data set", "run --slates", packed, "--slates", saved(t, t.TempDir(), "other.slatewise", whole))
	refused(t, "the link runs on the packed file", "run --link index.html?data=study.slatewise#v=1&alpha=0.4")

	for want, more := range map[string][]string{
		"--rescale has no effect on a packed file": {packed, "--rescale"},
		"Passed over":        {dir},
		"Read log.slatewise": {saved(t, t.TempDir(), "log.slatewise", contentOf(t, log))},
		"Read titled.csv":    {saved(t, t.TempDir(), "titled.csv", string(withFirstColumn("slatewise data", contentOf(t, log))))},
	} {
		if _, stderr, code := try(t, "run --slates", more...); code != 0 || !strings.Contains(stderr, want) {
			t.Errorf("%q exited with %d and said %q, want %q", more, code, stderr, want)
		}
	}
}

func withFirstColumn(text, table string) []byte {
	var out bytes.Buffer
	for line := range strings.Lines(table) {
		out.WriteString(text + "," + line)
	}
	return out.Bytes()
}
