package read_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/read"
)

func inputFile(name string) string { return string(must(os.ReadFile("testdata/inputs/" + name))) }

func loadInput(t *testing.T, name string) *read.Data {
	t.Helper()
	opened, closeAll, err := read.Open("testdata/inputs/" + name)
	must(0, err)
	defer closeAll() //nolint:errcheck // they were only read
	return must(read.Load(t.Context(), opened, read.Options{}))
}

func TestEachShapeHasItsTwinsFingerprint(t *testing.T) {
	for twin, names := range map[string][]string{
		"base.csv":         {"by-day", "row-per-request.parquet", "row-per-request.jsonl"},
		"bandit-right.csv": {"bandit-selected.csv", "bandit-reward-on-every-row.csv"},
		"left-join-0.csv":  {"left-join.csv"},
	} {
		for _, name := range names {
			equal(t, name, loadInput(t, name).Summary.Fingerprint, loadInput(t, twin).Summary.Fingerprint)
		}
	}
}

func TestATableCutAnywhereReadsAsTheWhole(t *testing.T) {
	header, body, _ := strings.Cut(inputFile("base.csv"), "\n")
	lines, want := strings.SplitAfter(body, "\n"), load(t, read.Options{}, "base.csv", header+"\n"+body)
	rapid.Check(t, func(r *rapid.T) {
		name := rapid.SampledFrom([]string{
			"log%d.csv", "log/part-%d", "log/day=%d/data_0.csv", "log/2024/%d/events.csv", "train-%05d-of-00012.csv", "t/%d-c0ffee%[1]da.csv.gz",
		}).Draw(r, "name")
		cuts := append(rapid.SliceOfN(rapid.IntRange(0, 240), 1, 11).Draw(r, "cuts"), 0, 240)
		slices.Sort(cuts)
		var pairs []string
		for i := len(cuts) - 1; i > 0; i-- {
			pairs = append(pairs, fmt.Sprintf(name, i), header+"\n"+strings.Join(lines[cuts[i-1]:cuts[i]], ""))
		}
		if rapid.Bool().Draw(r, "zipped") {
			pairs = []string{"all.zip", zipped(pairs...)}
		}
		got := load(t, read.Options{}, pairs...)
		equal(t, "log", got.Log, want.Log)
		equal(t, "warnings", got.Summary.Warnings, nil)
	})
}

func TestRoundsInAFolderForEachGroupKeepTheirOrder(t *testing.T) {
	slates := func(data *read.Data) (all [][]string) {
		log := data.Log
		for t := range log.Rounds() {
			var slate []string
			for i, c := range log.Slate(t) {
				slate = append(slate, fmt.Sprint(log.Names[log.Items[log.Starts[t]+i]], log.Groups[c.Group], log.Rewards[log.Starts[t]+i], c.Advice))
			}
			all = append(all, slices.Sorted(slices.Values(slate)))
		}
		return all
	}
	equal(t, "slates", slates(loadInput(t, "by-group")), slates(loadInput(t, "base.csv")))
}

const (
	firstPart  = "round,item,group,reward,advice\n1,a,A,1,0.5\n1,b,B,0,0.25\n"
	secondPart = "round,item,group,reward,advice\n2,a,A,0,0.5\n2,b,B,1,0.75\n"
)

func TestPartsMayOrderTheirColumnsDifferently(t *testing.T) {
	got := load(t, read.Options{}, "1.csv", firstPart, "2.csv", ";Advice;reward;group;item;round\n0;0.5;0;A;a;2\n1;0.75;1;B;b;2\n", "3.csv", "")
	noticed(t, got, "Not used: 3.csv")
	equal(t, "log", got.Log, load(t, read.Options{}, "log.csv", firstPart+secondPart).Log)
}

