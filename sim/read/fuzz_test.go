package read_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slatelog"
)

// tryLoad returns nil after a refusal, which must be of a documented type.
func tryLoad(t *testing.T, options read.Options, pairs ...string) *read.Data {
	options.Limits.Unpacked = 1 << 20
	data, err := read.Load(t.Context(), files(pairs...), options)
	_, refused := errors.AsType[*read.Error](err)
	_, limited := errors.AsType[*read.LimitError](err)
	if err != nil && !refused && !limited {
		t.Fatalf("an untyped error: %v", err)
	}
	return data
}

func FuzzLog(f *testing.F) {
	for _, text := range logForms() {
		f.Add(text, false)
	}
	rows, _ := parquetLog(10)
	f.Add(asParquet(rows), false)
	f.Add(asParquet(rows[:0]), false)
	f.Add(logHeader+"1,'=a,A,7,-2,1e3\n", true)
	f.Add(production, true)
	f.Add(twoLists, false)
	f.Add(shownLists, false)
	f.Add(withColumn(fourRounds, "user 7 7 3 7 3 9"), false)
	f.Add("round,item,group,score,position\n1,a,A,7,1\n1,b,,0,2\n", true)
	f.Add("round,item,group,label,rank\n1,a,A,2,1\n1,b,B,0,0\n1,c,B,,\n", true)
	f.Add(asParquet(listed(rows)), false)
	f.Add("item,group,click,score\n['a' 'b'],[A B],[1 0],\"[np.float64(0.25), 0.5]\"\n", true)
	f.Add(withColumn(withColumn(production, "policy:p 1 2 0 1 0 1"), "stock 1 1 2 3 3 2"), false)
	f.Fuzz(func(t *testing.T, text string, rescale bool) {
		data := tryLoad(t, read.Options{Kind: read.Slates, Rescale: rescale, SkipBadRows: len(text)%2 == 0, KeepUngrouped: len(text)%3 == 0}, "log", text)
		if data == nil {
			return
		}
		if err := data.Log.Check(); err != nil {
			t.Fatal(err)
		}
		var file bytes.Buffer
		must(0, slatelog.Write(&file, data.Log))
		again := load(t, read.Options{}, "log", file.String()).Log
		equal(t, "starts", again.Starts, data.Log.Starts)
		equal(t, "rewards", again.Rewards, data.Log.Rewards)
		equal(t, "decisions", again.Logged, data.Log.Logged)
		equal(t, "users", again.Users, data.Log.Users)
		equal(t, "clicks", again.Clicks, data.Log.Clicks)
		equal(t, "propensities", again.Propensities, data.Log.Propensities)
	})
}

func FuzzTwoFiles(f *testing.F) {
	f.Add(topN, testSet, false)
	f.Add(firstPart, secondPart, true)
	f.Add(twoLists, twoLists, true)
	f.Fuzz(func(t *testing.T, first, second string, parts bool) {
		pairs := []string{"recs", first, "test", second}
		if parts {
			pairs = []string{"d/day=1/0", first, "d/day=2/0", second}
		}
		if data := tryLoad(t, read.Options{Kind: read.Slates, SkipBadRows: len(first)%2 == 0}, pairs...); data != nil {
			must(0, data.Log.Check())
		}
	})
}

func FuzzRatings(f *testing.F) {
	f.Add(ratingsCSV, moviesCSV)
	f.Add(ratingsDat, moviesDat)
	f.Add(uData, uItem)
	f.Add(ownTable, recBoleItems)
	f.Add("user,item,rating,date\nu,a,1,1/2/2005 3:04 PM\nu,a,2,13/2/2005\nv,a,5,\n", readme)
	f.Add(zipped("ratings.dat", ratingsDat), gzipped(moviesDat))
	f.Fuzz(func(t *testing.T, first, second string) {
		data := tryLoad(t, read.Options{Kind: read.Ratings}, "a", first, "b", second)
		if data == nil {
			return
		}
		set := data.Ratings
		for u := range set.Users() {
			items := set.Item[set.Starts[u]:set.Starts[u+1]]
			if len(items) == 0 || !slices.IsSorted(items) || len(slices.Compact(slices.Clone(items))) != len(items) {
				t.Fatalf("user %d has items %v", u, items)
			}
		}
		for i := range set.Value {
			if r := set.Reward(i); !(r >= 0 && r <= 1) {
				t.Fatalf("rating %v gives the reward %v", set.Value[i], r)
			}
		}
	})
}
