package read_test

import (
	"fmt"
	"testing"

	"github.com/slatewise/slatewise/sim/read"
)

const (
	topN      = "user,item,score\nann,a,0.9\nann,b,0.8\nbob,c,0.7\nbob,a,0.6\n"
	testSet   = "user,item,rating\nann,b,4\nbob,c,2\nbob,z,5\n"
	trainSet  = "user,item,rating\nann,c,1\nbob,b,3\n"
	itemsOfIt = "item,genre\na,Folk\nb,Jazz\nc,Jazz\n"
)

func TestListsAreJudgedByTheirTestSet(t *testing.T) {
	graded, hits := []float64{0, 1, 0.5, 0}, []float64{0, 1, 1, 0}
	for name, c := range map[string]struct {
		pairs []string
		want  []float64
	}{
		"plain":            {[]string{"recs.csv", topN, "test.csv", testSet}, graded},
		"any names":        {[]string{"a.csv", topN, "b.csv", testSet}, graded},
		"a whole run":      {[]string{"d/knn.csv", withColumn(topN, "rank 1 2 1 2"), "d/train.csv", trainSet, "d/valid.csv", trainSet, "d/test.csv", testSet}, graded},
		"RecBole's":        {[]string{"top.csv", topN, "ml.test.inter", replace(testSet, "user,item,rating", "user_id:token\titem_id:token\trating:float", ",", "\t")}, graded},
		"whole scores":     {[]string{"pop.csv", replace(topN, "0.", ""), "test.csv", testSet}, graded},
		"no ratings":       {[]string{"recs.csv", topN, "test.csv", "user,item\nann,b\nbob,c\n"}, hits},
		"a test in shards": {[]string{"recs.csv", topN, "test-1.csv", "user,item,rating\nann,b,4\n", "test-2.csv", "user,item,rating\nbob,c,2\n"}, graded},
	} {
		for _, kind := range []read.Kind{"", read.Slates} {
			t.Run(fmt.Sprint(name, kind), func(t *testing.T) {
				data := load(t, read.Options{Kind: kind}, append(c.pairs, "items.csv", itemsOfIt)...)
				equal(t, "rewards", data.Log.Rewards, c.want)
				equal(t, "groups", data.Log.Groups, []string{"Folk", "Jazz"})
				warned(t, data, "An item outside the test set counts as 0, as 2 of the 4 candidates do")
			})
		}
	}
	equal(t, "asked for as ratings", load(t, read.Options{Kind: read.Ratings}, "recs.csv", withColumn(topN, "rank 1 2 1 2"), "test.csv", testSet).Summary.Rows, 3)
}

func TestAJoinGivesWhatALeftJoinDoes(t *testing.T) {
	equal(t, "rewards", loadInput(t, "recs-and-test").Log.Rewards, loadInput(t, "left-join-0.csv").Log.Rewards)
}

func TestATestSetThatJudgesNothingIsRefused(t *testing.T) {
	refusedAt(t, refusal(t, read.Options{}, "recs.csv", topN, "test.csv", replace(testSet, "ann", "0", "bob", "1")), 2,
		`test.csv, line 2: this test set shares no user with recs.csv: its first is "0", and the lists' first is "ann"`)
	refusedAt(t, refusal(t, read.Options{}, "recs.csv", topN, "test.csv", trainSet), 0, "rates none of the items")
	refusedAt(t, refusal(t, read.Options{}, "recs.csv", topN, "test.csv", testSet+"bob,a,good\n"), 5, `test.csv, line 5: the rating "good"`)
	refusedAt(t, refusal(t, read.Options{}, "bpr.csv", topN, "knn.csv", topN, "test.csv", testSet), 0, "the model's lists: bpr.csv, knn.csv")
}

func TestAMissEarnsNothingOnAnyScale(t *testing.T) {
	const joined = "user,item,group,pred,rating\n1,a,A,0.9,\n1,b,B,0.8,4\n2,c,A,0.7,2\n2,a,B,0.6,\n"
	for name, c := range map[string]struct {
		text    string
		options read.Options
		want    []float64
	}{
		"a given scale":    {joined, read.Options{Scale: &[2]float64{1, 5}}, []float64{0, 0.75, 0.25, 0}},
		"negative ratings": {replace(joined, ",2\n", ",-4\n"), read.Options{}, []float64{0, 1, 0, 0}},
		"a code":           {replace(joined, ",\n", ",99\n"), read.Options{Unrated: []float64{99}}, []float64{0, 1, 0.5, 0}},
		"reversed":         {joined, read.Options{Reverse: []string{"reward"}}, []float64{0, 0, 1, 0}},
	} {
		equal(t, name, load(t, c.options, "log.csv", c.text).Log.Rewards, c.want)
	}
}

// Here the model did not choose the candidates, so the rated ones are a fair test.
func TestUnratedRowsOfAFullMatrixAreStillLeftOut(t *testing.T) {
	const matrix = "user,item,group,pred,rating\n1,a,A,0.9,0\n1,b,B,0.8,5\n1,c,A,0.1,1\n2,a,A,0.7,3\n2,b,B,0.6,0\n2,c,A,0.6,0\n"
	equal(t, "rewards", load(t, read.Options{Unrated: []float64{0}}, "log.csv", matrix).Log.Rewards, []float64{1, 0, 0.5})
}

func TestRatingsUnderAnUnknownNameAreNotPassedOverInSilence(t *testing.T) {
	warned(t, load(t, read.Options{}, "recs.csv", topN, "test.csv", replace(testSet, "rating", "liking")), "other columns (liking)")
}