func TestAPartsFaultHasItsOwnFileAndLine(t *testing.T) {
	for words, text := range map[string]string{
		`d/2.csv, line 1: this part's columns are not those of the first, d/1.csv: it lacks "advice" and has "score"`: replace(secondPart, "advice", "score"),
		`d/2.csv, line 1: this part's columns are not those of the first, d/1.csv: it also has "x"`:                   withColumn(secondPart, "x 1 2"),
		"d/2.csv, line 1: this part's columns are not those of the first, d/1.csv: it has 5 columns and no header":    "2,a,A,0,0.5\n",
		`d/2.csv, line 3: the advice "high" is not a number`:                                                          replace(secondPart, "0.75", "high"),
		"d/2.csv, line 3: the advice 7.5 is outside":                                                                  replace(secondPart, "0.75", "7.5"),
		"d/2.csv, line 2: the reward is empty":                                                                        replace(secondPart, "A,0", "A,"),
	} {
		if got := refusal(t, read.Options{}, "d/1.csv", firstPart, "d/2.csv", text, "d/3.csv", secondPart).Error(); !strings.HasPrefix(got, words) {
			t.Errorf("got %q, want %q", got, words)
		}
	}
	picks := []string{"1.csv", withColumn(firstPart, "policy:p 1 0"), "2.csv", withColumn(secondPart, "policy:p 1 1")}
	refusedAt(t, refusal(t, read.Options{}, picks...), 3, "2.csv, line 3")
	noticed(t, load(t, skipping, picks...), "starting at 2.csv, line 3")
	noticed(t, load(t, skipping, "1.csv", firstPart, "2.csv", secondPart+"x\n"), "starting at line 4 of 2.csv")
}

func TestSplitsAndCopiesAreNotJoined(t *testing.T) {
	for _, names := range [][2]string{
		{"train.csv", "test.csv"}, {"train-0.csv", "test-0.csv"}, {"d/split=train/0.csv", "d/split=test/0.csv"}, {"d/train/0.csv", "d/valid/0.csv"}, {"log.csv", "log.txt"},
	} {
		refusedAt(t, refusal(t, read.Options{}, names[0], firstPart, names[1], secondPart), 0, "several files could be the data")
	}
	refusedAt(t, refusal(t, read.Options{}, "log.csv", firstPart, "log copy.csv", firstPart), 0, "several files")
	refusedAt(t, refusal(t, read.Options{}, "ml-1m/ratings.csv", fewRatings, "ml-10m/ratings.csv", fewRatings+"cy,1,2\n"), 0, "several files")
	equal(t, "a table and its item file", load(t, read.Options{}, "data1.csv", fewRatings, "data2.csv", "item,genre\n1,Folk\n2,Jazz\n").Summary.Files,
		[]string{"data1.csv", "data2.csv"})
}

func TestFilesThatShareOnlyTheirColumnsAreJoinedWithAWarning(t *testing.T) {
	data := load(t, read.Options{}, "web.csv", secondPart, "app.csv", firstPart)
	equal(t, "rewards", data.Log.Rewards, []float64{1, 0, 0, 1})
	warned(t, data, "app.csv, web.csv have the same columns")
}

func TestIdsThatStartAgainInEachFile(t *testing.T) {
	header, body, _ := strings.Cut(replace(inputFile("id-restarts-daily.csv"), ",date", "", ",2024-03-01", "", ",2024-03-02", "", ",2024-03-03", ""), "\n")
	var pairs []string
	for lines := range slices.Chunk(strings.SplitAfter(body, "\n")[:240], 80) {
		pairs = append(pairs, fmt.Sprintf("log-%d.csv", len(pairs)), header+"\n"+strings.Join(lines, ""))
	}
	warned(t, load(t, read.Options{}, pairs...), "--column round=request_id,file")
	equal(t, "with the remedy", load(t, choosing("round", "request_id,file"), pairs...).Summary.Fingerprint, loadInput(t, "base.csv").Summary.Fingerprint)
}

func TestRatingsInParts(t *testing.T) {
	got := load(t, read.Options{}, "r/part-0.csv", "user,item,rating\nann,1,1\n", "r/part-1.csv", "user,item,rating\nann,2,5\nbob,1,3\n")
	equal(t, "ratings", got.Ratings, load(t, read.Options{}, "r.csv", fewRatings).Ratings)
}

func TestArraysAndPackedFilesAreNamedInsideArchives(t *testing.T) {
	packed := string(must(os.ReadFile("../../tools/slatewise/testdata/released/log.slatewise")))
	for _, c := range [][3]string{
		{"study.zip", zipped("log.slatewise", packed), "packed Slatewise file"},
		{"log.slatewise.gz", gzipped(packed), "packed Slatewise file"},
		{"renamed.zip", inputFile("scores.npz"), "NumPy array"},
		{"frame.pkl", "\x80\x04\x95\x00\x00\x00", "Python pickle"},
	} {
		refusedAt(t, refusal(t, read.Options{}, c[0], c[1]), 0, c[2])
	}
}
