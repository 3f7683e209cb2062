package read_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slatelog"
)

// shownLists has lists of 3 and 2, and one candidate that was not shown.
const shownLists = `round,item,group,click,advice,position
1,a,A,0,0.6,3
1,b,B,1,0.7,1
1,c,B,0,0.2,2
2,b,B,,0.4,
2,a,A,1,0.3,2
2,c,B,0,0.9,1
`

// repeated writes a header, and the same rows for each of 30 rounds.
func repeated(header string, rows ...string) string {
	text := "round," + header + "\n"
	for round := range 30 {
		for _, row := range rows {
			text += fmt.Sprintf("%d,%s\n", round, row)
		}
	}
	return text
}

func firstShown(log *instance.Sequence) []uint8 {
	if shown := log.DecisionsOf(instance.Shown); shown != nil {
		return shown[:log.Starts[1]]
	}
	return nil
}

func TestShownListsReadTheSameHoweverTheyAreWritten(t *testing.T) {
	want := load(t, read.Options{}, "log.csv", shownLists)
	equal(t, "positions", want.Log.Logged, []instance.Decisions{{Name: "shown", Positions: []uint8{3, 1, 2, 0, 2, 1}}})
	equal(t, "partial and clicks", [2]bool{want.Log.Partial, want.Log.Clicks}, [2]bool{true, true})
	equal(t, "the longest list", want.Summary.Positions, 3)
	bare := eachLine(shownLists, func(_ int, line string) string { return line[:strings.LastIndexByte(line, ',')] })
	for name, text := range map[string]string{
		"from 0":               withColumn(bare, "position 2 0 1  1 0"),
		"0 for unshown":        withColumn(bare, "position 3 1 2 0 2 1"),
		"−1 for unshown":       withColumn(bare, "Position 2 0 1 -1 1 0"),
		"as pandas writes it":  withColumn(bare, "position 3.0 1.0 2.0 NaN 2.0 1.0"),
		"as a rank":            withColumn(bare, "rank 3 1 2  2 1"),
		"a reward of 0":        replace(shownLists, "B,,", "B,0,"),
		"shown beside a rank":  withColumn(withColumn(bare, "rank 3 1 2 3 2 1"), "shown 1 1 1 0 1 1"),
		"with propensities":    withColumn(shownLists, "propensity 0.5 0 7  x 1"),
		"a row for each round": `{"item":["a","b","c"],"group":["A","B","B"],"clicks":[0,1,0],"advice":[0.6,0.7,0.2],"positions":[3,1,2]}` + "\n" + `{"item":["b","a","c"],"group":["B","A","B"],"clicks":[null,1,0],"advice":[0.4,0.3,0.9],"positions":[null,2,1]}`,
	} {
		t.Run(name, func(t *testing.T) {
			got := load(t, read.Options{}, "log.csv", text)
			equal(t, "log", got.Log, want.Log)
			equal(t, "fingerprint", got.Summary.Fingerprint, want.Summary.Fingerprint)
			warned(t, got, "")
		})
	}
	noticed(t, load(t, read.Options{}, "log.csv", withColumn(shownLists, "propensity 1 1 1  1 1")), `"propensity" was not used`)
}

// The counts were taken from the files with Python's csv module.
func TestLogsOfShownListsLoadWithNoOption(t *testing.T) {
	for name, want := range map[string]struct{ rounds, positions, shown, clicksOnTop int }{
		"position-only.csv": {60, 4, 240, 39},
		"position-bias.csv": {300, 5, 1500, 134},
		"three-shown.csv":   {60, 3, 180, 42},
	} {
		data := loadInput(t, name)
		got := want
		got.rounds, got.positions, got.shown, got.clicksOnTop = data.Log.Rounds(), data.Summary.Positions, 0, 0
		for row, position := range data.Log.DecisionsOf(instance.Shown) {
			if got.shown += min(int(position), 1); position == 1 {
				got.clicksOnTop += int(data.Log.Rewards[row])
			}
		}
		equal(t, name, got, want)
		equal(t, "clicks", data.Log.Clicks, true)
		warned(t, data, "")
	}
}

