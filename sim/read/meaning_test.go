package read_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/read/summary"
)

func warned(t *testing.T, data *read.Data, words string) {
	t.Helper()
	if got := strings.Join(data.Summary.Warnings, "\n"); !strings.Contains(got, words) || words == "" && got != "" {
		t.Errorf("warned %q, want %q", got, words)
	}
}

func TestAShownColumnIsFoundByWhatItDoes(t *testing.T) {
	selected, want := inputFile("bandit-selected.csv"), loadInput(t, "bandit-right.csv").Log
	empty := eachLine(selected, func(_ int, line string) string {
		if cells := strings.Split(line, ","); cells[5] == "0" {
			cells[3] = ""
			return strings.Join(cells, ",")
		}
		return line
	})
	for name, text := range map[string]string{
		"any names":                 replace(selected, "selected,probability", "x1,x2"),
		"a named propensity":        replace(selected, "probability", "propensity"),
		"empty rewards":             empty,
		"the reward on all of them": replace(inputFile("bandit-reward-on-every-row.csv"), "shown,propensity", "x1,x2"),
	} {
		data := load(t, read.Options{}, "log.csv", text)
		equal(t, name, data.Log, want)
		equal(t, name, data.Summary.Unused, nil)
		warned(t, data, "")
	}
	alone := load(t, choosing("propensity", "none"), "log.csv", selected)
	equal(t, "partial, with nothing to bear it out", alone.Log.Partial, false)
	warned(t, alone, "--column shown=selected")
	warned(t, load(t, read.Options{}, "log.csv", replace(selected, "selected", "shown")), "--column propensity=probability")
}

// No column here means more than it seems to, so none may be used or warned of.
func TestOrdinarySpareColumnsRaiseNothing(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 7))
		size, brands := 4+2*random.IntN(5), 2+random.IntN(3)
		plain, full := "round,item,group,reward,advice\n", "round,item,group,reward,advice,user,day,brand,price,page,index,bought,old\n"
		for round := range 20 + random.IntN(100) {
			items, bought, old := random.Perm(40)[:size], random.IntN(size), random.IntN(size)
			slices.SortFunc(items, func(a, b int) int { return a%brands - b%brands })
			is := func(a, b int) int { return map[bool]int{true: 1}[a == b] }
			for i, item := range items {
				row := fmt.Sprintf("%d,%d,g%d,%d,%.3f", round, item, item%5, is(i, bought), random.Float64())
				plain += row + "\n"
				full += fmt.Sprintf("%s,u%d,%d,b%d,%.2f,%d,%d,%d,%d\n", row, round%7, round/10, item%brands, random.Float64(), 2*i/size, i, is(i, bought), is(i, old))
			}
		}
		data := load(t, read.Options{}, "log.csv", full)
		data.Log.Users = nil
		equal(t, "log", data.Log, load(t, read.Options{}, "log.csv", plain).Log)
		warned(t, data, "")
	}
}

func TestWhereAPolicysListStarts(t *testing.T) {
	const even = fullLog + "2,c,B,0,0.1\n"
	for _, c := range []struct {
		log, column, first string
		want               []uint8
		warning            string
	}{
		{fullLog, "policy:p 2 0 1 0 1", "", []uint8{3, 1, 2, 1, 2}, ""},
		{even, "policy:p 2 0 1 0  1", "", []uint8{3, 1, 2, 1, 0, 2}, ""},
		{even, "policy:p 2 0 1 0 1 2", "", []uint8{2, 0, 1, 0, 1, 2}, "--first-position 0"},
		{even, "policy:p 2 0 1 0 1 2", "0", []uint8{3, 1, 2, 1, 2, 3}, ""},
		{even, "policy:p 2 0 1 0 1 2", "1", []uint8{2, 0, 1, 0, 1, 2}, ""},
		{even, "policy:p 0 0 1 0 1 0", "", []uint8{0, 0, 1, 0, 1, 0}, ""},
	} {
		data := load(t, read.Options{FirstPosition: c.first}, "log.csv", withColumn(c.log, c.column))
		equal(t, c.column, data.Log.DecisionsOf("p"), c.want)
		warned(t, data, c.warning)
	}
	refusedAt(t, refusal(t, read.Options{FirstPosition: "0"}, "log.csv", withColumn(fullLog, "policy:p 0 2  0 1")), 3, `position 2 in round "1", but no position 1`)
	equal(t, "a bad option", refusal(t, read.Options{FirstPosition: "2"}, "log.csv", fullLog).Option, "first-position")
}

