package read_test

import (
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/read/summary"
)

const (
	ratingsCSV = `userId,movieId,rating,timestamp
10,900,5,978300001
2,31,4,978300002
2,7,1,978300003
10,7,3,978300004
1200,5000,2,978300005
`
	moviesCSV = `movieId,title,genres
7,"Café, The (1995)",Comedy|Drama
31,Orbit: Part 2 (Órbita) (1977),Action|Sci-Fi
32,Nobody Saw It (2001),Horror
900,Untitled,(no genres listed)
5000,"""Hello"" Again (1950)",Drama
`
	moviesDat = `7::Café, The (1995)::Comedy|Drama
31::Orbit: Part 2 (Órbita) (1977)::Action|Sci-Fi
32::Nobody Saw It (2001)::Horror
900::Untitled::(no genres listed)
5000::"Hello" Again (1950)::Drama
`
	uItem = `7|Café, The (1995)|01-Jan-1996||http://example.org/?a,b|0|0|0|0|0|1|0|0|1|0|0|0|0|0|0|0|0|0|0
31|Orbit: Part 2 (Órbita) (1977)|01-Jan-1977||http://example.org/|0|1|0|0|0|0|0|0|0|0|0|0|0|0|0|1|0|0|0
900|Untitled||||1|0|0|0|0|0|0|0|0|0|0|0|0|0|0|0|0|0|0
5000|"Hello" Again (1950) |01-Jan-1950||http://example.org/|0|0|0|0|0|0|0|0|1|0|0|0|0|0|0|0|0|0|0
`
	recBoleItems = "item_id:token\tmovie_title:token_seq\trelease_year:token\tclass:token_seq\n" +
		"7\tCafé, The\t1995\tComedy Drama\n31\tOrbit: Part 2 (Órbita)\t1977\tAction Sci-Fi\n" +
		"900\tUntitled\tV\tunknown\n5000\t\"Hello\" Again\t1950\tDrama\n"
	ownTable = `Stars;Product;Customer;Category;Title;Year
5;900;10;;Untitled;
4,0;31;2;Action;Orbit: Part 2 (Órbita);1977
1;7;2;Comedy;Café, The;1995
3;7;10;Comedy;Café, The;1995
2;5000;1200;Drama;"""Hello"" Again";1950
`
	usersDat = "2::F::25::4::10001\n10::M::35::7::10002\n"
	tagsCSV  = "userId,movieId,tag,timestamp\n2,7,funny,978300001\n"
	tagsDat  = "2::7::funny::978300001\n10::7::slow::978300001\n"
	linksCSV = "movieId,imdbId,tmdbId\n7,0000001,11\n"
	readme   = "Summary\n=======\n\nEach line has a user, an item, a rating and a time.\nuser id | item id | rating\n"
)

var (
	_, ratingRows, _ = strings.Cut(ratingsCSV, "\n")
	ratingsDat       = replace(ratingRows, ",", "::")
	uData            = replace(ratingRows, ",", "\t")
)

