package read_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/read"
)

// rated returns a table with the values in order, ten to a user.
func rated(values ...float64) string {
	text := "user,item,rating\n"
	for i, v := range values {
		text += fmt.Sprintf("%d,%d,%v\n", i/10, i%10, v)
	}
	return text
}

func TestOnlyADistortedScaleIsQuestioned(t *testing.T) {
	type tally = map[float64]int
	for name, c := range map[string]struct {
		rows    tally
		warning string
	}{
		"labels":            {rows: tally{0: 190, 1: 10}},
		"thumbs":            {rows: tally{-1: 50, 1: 150}},
		"symmetric":         {rows: tally{-2: 20, -1: 20, 0: 100, 1: 30, 2: 30}},
		"through 0":         {rows: tally{-1: 20, 0: 40, 1: 50, 2: 30, 3: 10}},
		"graded relevance":  {rows: tally{0: 180, 1: 6, 2: 8, 3: 6}},
		"quarters":          {rows: tally{0: 100, 0.25: 25, 0.5: 25, 0.75: 25, 1: 25}},
		"a few real zeros":  {rows: tally{0: 2, 3: 5, 5: 20, 7: 80, 8: 60, 10: 30}},
		"love or hate":      {rows: tally{0: 30, 1: 8, 2: 6, 5: 10, 8: 25, 9: 30, 10: 70}},
		"percentages":       {rows: tally{0: 5, 10: 8, 35: 30, 50: 40, 70: 60, 85: 40, 100: 17}},
		"0 among stars":     {tally{0: 110, 1: 2, 2: 6, 3: 22, 4: 32, 5: 28}, "--unrated 0"},
		"-1 among 0 to 10":  {tally{-1: 40, 0: 2, 4: 30, 7: 80, 10: 40}, "--unrated -1"},
		"99 among jokes":    {tally{-10: 20, -2.5: 30, 0: 10, 4: 30, 8: 9, 10: 20, 99: 80}, "--unrated 99"},
		"a slip":            {tally{1: 20, 2: 20, 2.5: 9, 3: 50, 4: 70, 5: 40, 44: 1}, "--unrated 44"},
		"-999":              {tally{-999: 3, 1: 20, 3: 50, 5: 40}, "--unrated -999"},
		"counts with zeros": {tally{0: 90, 1: 50, 2: 30, 5: 15, 20: 9, 90: 4, 2000: 1}, "--counts log"},
	} {
		var values []float64
		for _, value := range slices.Sorted(maps.Keys(c.rows)) {
			values = append(values, slices.Repeat([]float64{value}, c.rows[value])...)
		}
		rand.New(rand.NewPCG(1, 2)).Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
		t.Run(name, func(t *testing.T) { warnsOnlyOf(t, load(t, read.Options{}, "r.csv", rated(values...)), c.warning) })
	}
	warnsOnlyOf(t, load(t, read.Options{Scale: &[2]float64{0, 10}}, shaped("zero-unrated.csv")...), "")
}

func TestOtherDoubtsOfRatings(t *testing.T) {
	var averages []float64
	for i := range 60 {
		averages = append(averages, 3+float64(i%10)/8)
	}
	for words, text := range map[string]string{
		"may describe the items":  rated(averages...),
		"may be swapped":          "0306406152,8,4\n080442957X,9,2\n",
		`and "user_8" as items`:   "31,user_8,4\n32,user_9,2\n",
		"leaves only 2 of 5 rows": "user,item,rating\n1,1,1\n1,1,2\n1,1,3\n1,1,4\n1,2,5\n",
		"--decimal comma":         "user,item,rating\n1,x,1.250\n2,x,870\n",
		"differ only in case":     "user,item,rating,group\n1,x,1,Drama\n2,y,2,drama\n",
	} {
		warnsOnlyOf(t, load(t, read.Options{}, "r.csv", text), words)
	}
	warnsOnlyOf(t, load(t, read.Options{}, "r.csv", "u1,B00ZZ00000,4\nu2,0306406152,2\n"), "")
}

func TestUnratedRowsAreAsIfAbsent(t *testing.T) {
	options := read.Options{Unrated: []float64{-1, 99}, Scale: &[2]float64{1, 5}}
	got := load(t, options, "r.csv", ratingsCSV+"55,66,-1,1\n2,7,99.0,999999999\n")
	equal(t, "set", got.Ratings, load(t, read.Options{}, "r.csv", ratingsCSV).Ratings)
	noticed(t, got, "Left out 2 rows with the rating -1 or 99")
	noticed(t, load(t, options, "r.csv", ratingsCSV), "left nothing out")
	equal(t, "option", refusal(t, options, "r.csv", rated(-1, 99)).Option, "unrated")
}

