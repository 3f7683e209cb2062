package read_test

import (
	"fmt"
	"testing"

	"github.com/slatewise/slatewise/sim/read"
)

func TestListsOfGenresAndNamesWithCommas(t *testing.T) {
	for _, c := range []struct {
		header string
		cells  []string
		want   string
	}{
		{"genre", []string{"Folk, Calm", "Opera, Calm", "Blues"}, "Blues/Folk/Opera"},
		{"genre", []string{"Folk; Calm", "Opera; Calm", "Indie, small"}, "Folk/Indie, small/Opera"},
		{"genre", []string{"Folk,\u00a0Calm", "Opera, Calm", "[{'id':\u00a07,\u00a0'name':\u00a0'Folk'}]"}, "Folk/Opera"},
		{"genre", []string{"Drama, war", "War, drama"}, "Drama/War"},
		{"genre", []string{"Indie, small", "Indie, large", "Major, small"}, "Indie, large/Indie, small/Major, small"},
		{"genre", []string{"Folk, World, & Country", "Rock"}, "Folk, World, & Country/Rock"},
		{"category", []string{"Toys, Games", "Games, Toys", "Books"}, "Books/Games/Toys"},
		{"group", []string{"Acme, Inc.", "Reed, Inc."}, "Acme, Inc./Reed, Inc."},
		{"group", []string{"Caf\u00e9", "Cafe\u0301", "Bar"}, "Bar/Caf\u00e9"},
		{"group", []string{"Cafe\u0301", "Bar"}, "Bar/Cafe\u0301"},
	} {
		text := "user,item,rating," + c.header + "\n"
		for i, cell := range c.cells {
			text += fmt.Sprintf("1,%d,%[1]d,\"%s\"\n", i, cell)
		}
		equal(t, text, genreNames(load(t, read.Options{}, "r.csv", text)), c.want)
	}
}

func TestQuotesAndBackslashesInAnItemFile(t *testing.T) {
	const table = "user,item,rating\n1,1,1\n1,2,2\n1,3,3\n"
	for rows, want := range map[string][3]string{
		`1,"C:\dir\",A` + "\n" + `2,"a\""b",A` + "\n" + `3,"a\\b",A`:    {`C:\dir\`, `a\"b`, `a\\b`},
		`1,"Tall 5\"",A` + "\n" + `2,"5\", b",A` + "\n" + `3,"D:\","A"`: {`Tall 5"`, `5", b`, `D:\`},
		"1,\"Open,A\n2,Two,A\n3,\"Three\",A":                            {"", "Two", "Three"},
	} {
		items := load(t, read.Options{}, "r.csv", table, "items.csv", "item,title,group\n"+rows).Ratings.Items
		equal(t, rows, [3]string{items[0].Title, items[1].Title, items[2].Title}, want)
	}
}

func TestAnUnusedItemFileOffersItsColumns(t *testing.T) {
	offered := load(t, read.Options{}, shaped("renamed-id")...).Summary.ItemFile
	equal(t, "used", offered.Used, false)
	equal(t, "header", offered.Header, []string{"anime_ids", "name", "genres"})
	equal(t, "columns", offered.Columns, []read.Column{
		{Role: "item", Required: true}, {Role: "group", Header: "genres", Number: 3}, {Role: "title", Header: "name", Number: 2}, {Role: "year"},
	})
	for _, header := range []string{"missing", "name"} {
		e := refusal(t, read.Options{ItemColumns: roles("item", header)}, shaped("renamed-id")...)
		equal(t, "option", e.Option, "item-column")
		equal(t, "header", e.Summary.ItemFile.Header, offered.Header)
	}
}

func TestItemColumnsFindTheirFile(t *testing.T) {
	byNumber := read.Options{ItemColumns: roles("item", "2", "group", "1")}
	equal(t, "no header", genreNames(load(t, byNumber, "r.csv", ratingsCSV, "kinds.txt", "Folk,7\nOpera,31\n")), "Folk/Opera")

	titles := read.Options{ItemColumns: roles("group", "title")}
	data := load(t, titles, "ratings.csv", ratingsCSV, "movies.csv", moviesCSV, "links.csv", linksCSV, "tags.csv", tagsCSV)
	equal(t, "among others", data.Ratings.Items[2].Genre, "Untitled")
}

func TestTMDBsIDsAreNotJoinedWhateverTheFileIsCalled(t *testing.T) {
	pairs := shaped("tmdb")
	pairs[0] = "tmdb/movies.csv"
	data := load(t, read.Options{}, pairs...)
	equal(t, "groups", genreNames(data), "")
	noticed(t, data, "look like TMDB's")
}

func TestAnItemFileGivesALogOneGroupForTwoSpellings(t *testing.T) {
	data := load(t, read.Options{}, "p.csv", "user,item,rating,prediction\n1,a,5,4.2\n1,b,1,2.1\n1,c,3,3.3\n",
		"items.csv", "item,group\na,Caf\u00e9\nb,Cafe\u0301\nc,Bar\n")
	equal(t, "groups", genreNames(data), "Bar/Caf\u00e9")
}