func TestPositionsInParquetLists(t *testing.T) {
	type request struct {
		Item     []string  `parquet:"item,list"`
		Group    []string  `parquet:"group,list"`
		Click    []int64   `parquet:"click,list"`
		Advice   []float64 `parquet:"advice,list"`
		Position []int64   `parquet:"position,list"`
	}
	file := asParquet([]request{
		{[]string{"a", "b", "c"}, []string{"A", "B", "B"}, []int64{0, 1, 0}, []float64{0.6, 0.7, 0.2}, []int64{2, 0, 1}},
		{[]string{"b", "a", "c"}, []string{"B", "A", "B"}, []int64{0, 1, 0}, []float64{0.4, 0.3, 0.9}, []int64{-1, 1, 0}},
	})
	equal(t, "log", load(t, read.Options{}, "log.parquet", file).Log, load(t, read.Options{}, "log.csv", shownLists).Log)
}

func TestWhichColumnHoldsThePositions(t *testing.T) {
	const advised = "item,group,click,advice,"
	own := []string{"a,A,1,0.9,2", "b,B,0,0.5,3", "c,B,0,0.1,1"}
	byScore := []string{"a,A,1,0.5,2", "b,B,0,0.1,3", "c,B,0,0.9,1"}
	byRow := []string{"a,A,1,0.5,1", "b,B,0,0.1,2", "c,B,0,0.9,3"}
	shown, inOrder := []uint8{2, 3, 1}, []uint8{1, 2, 3}
	for name, c := range map[string]struct {
		log    string
		want   []uint8
		clicks bool
	}{
		"any name, in its own order":     {repeated(advised+"platz", own...), shown, true},
		"a position in the score's":      {repeated(advised+"display_position", byScore...), shown, true},
		"a rank in the score's":          {repeated(advised+"rank", byScore...), nil, false},
		"a rank in the file's":           {repeated(advised+"rank", byRow...), inOrder, true},
		"a count of the rows":            {repeated(advised+"n", byRow...), nil, false},
		"judged, in its own order":       {repeated("item,group,label,advice,position", own...), shown, false},
		"judged, in the score's":         {repeated("item,group,label,advice,position", byScore...), nil, false},
		"judged, and a model's rank":     {repeated("item,group,label,advice,bm25_rank", own...), nil, false},
		"a model's top-N":                {replace(repeated(advised+"rank", own...), "round", "user"), nil, false},
		"a list for each user":           {replace(repeated(advised+"position", own...), "round", "user"), shown, true},
		"words":                          {repeated(advised+"position", "a,A,1,0.5,top", "b,B,0,0.1,side"), nil, false},
		"each position a round":          {repeated(advised+"position", "a,A,1,0.5,2", "b,B,0,0.1,2"), nil, false},
		"one row marked as shown":        {repeated(advised+"position,shown", "a,A,1,0.5,1,1", "b,B,,0.1,2,0"), []uint8{1, 0}, false},
		"rows with no position earn too": {repeated(advised+"position", "a,A,1,0.5,1", "b,B,0,0.4,2", "c,B,1,0.1,"), []uint8{1, 2, 0}, false},
		"a list of one":                  {repeated(advised+"position", "a,A,,0.5,", "b,B,1,0.1,1"), []uint8{0, 1}, false},
	} {
		t.Run(name, func(t *testing.T) {
			data := load(t, read.Options{}, "log.csv", c.log)
			equal(t, "shown", firstShown(data.Log), c.want)
			equal(t, "clicks", data.Log.Clicks, c.clicks)
		})
	}
	warned(t, load(t, read.Options{}, "log.csv", repeated(advised+"x,y", own[0]+",3", own[1]+",1", own[2]+",2")), "--column position=y")
}