func TestScalesForCounts(t *testing.T) {
	table, fingerprints := rated(0, 1, 1, 3, 15), map[string]bool{}
	for _, c := range []struct {
		options read.Options
		scale   [2]float64
		want    []float64
	}{
		{read.Options{Counts: "linear"}, [2]float64{0, 15}, []float64{0, 1.0 / 15, 1.0 / 15, 0.2, 1}},
		// One more than each count is a power of 2.
		{read.Options{Counts: "log"}, [2]float64{0, 15}, []float64{0, 0.25, 0.25, 0.5, 1}},
		{read.Options{Counts: "log", Scale: &[2]float64{0, 31}}, [2]float64{0, 31}, []float64{0, 0.2, 0.2, 0.4, 0.8}},
		// The ranks are 1, 2.5, 2.5, 4 and 5.
		{read.Options{Counts: "rank", Scale: &[2]float64{0, 31}}, [2]float64{0, 15}, []float64{0, 0.375, 0.375, 0.75, 1}},
	} {
		data := load(t, c.options, "r.csv", table)
		equal(t, "scale", data.Summary.Scale, c.scale)
		for i, want := range c.want {
			if got := data.Ratings.Reward(i); math.Abs(got-want) > 1e-12 {
				t.Errorf("%s: reward %d is %v, want %v", c.options.Counts, i, got, want)
			}
		}
		fingerprints[data.Summary.Fingerprint] = true
	}
	fingerprints[load(t, read.Options{}, "r.csv", table).Summary.Fingerprint] = true
	equal(t, "different fingerprints", len(fingerprints), 4)

	equal(t, "a negative count", refusal(t, read.Options{Counts: "log"}, "r.csv", rated(-1, 5)).Option, "unrated")
	equal(t, "a negative scale", refusal(t, read.Options{Counts: "log", Scale: &[2]float64{-1, 9}}, "r.csv", rated(1, 5)).Option, "scale")
	equal(t, "tiny counts", refusal(t, read.Options{Counts: "log"}, "r.csv", rated(0, 1e-30)).Option, "counts")
}

func TestScalesForCountsKeepTheirOrder(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		counts := []float64{2, 70}
		for _, n := range rapid.SliceOfN(rapid.IntRange(0, 1e6), 0, 30).Draw(r, "counts") {
			counts = append(counts, float64(n))
		}
		set := load(t, read.Options{Counts: rapid.SampledFrom([]string{"log", "rank"}).Draw(r, "scale")}, "r.csv", rated(counts...)).Ratings
		for i, a := range counts {
			for j, b := range counts {
				if (a < b) != (set.Reward(i) < set.Reward(j)) {
					r.Fatalf("%v and %v became %v and %v", a, b, set.Reward(i), set.Reward(j))
				}
			}
		}
		equal(t, "ends", [2]float64{slices.Min(set.Value), slices.Max(set.Value)}, [2]float64{set.Low, set.High})
	})
}

func TestOptionsForRatingsAreCheckedAndAccountedFor(t *testing.T) {
	for option, options := range map[string]read.Options{
		"counts": {Counts: "root"}, "unrated": {Unrated: []float64{math.NaN()}}, "item-column": {ItemColumns: roles("rating", "1")},
	} {
		equal(t, "option", refusal(t, options, "r.csv", ratingsCSV).Option, option)
	}
	log := load(t, read.Options{Counts: "log", Unrated: []float64{0}, ItemColumns: roles("item", "1")}, "log.csv", logCSV)
	for option := range strings.FieldsSeq("counts unrated item-column") {
		noticed(t, log, "--"+option+" was not used")
	}
}

func TestALastResortYieldsToAnyOtherName(t *testing.T) {
	data := load(t, read.Options{}, "r.csv", "user,product_id,parent_asin,weight,score\n1,a,P,9,1\n1,b,P,9,2\n")
	equal(t, "values", data.Ratings.Value, []float64{1, 2})

	e := refusal(t, read.Options{}, "log.csv", "round,user,item,group,reward,guess,weight\n1,1,a,A,1,0.5,2\n1,1,b,B,0,0.4,3\n")
	equal(t, "a log with a misnamed column", e.Summary.Kind, read.Slates)
}

func TestSpacesAndTabsMayBeMixed(t *testing.T) {
	want := load(t, read.Options{}, "r.csv", "user,item,rating\n1,7,4\n1,8,2\n2,7,5\n").Ratings
	for _, text := range []string{
		"1 7\t4\n1 8\t2\n2 7\t5\n",
		"user item\trating\n1 7\t4\n1 8\t2\n2 7\t5\n",
		"1\t7\t4\n1 8 2\n2\t7\t5\n",
		"1 7\t4\t978300001\n1 8\t2\t978300002\n2 7\t5\t978300003\n",
		"1\t7\t4\t2005-04-02 23:53\n1\t8\t2\t2005-04-02 23:54\n2\t7\t5\t2005-04-02 23:55\n",
		"Ann Lee\t7\t4\nAnn Lee\t8\t2\nBo Ray\t7\t5\n",
	} {
		equal(t, text, load(t, read.Options{}, "r.txt", text).Ratings, want)
	}
}

func TestGroupsThatAreSpeltAlmostAlikeWarn(t *testing.T) {
	for other, warns := range map[string]bool{"FOLK": true, "Folk.": true, "Ｆｏｌｋ": true, "Folk+": false, "Folks": false} {
		data := load(t, read.Options{}, "log.csv", "round,item,group,reward,advice\n1,a,Folk,1,0.5\n1,b,"+other+",0,0.4\n")
		equal(t, "a warning for "+other, len(data.Summary.Warnings) == 1, warns)
	}
}
