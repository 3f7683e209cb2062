package read

import (
	"cmp"

	"github.com/slatewise/slatewise/sim/internal/guard"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// A catalogue is the rated items, in order of first appearance.
type catalogue struct {
	index cell.Index
	items []ratings.Item
}

// readCatalogue fills in what the ratings table did not say about its items.
func (l *loader) readCatalogue(file *candidate, rated *catalogue) error {
	d, key := newDescriber(file.table, file.items), file.items.Columns[schema.Item]
	need := key + 1
	if d.flagged {
		need = len(file.table.Header)
	}
	listed := make([]ratings.Item, len(rated.items))
	missing := len(listed)
	err := l.scan(file, need, fault.Limit{Unit: "rows", Max: int64(l.options.Limits.Rows)}, func(row [][]byte, line int) error {
		if i, ok := rated.index.Find(cell.ID(row[key])); ok {
			if listed[i].ID == "" {
				listed[i].ID = rated.items[i].ID
				missing--
			}
			d.describe(&listed[i], i, row, line)
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case missing == len(listed):
		return fault.New(d.file, 0, "this item file lists none of the rated items, such as "+fault.Quote(rated.items[0].ID),
			"Give the item file that belongs to these ratings, or the ratings without it")
	case missing > 0:
		l.notice("%s does not list %s of the %s rated items.", d.file, numeral.Count(missing), numeral.Count(len(listed)))
	}
	for i, from := range listed {
		item := &rated.items[i]
		item.Title, item.Genre, item.Year = cmp.Or(item.Title, from.Title), cmp.Or(item.Genre, from.Genre), cmp.Or(item.Year, from.Year)
	}
	l.noticeConflicts(d)
	return nil
}

// A describer takes items' titles, genres and years from the rows of one table.
// The first of each that is not empty counts.
type describer struct {
	file        string
	columns     []int
	flagged     bool
	genreHeader string
	genres      []string // by item: the cell that its genre came from
	conflict    int      // the first line that gives an item another genre
	conflictID  string
}

func newDescriber(t *table.Table, m *schema.Mapping) *describer {
	d := &describer{file: t.File, columns: m.Columns, flagged: schema.Flagged(t)}
	if m.Has(schema.Genre) {
		d.genreHeader = t.Header[m.Columns[schema.Genre]]
	}
	return d
}

func (d *describer) describe(item *ratings.Item, index int32, row [][]byte, line int) {
	if c := d.columns[schema.Title]; c >= 0 && item.Title == "" {
		var year int
		item.Title, year = cell.Title(string(guard.Remove(row[c])))
		item.Year = cmp.Or(item.Year, year)
	}
	if c := d.columns[schema.Year]; c >= 0 && item.Year == 0 {
		item.Year = cell.Year(string(row[c]))
	}
	if d.flagged {
		item.Genre = cmp.Or(item.Genre, schema.FirstFlag(row))
	}
	c := d.columns[schema.Genre]
	if c < 0 {
		return
	}
	for len(d.genres) <= int(index) {
		d.genres = append(d.genres, "")
	}
	if d.genres[index] == string(row[c]) {
		return
	}
	switch genre := cell.Genre(string(guard.Remove(row[c])), d.genreHeader); {
	case item.Genre == "":
		item.Genre, d.genres[index] = genre, string(row[c])
	case genre != "" && genre != item.Genre && d.conflict == 0:
		d.conflict, d.conflictID = line, item.ID
	}
}

func (l *loader) noticeConflicts(d *describer) {
	if d != nil && d.conflict > 0 {
		l.notice("%sitem %s is given a second group. Each item keeps the first that it was given.",
			fault.Place(d.file, d.conflict), fault.Quote(d.conflictID))
	}
}