func TestAmountsKeepTheirZero(t *testing.T) {
	for _, c := range []struct {
		header      string
		given, want []float64
		warning     string
	}{
		{"reward", []float64{20, 30, 40}, []float64{0.5, 0.75, 1}, ""},
		{"adRevenue", []float64{2, 3, 4}, []float64{0.5, 0.75, 1}, ""},
		{"reward", []float64{2, 3, 4}, []float64{0, 0.5, 1}, ""},
		{"rating", []float64{20, 30, 40}, []float64{0, 0.5, 1}, ""},
		{"reward", []float64{1, 11, 21}, []float64{0, 0.5, 1}, ""},
		{"reward", []float64{1.25, 2.25, 3.25}, []float64{0, 0.5, 1}, "--scale 0,3.25"},
	} {
		text := replace(scoredLog([3][]float64{c.given, {0, 0, 0}, {0, 0, 0}}), "reward", c.header)
		data := load(t, read.Options{Rescale: true, Columns: map[string]string{"reward": c.header}}, "log.csv", text)
		equal(t, fmt.Sprint(c.header, c.given), data.Log.Rewards, c.want)
		warned(t, data, c.warning)
	}
}

func TestReversingTurnsOnlyTheColumnsAskedFor(t *testing.T) {
	text := scoredLog([3][]float64{{0, 8}, {0.25, 1}, {0.5, 0.75}})
	data := load(t, read.Options{Rescale: true, Reverse: []string{"reward", "fallback"}}, "log.csv", text)
	equal(t, "scores", scoresOf(data), [3][]float64{{1, 0}, {0.25 / 8, 1.0 / 8}, {1 - 0.5/8, 1 - 0.75/8}})
	equal(t, "scale", data.Summary.Scale, [2]float64{8, 0})
	equal(t, "a bad role", refusal(t, read.Options{Reverse: []string{"item"}}, "log.csv", text).Option, "reverse")
}

func TestARoundOfSeveralColumns(t *testing.T) {
	const text = "a,b,group,reward,advice\n\"1,2\",3,A,1,1\n1,\"2,3\",B,0,1\n1.0,\"2,3\",A,1,0\n"
	equal(t, "rounds", load(t, choosing("round", "a, 2"), "log.csv", text).Log.Starts, []int{0, 1, 3})
	refusedAt(t, refusal(t, choosing("round", "a,b"), "log.csv", text+"1,,A,1,1\n"), 5, "the round is empty")
	refusedAt(t, refusal(t, choosing("round", "a,c"), "log.csv", text), 1, `there is no column "c"`)
}

func TestTheExampleRound(t *testing.T) {
	const text = "visit,step,item,genre,stars,score,note,policy:p\n" +
		"x,1,a,Folk,1,0.5,secret,0\nx,2,a,Folk,3,0.5,secret,1\nx,3,a,Folk,1,0.25,secret,1\nx,3,b,Jazz,5,0.75,secret,0\n"
	s := load(t, read.Options{Rescale: true, SkipBadRows: true, Columns: map[string]string{"round": "visit,step"}}, "log.csv", text).Summary
	var columns []string
	for _, c := range s.Example.Columns {
		columns = append(columns, c.Role+"="+c.Header)
	}
	equal(t, "columns", columns, []string{"round=visit,step", "item=item", "group=genre", "reward=stars", "advice=score", "policy:p=policy:p"})
	equal(t, "which round, after one is skipped", []int{s.Example.Number, s.Example.Candidates}, []int{2, 2})
	equal(t, "rows", s.Example.Rows, [][]summary.Cell{
		{{Value: "x, 3"}, {Value: "b"}, {Value: "Jazz"}, {Value: "1", Written: "5"}, {Value: "0.75"}, {}},
		{{Value: "x, 3"}, {Value: "a"}, {Value: "Folk"}, {Value: "0", Written: "1"}, {Value: "0.25"}, {Value: "1"}},
	})
	equal(t, "unused", s.Unused, []string{"note"})
}

func TestRoundsTooLongToSurveyAreStillQuestioned(t *testing.T) {
	var text strings.Builder
	text.WriteString("query,visit,group,reward,advice\n")
	for row := range 60_000 {
		fmt.Fprintf(&text, "q%d,%d,g%d,%d,0.5\n", row/30_000, row/10, row%3, row%2)
	}
	data := load(t, read.Options{}, "log.csv", text.String())
	warned(t, data, "--column round=query,visit")
	equal(t, "the example's size", []int{len(data.Summary.Example.Rows), data.Summary.Example.Candidates}, []int{8, 30_000})
}

func TestAMatchingsEqualRewardsRaiseNothing(t *testing.T) {
	const matching = logHeader + "1,a,A,1,1,1\n1,b,B,1,1,1\n2,a,A,1,1,1\n2,b,B,1,1,1\n"
	warned(t, load(t, read.Options{}, "log.csv", matching), "")
	warned(t, load(t, read.Options{}, "log.csv", matching+"3,a,A,0,1,1\n3,b,B,0,1,1\n"), "has the same reward")
}