// The fingerprints are those that a release printed before positions were read.
func TestOnlyACorrectedReadingChangesTheFingerprint(t *testing.T) {
	const biased, ranked = "0aaa6ac443d39153", "f786b755c0df22f5"
	of := func(options read.Options, name string) string {
		return load(t, options, name, inputFile(name)).Summary.Fingerprint
	}
	equal(t, "a rank that repeats the score", of(read.Options{}, "rank-from-zero.csv"), ranked)
	equal(t, "without its positions", of(choosing("position", "none"), "position-bias.csv"), biased)
	equal(t, "as judged", of(read.Options{Rewards: "judged"}, "position-bias.csv"), biased)
	equal(t, "whether clicks are the same", of(read.Options{}, "position-bias.csv") == biased, false)
	equal(t, "whether clicks are judgments", of(read.Options{}, "three-shown.csv") == of(read.Options{Rewards: "judged"}, "three-shown.csv"), false)

	decided := repeated("item,group,label,advice,policy:p,position", "a,A,1,0.9,1,2", "b,B,0,0.5,0,3", "c,B,0,0.1,0,1")
	equal(t, "the decisions' fingerprint", load(t, read.Options{}, "log.csv", decided).Summary.Extras,
		load(t, choosing("position", "none"), "log.csv", decided).Summary.Extras)
}

func TestClicksOrJudgedRelevance(t *testing.T) {
	for _, c := range []struct {
		header, second, unshown, option string
		partial, clicks                 bool
		warning                         string
	}{
		{"reward", "0", "", "", true, true, ""},
		{"reward", "0", "0", "", true, true, ""},
		{"reward", "0.5", "", "", true, false, ""},
		{"reward", "0.5", "", "clicks", true, true, ""},
		{"purchase_value", "0.5", "0", "", true, true, ""},
		{"relevance", "0", "", "", true, false, ""},
		{"relevance", "0", "1", "", false, false, ""},
		{"click", "0", "0", "judged", false, false, "never judged"},
		{"click", "0", "1", "clicks", true, true, "30 rows with no position"},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			options := choosing("reward", c.header)
			options.Rewards = c.option
			data := load(t, options, "log.csv", repeated("item,group,position,"+c.header, "a,A,1,1", "b,B,2,"+c.second, "c,B,,"+c.unshown))
			equal(t, "partial and clicks", [2]bool{data.Log.Partial, data.Log.Clicks}, [2]bool{c.partial, c.clicks})
			equal(t, "shown", firstShown(data.Log), []uint8{1, 2, 0})
			equal(t, "whether an unshown reward is kept", data.Log.Rewards[2] > 0, !c.partial && c.unshown == "1")
			warned(t, data, c.warning)
			noticed(t, data, map[bool]string{true: "--rewards judged", false: "--rewards clicks"}[c.clicks])
		})
	}
	equal(t, "a bad option", refusal(t, read.Options{Rewards: "stars"}, "log.csv", shownLists).Option, "rewards")
}

func TestWithNoAdviceTheAdviceIsTheLoggedList(t *testing.T) {
	for _, header := range []string{"position", "rank", "platz"} {
		text := repeated("item,group,revenue,"+header, "a,A,0,2", "b,B,,", "c,B,40,1", "d,A,10,3")
		data := load(t, read.Options{Rescale: true, Columns: map[string]string{"reward": "revenue"}}, "log.csv", text)
		for row, want := range []float64{0.5, 0, 1, 1.0 / 3} {
			equal(t, "advice", data.Log.Slate(29)[row].Advice, want)
		}
		equal(t, "rewards", data.Log.Rewards[:4], []float64{0, 0, 1, 0.25})
		equal(t, "the example's first row", fmt.Sprint(data.Summary.Example.Rows[0]), "[{0 } {c } {B } {1 40} {1 } {1 }]")
	}
	misnamed := refusal(t, read.Options{}, "log.csv", repeated("item,group,click,n,my_model", "a,A,0,1,0.2", "b,B,1,2,0.7"))
	refusedAt(t, misnamed, 1, "no column was found for advice")
}

func TestAListOfOneIsAProductionLog(t *testing.T) {
	want := load(t, read.Options{}, "log.csv", inputFile("bandit-right.csv"))
	got := load(t, read.Options{}, "log.csv", replace(inputFile("bandit-right.csv"), "shown", "position"))
	equal(t, "log", got.Log, want.Log)
	equal(t, "fingerprint", got.Summary.Fingerprint, want.Summary.Fingerprint)
}

