package read

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slatewise/slatewise/sim/internal/guard"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// A describer takes items' titles, genres and years from the rows of one table.
// The first of each that is not empty counts.
type describer struct {
	file        string
	columns     []int
	flagged     bool
	genreHeader string
	sources     []description // by item
	conflict    int           // the first line that gives an item another genre
	conflictID  string
	// Of the rows that give an item a title again, how many do and do not agree.
	sameTitles, otherTitles int
}

// A description is the cells that an item's title and genre came from, and the
// year in its year column.
type description struct {
	title, genre string
	year         int
}

func newDescriber(t *table.Table, m *schema.Mapping) *describer {
	d := &describer{file: t.File, columns: m.Columns, flagged: schema.Flagged(t)}
	if m.Has(schema.Genre) {
		d.genreHeader = t.Header[m.Columns[schema.Genre]]
	}
	return d
}

func (d *describer) describe(item *ratings.Item, index int32, row [][]byte, line int) {
	for len(d.sources) <= int(index) {
		d.sources = append(d.sources, description{})
	}
	source := &d.sources[index]
	switch c := d.columns[schema.Title]; {
	case c < 0 || len(row[c]) == 0:
	case item.Title == "":
		var year int
		source.title = string(guard.Remove(row[c]))
		item.Title, year = cell.Title(source.title)
		item.Year = cmp.Or(item.Year, year)
	case source.title == string(guard.Remove(row[c])):
		d.sameTitles++
	default:
		d.otherTitles++
	}
	if c := d.columns[schema.Year]; c >= 0 && source.year == 0 {
		source.year = cell.Year(string(row[c]))
		item.Year = cmp.Or(item.Year, source.year)
	}
	if d.flagged {
		item.Genre = cmp.Or(item.Genre, schema.FirstFlag(row))
	}
	c := d.columns[schema.Genre]
	if c < 0 || source.genre == string(row[c]) {
		return
	}
	switch genre := cell.Genre(string(guard.Remove(row[c])), d.genreHeader); {
	case item.Genre == "":
		item.Genre, source.genre = genre, string(row[c])
	case genre != "" && d.conflict == 0 && norm.NFC.String(genre) != norm.NFC.String(item.Genre):
		d.conflict, d.conflictID = line, item.ID
	}
}

// settleGenres does what needs the whole of a table's group column.
func (l *loader) settleGenres(d *describer, items []ratings.Item) {
	if d.conflict > 0 {
		l.notice("%sitem %s is given a second group. Each item keeps the first that it was given.",
			l.place(d.file, d.conflict), fault.Quote(d.conflictID))
	}
	// A genre that was cut out of a list already is known to be one name.
	whole := map[string]bool{}
	for i, source := range d.sources {
		if items[i].Genre != "" && items[i].Genre == strings.ReplaceAll(source.genre, "\u00a0", " ") {
			whole[items[i].Genre] = true
		}
	}
	cells := slices.Sorted(maps.Keys(whole))
	firsts := cell.Lists(cells, schema.NamesGenres(d.genreHeader))
	if len(firsts) > 0 {
		l.notice("%s: cells such as %s were read as lists, and the first entry of each is the group.",
			d.file, fault.Quote(slices.Min(slices.Collect(maps.Keys(firsts)))))
		renameGenres(items, firsts)
	} else if maybe := cell.Lists(cells, true); len(maybe) > 0 {
		l.notice("%s counts as a group of its own. If it is a list, name the column genres, and its first entry will count.",
			fault.Quote(slices.Min(slices.Collect(maps.Keys(maybe)))))
	}
}

// dropReviewTitles forgets the titles, and the years read from them, if they
// differ from one rating of an item to the next: those are the reviews' own.
func (l *loader) dropReviewTitles(d *describer, items []ratings.Item) {
	if d.otherTitles < 3 || d.otherTitles <= d.sameTitles || l.chose("title") {
		return
	}
	for i, source := range d.sources {
		items[i].Title, items[i].Year = "", source.year
	}
	column := &l.summary.Columns[schema.Title]
	l.notice("The column %s was not used for titles: it differs between ratings of one item, as reviews' titles do.", fault.Quote(column.Header))
	l.disuse(schema.Title)
}

// uniteSpellings makes one genre of those that differ only in how Unicode
// composes their accents. A genre that is spelt one way keeps that spelling,
// which is part of the fingerprint.
func uniteSpellings(items []ratings.Item) {
	seen, renamed := map[string]string{}, map[string]string{}
	for _, item := range items {
		composed := norm.NFC.String(item.Genre)
		if other, ok := seen[composed]; !ok {
			seen[composed] = item.Genre
		} else if other != item.Genre {
			renamed[other], renamed[item.Genre] = composed, composed
		}
	}
	renameGenres(items, renamed)
}

func renameGenres(items []ratings.Item, to map[string]string) {
	for i := range items {
		items[i].Genre = cmp.Or(to[items[i].Genre], items[i].Genre)
	}
}
