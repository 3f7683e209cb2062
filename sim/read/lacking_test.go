package read_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slatelog"
)

func TestALogWithNoRewardKeepsItsSlates(t *testing.T) {
	for name, c := range map[string]struct {
		log    string
		advice []float64
		shown  []uint8
	}{
		"scores":          {repeated("item,group,score,session_id,timestamp", "a,A,0.25,1,1700000000", "b,B,0.5,1,1700000000"), []float64{0.25, 0.5}, nil},
		"a top-N":         {"user,item,prediction,rank\n1,a,6,1\n1,b,3,2\n2,a,2,1\n", []float64{1, 0.25}, nil},
		"positions":       {repeated("item,group,score,position", "a,A,0.25,2", "b,B,0.5,1"), []float64{0.25, 0.5}, []uint8{2, 1}},
		"positions alone": {repeated("item,group,position", "a,A,2", "b,B,1"), []float64{0.5, 1}, []uint8{2, 1}},
		"one shown":       {repeated("item,group,score,shown,propensity", "a,A,0.25,1,0.5", "b,B,0.5,0,0.5"), []float64{0.25, 0.5}, []uint8{1, 0}},
	} {
		t.Run(name, func(t *testing.T) {
			data := load(t, read.Options{}, "log.csv", c.log)
			log := data.Log
			must(0, log.Check())
			equal(t, "partial, clicks, propensities", [3]bool{log.Partial, log.Clicks, log.Propensities != nil}, [3]bool{true, false, false})
			equal(t, "the highest reward", slices.Max(log.Rewards), 0)
			equal(t, "advice", []float64{log.Candidates[0].Advice, log.Candidates[1].Advice}, c.advice)
			equal(t, "shown", firstShown(log), c.shown)
			noticed(t, data, "--column reward=HEADER")
			warned(t, data, "")

			var file strings.Builder
			must(0, slatelog.Write(&file, log))
			equal(t, "its export", load(t, read.Options{}, "log.csv", file.String()).Log, log)
		})
	}
}

func TestATopNAloneHasTheSlatesThatItHasBesideItsTestSet(t *testing.T) {
	alone := load(t, read.Options{Kind: read.Slates}, "recs.csv", inputFile("recs-and-test/recs.csv")).Log
	joined := loadInput(t, "recs-and-test").Log
	equal(t, "rounds, items and groups", []any{alone.Starts, alone.Items, alone.Pool()}, []any{joined.Starts, joined.Items, joined.Pool()})
	equal(t, "partial, and what was shown", []any{alone.Partial, alone.ShownDepth()}, []any{true, 0})
}

func TestAColumnThatMayBeTheRewardIsNotPassedOver(t *testing.T) {
	for _, cells := range [][2]string{{"1", "0"}, {"True", "False"}, {"", "19.99"}} {
		text := repeated("item,group,score,liked", "a,A,0.25,"+cells[0], "b,B,0.5,"+cells[1])
		e := refusal(t, read.Options{}, "log.csv", text)
		refusedAt(t, e, 1, "(liked) holds the reward")
		equal(t, "the option", e.Option, "column")
		equal(t, "with its remedy", load(t, choosing("reward", "none"), "log.csv", text).Log.Partial, true)
	}
}

func TestALogThatLacksARoleNeverTakesThePlaceOfOtherData(t *testing.T) {
	scores := repeated("item,group,score", "a,A,0.25", "b,B,0.5")
	equal(t, "beside ratings", load(t, read.Options{}, "d/scores.csv", scores, "d/mine.csv", fewRatings).Summary.Kind, read.Ratings)
	equal(t, "beside a log", load(t, read.Options{}, "d/scores.csv", scores, "d/mine.csv", fullLog).Summary.Files, []string{"d/mine.csv"})
	rated := repeated("user,item,group,rating,position", "1,a,A,4,2", "1,b,B,5,1")
	equal(t, "ratings with positions", load(t, read.Options{}, "a.csv", rated).Summary.Kind, read.Ratings)
}

func TestRowsWithNoGroupCanBeKept(t *testing.T) {
	text := replace(fullLog, "1,c,B", "1,c,", "2,b,B", "2,b,NA")
	e := refusal(t, read.Options{}, "log.csv", text)
	refusedAt(t, e, 4, "the group is empty")
	equal(t, "the option", e.Option, "keep-ungrouped")
	equal(t, "rows left if they are skipped", load(t, read.Options{SkipBadRows: true}, "log.csv", text).Summary.Rows, 4)

	keep := read.Options{KeepUngrouped: true}
	data := load(t, keep, "log.csv", text)
	equal(t, "groups", data.Summary.Groups, []read.Group{{Name: "A", Count: 2}, {Name: "B", Count: 1}, {Name: instance.Ungrouped, Count: 2}})
	noticed(t, data, "(2 of 5)")
	warned(t, data, "")
	var file strings.Builder
	must(0, slatelog.Write(&file, data.Log))
	equal(t, "its export", load(t, read.Options{}, "log.csv", file.String()).Log, data.Log)

	listed := load(t, keep, "p.csv", "user,item,rating,prediction\n1,a,1,0.4\n1,b,0,0.2\n", "items.csv", "item,genre\na,Folk\nb,\n")
	equal(t, "groups from an item file", listed.Log.Groups, []string{"Folk", instance.Ungrouped})
}