func TestEveryFormOfRatingsGivesTheSameSet(t *testing.T) {
	want := &ratings.Set{
		Items: []ratings.Item{
			{ID: "7", Title: "Café, The", Genre: "Comedy", Year: 1995},
			{ID: "31", Title: "Orbit: Part 2 (Órbita)", Genre: "Action", Year: 1977},
			{ID: "900", Title: "Untitled"},
			{ID: "5000", Title: `"Hello" Again`, Genre: "Drama", Year: 1950},
		},
		Starts: []int{0, 2, 4, 5}, Item: []int32{0, 1, 0, 2, 3}, Value: []float64{1, 4, 3, 5, 2}, Low: 1, High: 5,
	}
	for name, pairs := range map[string][]string{
		"latest": {"ratings.csv", ratingsCSV, "movies.csv", moviesCSV, "tags.csv", tagsCSV, "links.csv", linksCSV, "README.txt", readme},
		"100K": {
			"d/u1.base", uData[:19], "d/ua.test", uData[19:], "d/u.data", uData, "d/u.item", latin1(uItem), "d/README", readme,
			"d/u.user", replace(usersDat, "::", "|"), "d/u.genre", "unknown|0\nAction|1\n", "d/u.info", "3 users\n4 items\n",
		},
		"1M":  {"users.dat", usersDat, "movies.dat", latin1(moviesDat), "ratings.dat", ratingsDat},
		"10M": {"ml-10M100K/ratings.dat", ratingsDat, "ml-10M100K/movies.dat", moviesDat, "ml-10M100K/tags.dat", tagsDat},
		"Kaggle": {"movie.csv", moviesCSV, "rating.csv", replace(ratingsCSV,
			"userId,movieId,rating,timestamp", `"userId","movieId","rating","timestamp"`, "97830000", "2005-04-02 23:53:4")},
		"RecBole": {"x.item", recBoleItems, "x.inter", "user_id:token\titem_id:token\trating:float\ttimestamp:float\n" + uData},
		"own":     {"mine.txt", ownTable},
		"zip": {"ml.zip", zipped("ml/", "", "ml/ratings.dat", ratingsDat, "ml/movies.dat", moviesDat,
			"__MACOSX/ml/._ratings.dat", "\x00\x05\x16\x07", "ml/._movies.dat", "\x00\x05")},
		"gzip":          {"ratings.csv.gz", gzipped(ratingsCSV), "movies.csv.gz", gzipped(moviesCSV)},
		"gzip in a zip": {"download", zipped("a", gzipped(ratingsCSV), "b", moviesCSV)},
		"other names":   {"a.txt", moviesDat, "b.txt", ratingsDat, "c.txt", usersDat},
		"no header":     {"r.csv", ratingRows, "movies.csv", moviesCSV},
		"spaces":        {"r.txt", replace(ratingRows, ",", "  "), "movies.csv", moviesCSV},
		"float ids":     {"r.csv", replace(ratingsCSV, ",7,", ",7.0,", "5000", "5e+03"), "movies.csv", moviesCSV},
		"grouped ids":   {"r.csv", replace(ratingsCSV, "1200", `"1,200"`, "5000", `"5,000"`), "movies.csv", moviesCSV},
		"bare id":       {"r.csv", ratingsCSV, "films.csv", replace(moviesCSV, "movieId", "id"), "people.csv", "id,name,group\n7,Ann,Staff\n"},
	} {
		t.Run(name, func(t *testing.T) {
			data := load(t, read.Options{}, pairs...)
			equal(t, "set", data.Ratings, want)
			// Links hold fingerprints: this value must never change.
			equal(t, "fingerprint", data.Summary.Fingerprint, "1a4f26222d4a460d")
		})
	}
}

func TestRatingsSummary(t *testing.T) {
	got := load(t, read.Options{}, "ml.zip", zipped("ml/ratings.csv", ratingsCSV, "ml/movies.csv", moviesCSV, "ml/tags.csv", tagsCSV)).Summary
	equal(t, "summary", got, read.Summary{
		Name: "ml.zip", Kind: read.Ratings, Format: "MovieLens CSV layout", Encoding: "UTF-8",
		Files: []string{"ml.zip/ml/ratings.csv", "ml.zip/ml/movies.csv"},
		Rows:  5, Users: 3, Items: 4, Scale: [2]float64{1, 5},
		Header: []string{"userId", "movieId", "rating", "timestamp"},
		Columns: []read.Column{
			{Role: "user", Header: "userId", Number: 1, Required: true}, {Role: "item", Header: "movieId", Number: 2, Required: true}, {Role: "rating", Header: "rating", Number: 3, Required: true},
			{Role: "time", Header: "timestamp", Number: 4, Required: false}, {Role: "group"}, {Role: "title"}, {Role: "year"},
		},
		Groups:  []read.Group{{Name: "Comedy", Count: 2}, {Name: "Action", Count: 1}, {Name: "Drama", Count: 1}},
		Notices: []string{"Not used: ml.zip/ml/tags.csv."},
		Samples: map[string][]string{
			"user": {"10", "2", "1200"}, "item": {"900", "31", "7"}, "rating": {"5", "4", "1"}, "time": {"978300001", "978300002", "978300003"},
		},
		ItemFile: &summary.ItemFile{
			Name: "ml.zip/ml/movies.csv", Used: true, Header: []string{"movieId", "title", "genres"},
			Columns: []read.Column{
				{Role: "item", Header: "movieId", Number: 1, Required: true}, {Role: "group", Header: "genres", Number: 3},
				{Role: "title", Header: "title", Number: 2}, {Role: "year"},
			},
		},
		Fingerprint: got.Fingerprint,
	})
}

