package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// The first release's page stored the .slatewise files, and its command line wrote
// the others from the same data. They must never be written again.
func TestDataStoredByTheFirstReleaseOpensWhole(t *testing.T) {
	const stored = "testdata/released/"
	for line, want := range map[string]string{
		"run --format csv --slates " + stored + "log.slatewise":                        "log-run.csv",
		"export slates --slates " + stored + "log.slatewise":                           "log-slates.csv",
		"run --format csv --slate 4 --ratings " + stored + "ratings.slatewise" + small: "ratings-run.csv",
	} {
		got, want := records(t, output(t, line)), records(t, contentOf(t, stored, want))
		if len(got) < len(want) {
			t.Fatalf("%s gave %d rows, want %d", line, len(got), len(want))
		}
		for i, row := range want {
			for column, value := range row {
				if got[i][column] != value {
					t.Errorf("%s: row %d has %s %q, want %q", line, i+1, column, got[i][column], value)
				}
			}
		}
	}
}

// Commit addecf2 packed the files, wrote the links and printed the results: of lists,
// stock, rules and production logs. THEY MUST NEVER BE WRITTEN AGAIN. If this fails,
// mend the code.
func TestTheSecondReleasesLinksAndFilesGiveItsNumbers(t *testing.T) {
	for line := range strings.SplitSeq(strings.TrimSpace(contentOf(t, "testdata/released/addecf2/results.jsonl")), "\n") {
		var pinned struct {
			Command []string
			Printed any
		}
		if err := json.Unmarshal([]byte(line), &pinned); err != nil {
			t.Fatal(err)
		}
		if lost := firstLoss("", pinned.Printed, decoded[any](t, "", pinned.Command...)); lost != "" {
			t.Errorf("%q: %s", pinned.Command, lost)
		}
	}
}

// firstLoss describes a value of was that now lacks, or returns "". Fields may be
// added, and sentences may be reworded. A point may lose the mark pareto, which noise
// could once give it.
func firstLoss(path string, was, now any) string {
	switch was := was.(type) {
	case map[string]any:
		fields, _ := now.(map[string]any)
		for key, value := range was {
			if lost := firstLoss(path+"."+key, value, fields[key]); lost != "" {
				return lost
			}
		}
		return ""
	case []any:
		items, _ := now.([]any)
		if strings.HasSuffix(path, ".warnings") && len(items) > 0 {
			return ""
		}
		if len(items) != len(was) {
			return fmt.Sprintf("%s has %d entries, and had %d", path, len(items), len(was))
		}
		for i := range was {
			if lost := firstLoss(fmt.Sprintf("%s[%d]", path, i), was[i], items[i]); lost != "" {
				return lost
			}
		}
		return ""
	case string:
		if text, _ := now.(string); strings.HasSuffix(was, ".") && text != "" {
			return ""
		}
	}
	if was != now && (was != true || !strings.HasSuffix(path, ".pareto") || now != false) {
		return fmt.Sprintf("%s is %v, and was %v", path, now, was)
	}
	return ""
}
