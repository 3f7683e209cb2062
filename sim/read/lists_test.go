package read_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/read"
)

type listedRound struct {
	Round  int64     `parquet:"round" json:"round"`
	Item   []string  `parquet:"item,list" json:"item"`
	Group  []string  `parquet:"group,list" json:"group"`
	Click  []bool    `parquet:"click,list" json:"click"`
	Advice []float32 `parquet:"advice,list" json:"advice"`
}

// listed gives each round of a log one row.
func listed(log []parquetCandidate) (rounds []listedRound) {
	for i, c := range log {
		if i == 0 || c.Round != log[i-1].Round {
			rounds = append(rounds, listedRound{Round: c.Round})
		}
		r := &rounds[len(rounds)-1]
		r.Item, r.Group, r.Click, r.Advice = append(r.Item, c.Item), append(r.Group, c.Group), append(r.Click, c.Click), append(r.Advice, c.Advice)
	}
	return rounds
}

func jsonLines[T any](rows []T) string {
	var text strings.Builder
	for _, row := range rows {
		must(0, json.NewEncoder(&text).Encode(row))
	}
	return text.String()
}

func TestListsReadAsARowForEachEntry(t *testing.T) {
	names := rapid.SampledFrom([]string{"a", "b, c", `it's "so"`, "[d]", "é😀<", `back\slash`, "e f"})
	rapid.Check(t, func(r *rapid.T) {
		var log []parquetCandidate
		for round, size := range rapid.SliceOfN(rapid.IntRange(1, 20), 1, 8).Draw(r, "sizes") {
			for range size {
				click, advice := len(log) == 0 || rapid.Bool().Draw(r, "click"), float32(rapid.IntRange(0, 100).Draw(r, "advice"))/100
				log = append(log, parquetCandidate{int64(round), names.Draw(r, "item"), names.Draw(r, "group"), click, advice})
			}
		}
		want := load(t, read.Options{}, "log", asParquet(log)).Log
		equal(t, "Parquet", load(t, read.Options{}, "log", asParquet(listed(log), parquet.PageBufferSize(64))).Log, want)
		equal(t, "JSON Lines", load(t, read.Options{}, "log", jsonLines(listed(log))).Log, want)
	})
}

const twoLists = `{"user":7,"items":["a","b"],"group":["A","B"],"clicks":[1,0],"scores":[0.25,0.5],"history":["x"]}
{"user":7,"items":["b","c","a"],"group":["B","B","A"],"clicks":[0,1,0],"scores":[0.1,0.2,0.3],"history":["x","y","z"]}
`

func TestListsInEachSpelling(t *testing.T) {
	type entry struct {
		Item       string   `parquet:"item"`
		Categories []string `parquet:"categories,list"`
		Click      int32    `parquet:"click"`
		Score      float64  `parquet:"score"`
	}
	type request struct {
		Candidates []entry `parquet:"candidates,list"`
	}
	a, b := []string{"A", "B"}, []string{"B"}
	want := load(t, read.Options{}, "log.csv", "round,item,group,reward,advice\n1,a,A,1,0.25\n1,b,B,0,0.5\n2,b,B,0,0.1\n2,c,B,1,0.2\n2,a,A,0,0.3\n").Log
	for name, text := range map[string]string{
		"one user twice":    twoLists,
		"an empty request":  `{"user":1,"items":[],"group":[],"clicks":[],"scores":[]}` + "\n" + twoLists,
		"genres of each":    replace(twoLists, `"group":["A","B"]`, `"genres":[["A","B"],["B"]]`, `"group"`, `"genres"`),
		"Python":            "item,group,click,score\n\"['a', 'b']\",\"['A', 'B']\",\"[1, 0]\",\"[np.float64(0.25), np.float64(0.5)]\"\n\"['b', 'c', 'a']\",\"['B', 'B', 'A']\",\"[False, True, False]\",\"[0.1, 0.2, 0.3]\"\n",
		"NumPy":             "item,group,click,score\n['a' 'b'],['A' 'B'],[1 0],[0.25 0.5 ]\n['b' 'c' 'a'],['B' 'B' 'A'],[0 1 0],\"[0.1 0.2\n 0.3]\"\n",
		"a list of records": asParquet([]request{{[]entry{{"a", a, 1, 0.25}, {"b", b, 0, 0.5}}}, {}, {[]entry{{"b", b, 0, 0.1}, {"c", b, 1, 0.2}, {"a", a, 0, 0.3}}}}),
	} {
		t.Run(name, func(t *testing.T) {
			data := load(t, read.Options{}, "log", text)
			equal(t, "log", data.Log, want)
			equal(t, "warnings", data.Summary.Warnings, nil)
		})
	}
	equal(t, "unused", load(t, read.Options{}, "log", twoLists).Summary.Unused, []string{"user", "history"})
	equal(t, "rounds by a chosen column", load(t, choosing("round", "user"), "log", twoLists).Summary.Rounds, 1)
}

func TestANullKeepsItsPlaceInAList(t *testing.T) {
	type entry struct {
		Group  string   `parquet:"group"`
		Advice float64  `parquet:"advice"`
		Shown  bool     `parquet:"shown"`
		Reward *float64 `parquet:"reward,optional"`
	}
	type request struct {
		Slate []entry `parquet:"slate,list"`
	}
	for _, text := range []string{
		asParquet([]request{{[]entry{{"A", 0.5, false, nil}, {"B", 0.5, true, new(0.75)}, {"A", 0.5, false, nil}}}}),
		`{"group":["A","B","A"],"advice":[0.5,0.5,0.5],"shown":[0,1,0],"reward":[null,0.75,null]}`,
	} {
		log := load(t, choosing("shown", "3"), "log", text).Log
		equal(t, "rewards", fmt.Sprint(log.Partial, log.Rewards), "true [0 0.75 0]")
	}
}

func TestUnequalListsAreRefusedAtTheirLine(t *testing.T) {
	text := replace(twoLists, "0.1,0.2,0.3", "0.1,0.2")
	const cause = `"items" lists 3 values, but "scores" lists 2`
	refusedAt(t, refusal(t, read.Options{}, "log.jsonl", text), 2, "log.jsonl, line 2: "+cause)
	equal(t, "the other round", load(t, skipping, "log.jsonl", text).Log.Rewards, []float64{1, 0})

	log, _ := parquetLog(2000)
	rounds := listed(log)
	rounds[300].Advice = rounds[300].Advice[:4]
	refusedAt(t, refusal(t, read.Options{}, "log.parquet", asParquet(rounds)), 301, `log.parquet, row 301: "item" lists 5 values, but "advice" lists 4`)
}

func TestEachEntryCountsTowardsTheLimit(t *testing.T) {
	_, err := read.Load(t.Context(), files("log", twoLists), read.Options{Limits: read.Limits{LogRows: 4}})
	equal(t, "refusal", strings.Contains(fmt.Sprint(err), "over the limit of 4 log rows"), true)
}