func TestTheLaterRatingCounts(t *testing.T) {
	for _, c := range []struct {
		first, second string
		want          float64 // 2 is the first row's rating, 4 the second's
	}{
		{"900", "1000", 4}, {"1000", "900", 2}, {"5", "5", 4}, {"1000.5", "1000.25", 2},
		{"2005-04-02 23:53:47", "2005-04-02 9:00", 2},
		{"2005-04-02T10:00:00Z", "2005-04-02T11:00:00+02:00", 2},
		{"2005-04-02T10:00:00.5", "2005-04-02T10:00:00.25", 2},
		{"01/02/2005", "13/01/2005", 2}, {"02/01/2005", "01/13/2005", 2}, {"01.02.2006", "02.01.2005", 2},
		{"4/2/2005 1:00 PM", "4/2/2005 12:30 AM", 2},
		{"2 Apr 2005 10:00", "30 March 2005 11:00", 2},
	} {
		data := load(t, read.Options{}, "r.csv", "user,item,rating,time\nu,a,2,"+c.first+"\nu,a,4,"+c.second+"\nu,b,1,"+c.first+"\n")
		equal(t, c.first+" then "+c.second, data.Ratings.Value, []float64{c.want, 1})
		noticed(t, data, "1 repeated rating")
	}

	const doubtful = "user,item,rating,time\nu,a,2,01/02/2005\nu,a,4,02/01/2005\nu,b,1,\n"
	if e := refusal(t, read.Options{}, "r.csv", doubtful); e.Line != 2 || !strings.Contains(e.Cause, "day or the month") {
		t.Error(e)
	}
	byRow := load(t, read.Options{Columns: map[string]string{"time": "none"}}, "r.csv", doubtful)
	equal(t, "by row", byRow.Ratings.Value, []float64{4, 1})
}

func TestScale(t *testing.T) {
	const table = "user,item,rating\nann,x,-2.5\nbob,x,7\n"
	data := load(t, read.Options{}, "r.csv", table)
	equal(t, "observed", data.Summary.Scale, [2]float64{-2.5, 7})
	noticed(t, data, "grouped by popularity")

	wider := load(t, read.Options{Scale: &[2]float64{-10, 10}}, "r.csv", table)
	equal(t, "reward", wider.Ratings.Reward(0), 0.375)
	if wider.Summary.Fingerprint == data.Summary.Fingerprint {
		t.Error("the scale changes results, but not the fingerprint")
	}
	e := refusal(t, read.Options{Scale: &[2]float64{-5, 5}}, "r.csv", table)
	equal(t, "error", e.Error(), "r.csv, line 3: the rating 7 is outside the scale -5 to 5. Widen the scale, or correct the row.")
}

func TestRatingsNotices(t *testing.T) {
	for words, pairs := range map[string][]string{
		"does not list 1 of the 4":    {"r.csv", ratingsCSV, "movies.csv", replace(moviesCSV, "900,", "901,")},
		"were read as decimals":       {"r.csv", "user,item,rating\n1,x,1.250\n2,x,870\n"},
		"taken by position":           {"r.csv", ratingRows},
		"The rating 99 is far":        {"r.csv", ratingsCSV + "3,7,99,1\n"},
		`line 3: item "x" is given a`: {"r.csv", "user,item,rating,group\n1,x,1,A\n2,x,2,B\n"},
		"differ only in case":         {"r.csv", "user,item,rating,group\n1,x,1,Drama\n2,y,2,drama\n"},
		`users "ann" and "Ann"`:       {"r.csv", "user,item,rating\nAnn,x,1\nann,y,2\n"},
		"items \"\u00e9\" and":        {"r.csv", "user,item,rating\n1,\u00e9,1\n2,e\u0301,2\n"},
		"Not used: people.csv":        {"r.csv", ratingsCSV, "people.csv", "id,name,group\n7,Ann,Staff\n"},
		"Not used: README.txt":        {"r.csv", ratingsCSV, "README.txt", readme},
	} {
		noticed(t, load(t, read.Options{}, pairs...), words)
	}
}

func TestColumnsByNumberSkipTheItemFile(t *testing.T) {
	options := read.Options{Columns: map[string]string{"user": "3", "item": "1", "rating": "2"}}
	data := load(t, options, "r.csv", "7,4,ann\n31,2,ann\n", "movies.csv", moviesCSV)
	equal(t, "values", data.Ratings.Value, []float64{4, 2})
	equal(t, "genre", data.Ratings.Items[1].Genre, "Action")
}
