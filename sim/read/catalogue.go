package read

import (
	"cmp"
	"fmt"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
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
	file.lenient = true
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
			"Choose the column that holds their ids, or give the ratings without this file").With("item-column")
	}
	l.noticeUnlisted(file, rated.items, listed)
	l.settleGenres(d, listed)
	for i, from := range listed {
		item := &rated.items[i]
		item.Title, item.Genre, item.Year = cmp.Or(item.Title, from.Title), cmp.Or(item.Genre, from.Genre), cmp.Or(item.Year, from.Year)
	}
	uniteSpellings(rated.items)
	return nil
}

// noticeUnlisted warns if over a tenth of the items lose their group or, in a
// file without groups, their year. A lost title changes no result.
func (l *loader) noticeUnlisted(file *candidate, items, listed []ratings.Item) {
	grouped := file.items.Has(schema.Genre) || schema.Flagged(file.table)
	missing, lacking := 0, 0
	for i, item := range items {
		if listed[i].ID != "" {
			continue
		}
		missing++
		if grouped && item.Genre == "" || !grouped && file.items.Has(schema.Year) && item.Year == 0 {
			lacking++
		}
	}
	unlisted := fmt.Sprintf("%s does not list %s of the %s rated items", file.entry.Name, numeral.Count(missing), numeral.Count(len(items)))
	if 10*lacking > len(items) {
		l.warn("%s, so those fall into one leftover group; and if its ids are not the ratings' ids, the others' groups are wrong too. "+
			"Give an item file that lists them all, or check its id column (--item-column item=HEADER).", unlisted)
	} else if missing > 0 {
		l.notice("%s.", unlisted)
	}
}