func TestFaultyPositionsCostTheirRound(t *testing.T) {
	for _, c := range []struct {
		old, new string
		line     int
		words    string
	}{
		{"0.2,2", "0.2,1", 4, `round "1" has two rows at position 1. If the row is a copy`},
		{"0.6,3", "0.6,4", 2, `round "1" has a row at position 4, but none at position 3. Add the row`},
		{"0.6,3", "0.6,2.5", 2, `the position is "2.5"`},
		{"A,0,0.6", "A,,0.6", 2, "shown, but has no reward"},
	} {
		text := replace(shownLists, c.old, c.new)
		e := refusal(t, read.Options{}, "log.csv", text)
		refusedAt(t, e, c.line, c.words)
		equal(t, "the option", e.Option, "skip-bad-rows")
		rest := load(t, read.Options{SkipBadRows: true}, "log.csv", text)
		equal(t, "what is left", rest.Log.DecisionsOf(instance.Shown), []uint8{0, 2, 1})
		warned(t, rest, "Skipped 1 bad round of 2")
	}
	const uneven = `{"item":["a","b"],"group":["A","B"],"click":[0,1],"advice":[0.6,0.7],"position":[1]}`
	refusedAt(t, refusal(t, read.Options{}, "log.jsonl", uneven), 1, `"position" lists 1`)
}

func TestListsThatShareARoundAreToldHowToPart(t *testing.T) {
	text := replace(repeated("query,item,group,click,rank", "tv,a,A,1,0", "tv,b,B,0,1", "tv,c,B,0,2"), "round", "sess")
	e := refusal(t, read.Options{SkipBadRows: true}, "log.csv", text)
	refusedAt(t, e, 5, "--column round=query,sess")
	equal(t, "with that remedy", load(t, choosing("round", "query,sess"), "log.csv", text).Log.Rounds(), 30)
}

func TestFilesOfShownListsAreJoined(t *testing.T) {
	const header = "round,item,group,click,position\n"
	data := load(t, read.Options{}, "d/app.csv", header+"1,a,A,1,2\n1,b,B,0,1\n", "d/web.csv", header+"2,a,A,0,1\n2,c,B,1,2\n")
	equal(t, "shown", data.Log.DecisionsOf(instance.Shown), []uint8{2, 1, 1, 2})
}

func TestALongListKeepsItsFirst255Positions(t *testing.T) {
	var rows []string
	for position := 1; position <= 300; position++ {
		rows = append(rows, fmt.Sprintf("i%d,g%d,%d,%d", position, position%2, position%2, position))
	}
	data := load(t, read.Options{}, "log.csv", repeated("item,group,click,position", rows...))
	equal(t, "the end of the list", firstShown(data.Log)[253:257], []uint8{254, 255, 0, 0})
	equal(t, "where runs start", data.Summary.Positions, 50)
	equal(t, "clicks", data.Log.Clicks, true)
	noticed(t, data, "1,350 rows below them")
}

func TestAnExportOfListsReadsBack(t *testing.T) {
	for name, edit := range map[string]func(s *instance.Sequence){
		"clicks":        func(*instance.Sequence) {},
		"graded clicks": func(s *instance.Sequence) { s.Rewards[0] = 0.25 },
		"judged":        func(s *instance.Sequence) { s.Clicks = false },
		"in full":       func(s *instance.Sequence) { s.Clicks, s.Partial = false, false },
		"lists of one":  func(s *instance.Sequence) { s.Logged[0].Positions = []uint8{0, 1, 0, 0, 1, 0} },
	} {
		s := load(t, read.Options{}, "log.csv", shownLists).Log
		edit(s)
		var file strings.Builder
		must(0, slatelog.WriteWithWarnings(&file, s, []string{"A warning."}))
		again := load(t, read.Options{}, "log.csv", file.String())
		equal(t, name, again.Log, s)
		equal(t, "whether the warning is kept", slices.Contains(again.Summary.Warnings, "A warning."), true)
	}
}
