package read_test

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/internal/doubt"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/read"
)

// The files are invented, each in the shape of a public data set.
//
//go:embed testdata/ratings
var ratingsFiles embed.FS

// shaped returns the names and contents of a file or a folder of ratingsFiles.
func shaped(name string) (pairs []string) {
	root := must(fs.Sub(ratingsFiles, "testdata/ratings"))
	must(0, fs.WalkDir(root, name, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			pairs = append(pairs, path, string(must(fs.ReadFile(root, path))))
		}
		return err
	}))
	return pairs
}

// roles takes roles and headers in turn.
func roles(pairs ...string) map[string]string {
	chosen := map[string]string{}
	for pair := range slices.Chunk(pairs, 2) {
		chosen[pair[0]] = pair[1]
	}
	return chosen
}

// warnsOnlyOf wants one warning with the words in it or, for "", none.
func warnsOnlyOf(t *testing.T, data *read.Data, words string) {
	t.Helper()
	got := data.Summary.Warnings
	if words == "" && len(got) > 0 || words != "" && (len(got) != 1 || !strings.Contains(got[0], words)) {
		t.Errorf("got the warnings %q, want %q", got, words)
	}
}

func genreNames(data *read.Data) string {
	var names []string
	for _, g := range data.Summary.Groups {
		names = append(names, g.Name)
	}
	slices.Sort(names)
	return strings.Join(names, "/")
}

func TestRatingsInTheShapesOfPublicData(t *testing.T) {
	const music = "Blues/Folk/Opera/Techno"
	usual, stars := [3]int{112, 8, 16}, [2]float64{1, 5}
	for _, c := range []struct {
		name                    string
		options                 read.Options
		size                    [3]int // ratings, users and items
		scale                   [2]float64
		groups, warning, notice string
	}{
		{name: "genre-list", size: usual, scale: stars, groups: music, notice: "read as lists"},
		{name: "tmdb-joined.csv", size: usual, scale: stars, groups: music},
		{name: "zero-unrated.csv", size: usual, scale: [2]float64{0, 10}, warning: "--unrated 0"},
		{name: "zero-unrated.csv", options: read.Options{Unrated: []float64{0}}, size: [3]int{40, 8, 15}, scale: [2]float64{6, 10}, notice: "Left out 72 rows"},
		{name: "minus-one.csv", size: usual, scale: [2]float64{-1, 9}, warning: "--unrated -1"},
		{name: "minus-one.csv", options: read.Options{Unrated: []float64{-1}}, size: [3]int{89, 8, 15}, scale: [2]float64{1, 9}},
		{name: "counts.tsv", size: usual, scale: [2]float64{7, 90000}, warning: "--counts log"},
		{name: "counts.tsv", options: read.Options{Counts: "log"}, size: usual, scale: [2]float64{7, 90000}},
		{name: "counts-weight.tsv", options: read.Options{Counts: "rank"}, size: usual, scale: [2]float64{7, 90000}},
		{name: "item-first.csv", size: [3]int{112, 16, 8}, scale: stars, warning: "--column user=2 --column item=1"},
		{name: "item-first.csv", options: read.Options{Columns: roles("user", "2", "item", "1")}, size: usual, scale: stars},
		{name: "four-columns-category.txt", size: usual, scale: [2]float64{1, 4}, warning: "--column rating=4"},
		{name: "four-columns-category.txt", options: read.Options{Columns: roles("rating", "4")}, size: usual, scale: stars},
		{name: "amazon2023.jsonl", size: usual, scale: stars, notice: "not used for titles"},
		{name: "amazon2023.csv", size: usual, scale: stars},
		{name: "watch", size: usual, scale: [2]float64{0.3333, 1.6667}, notice: "--item-column group="},
		{name: "watch", options: read.Options{ItemColumns: roles("group", "feat")}, size: usual, scale: [2]float64{0.3333, 1.6667}, groups: "0/1/2/3"},
		{name: "books", size: usual, scale: stars},
		{name: "mixed-space-tab.txt", size: usual, scale: stars},
		{name: "backslash", size: usual, scale: [2]float64{6, 10}},
		{name: "ragged-items", size: usual, scale: stars, notice: "Skipped 1 bad row of 16"},
		{name: "rounded-isbn.csv", options: skipping, size: usual, scale: stars, warning: "1 bad row of 113"},
		{name: "renamed-id", size: usual, scale: stars, notice: "--item-column item=1"},
		{name: "renamed-id", options: read.Options{ItemColumns: roles("item", "anime_ids")}, size: usual, scale: stars, groups: music},
		{name: "tmdb", size: usual, scale: stars, notice: "look like TMDB's"},
		{name: "tmdb", options: read.Options{ItemColumns: roles("item", "id")}, size: usual, scale: stars, groups: music, warning: "11 of the 16"},
	} {
		t.Run(c.name, func(t *testing.T) {
			data := load(t, c.options, shaped(c.name)...)
			s := data.Summary
			equal(t, "size", [3]int{s.Rows, s.Users, s.Items}, c.size)
			equal(t, "scale", s.Scale, c.scale)
			equal(t, "groups", genreNames(data), c.groups)
			warnsOnlyOf(t, data, c.warning)
			noticed(t, data, c.notice)
		})
	}
	equal(t, "option", refusal(t, read.Options{}, shaped("rounded-isbn.csv")...).Option, "skip-bad-rows")
	equal(t, "samples", load(t, read.Options{}, shaped("item-first.csv")...).Summary.Samples["user"], []string{"B00ZZ00000", "B00ZZ00001", "B00ZZ00002"})
}

func TestTitlesAndYearsInTheShapesOfPublicData(t *testing.T) {
	for _, c := range []struct {
		name  string
		item  int
		title string
		year  int
	}{
		{"books", 1, "Kite 1", 1954},
		{"backslash", 2, `The "Tin" Kite`, 1958},
		{"backslash", 5, `Say "When"; a Tale`, 1970},
		{"ragged-items", 1, "", 0},
		{"ragged-items", 2, "Kite 2", 1958},
		{"amazon2023.jsonl", 0, "", 0}, // its titles are the reviews'
	} {
		if got := load(t, read.Options{}, shaped(c.name)...).Ratings.Items[c.item]; got.Title != c.title || got.Year != c.year {
			t.Errorf("%s: got %+v, want %q and %d", c.name, got, c.title, c.year)
		}
	}
}

func TestDoubtsOfModelsTrainedOnThoseShapes(t *testing.T) {
	doubts := func(name string, options read.Options, slate int) string {
		m := must(model.Train(t.Context(), load(t, options, shaped(name)...).Ratings, nil))
		admitted := 0
		for user := range m.Users() {
			if m.Starts[user+1]-m.Starts[user] >= slate {
				admitted++
			}
		}
		return strings.Join(append(doubt.OfModel(m), doubt.OfAudience(m, slate, admitted)...), " ")
	}
	if got := doubts("one-heavy-user.csv", read.Options{}, 12); !strings.Contains(got, "1 of 61 users") || !strings.Contains(got, "--slate 2") {
		t.Error(got)
	}
	if got := doubts("counts.tsv", read.Options{}, 2); !strings.Contains(got, "no better than the item mean") {
		t.Error(got)
	}
	equal(t, "counts on a log scale", doubts("counts.tsv", read.Options{Counts: "log"}, 2), "")
	equal(t, "eight users", doubts("books", read.Options{}, 2), "")
}
