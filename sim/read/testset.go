package read

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// A testSet is the ratings by which a model's top-N lists are judged.
type testSet struct {
	file       *candidate
	column     int  // of the lists' table, which takes the ratings
	headerless bool // the lists have no header

	users, items cell.Index
	values       cell.Index // the different ratings, as they are written
	ratings      map[[2]int32]int32
	firstLine    int
	cell         []byte
}

// readTestSet reads the whole test set. Without a rating column, each row is a 1.
func (l *loader) readTestSet(t *testSet) error {
	m, file, numbers := t.file.mapping, t.file.entry.Name, l.numbers(t.file.table)
	user, item, rating := m.Columns[schema.User], m.Columns[schema.Item], m.Columns[schema.Rating]
	t.ratings = map[[2]int32]int32{}
	limit := fault.Limit{Unit: "log rows", Max: int64(l.options.Limits.LogRows)}
	return l.scan(t.file, max(user, item, rating)+1, limit, func(row [][]byte, line int) (err error) {
		var pair [2]int32
		value := []byte{'1'}
		if rating >= 0 {
			value = row[rating]
			if _, err := numbers.Read(value, line, "rating"); err != nil {
				return err
			}
		}
		if pair[0], err = identify(&t.users, cell.ID(row[user]), file, line, "user"); err != nil {
			return err
		}
		if pair[1], err = identify(&t.items, cell.ID(row[item]), file, line, "item"); err != nil {
			return err
		}
		if t.ratings[pair], _ = t.values.Add(value); t.firstLine == 0 {
			t.firstLine = line
		}
		return nil
	}, &t.users, &t.items)
}

// rate fills in the rating of a row of the lists, or empties its cell.
func (t *testSet) rate(row [][]byte, m *schema.Mapping) {
	user, isUser := t.users.Find(cell.ID(row[m.Columns[schema.Round]]))
	item, isItem := t.items.Find(cell.ID(row[m.Columns[schema.Candidate]]))
	t.cell = t.cell[:0]
	if value, rated := t.ratings[[2]int32{user, item}]; isUser && isItem && rated {
		t.cell = append(t.cell, t.values.Names[value]...)
	}
	row[t.column] = t.cell
}

// checkTestSet refuses a test set that judges none of the lists, and says how the
// two were joined.
func (l *loader) checkTestSet(r *logReader, t *testSet) error {
	file, shared := t.file.entry.Name, 0
	for _, user := range r.rounds.Names {
		if _, ok := t.users.Find([]byte(user)); ok {
			shared++
		}
	}
	const sameIDs = "Give the test set that these lists were made for, with the same ids: some libraries write their own inner numbers"
	switch {
	case shared == 0:
		return fault.New(file, t.firstLine, fmt.Sprintf("this test set shares no user with %s: its first is %s, and the lists' first is %s",
			r.file, fault.Quote(t.users.Names[0]), fault.Quote(r.rounds.Names[0])), sameIDs)
	case r.unjudged == r.builder.Rows():
		return fault.New(file, 0, "this test set rates none of the items that "+r.file+" lists for its users, as a training set would not", sameIDs)
	}
	l.notice("The rewards come from %s, joined to the lists by user and item.", file)
	switch spare := spareColumns(t.file); {
	case t.file.mapping.Has(schema.Rating):
	case spare != nil:
		l.warn("%s has no rating column, so each of its items earns 1. If one of its other columns (%s) holds the ratings, name that column rating.",
			file, fault.List(spare))
	default:
		l.notice("%s has no rating column, so each of its items earns 1.", file)
	}
	if t.headerless || !t.file.table.Named {
		l.notice("A file with no header was taken as user, item, and then the score or the rating.")
	}
	tell := l.notice
	if 2*shared < min(len(r.rounds.Names), len(t.users.Names)) {
		tell = l.warn
	}
	if shared < len(r.rounds.Names) || shared < len(t.users.Names) {
		tell("Of %s with a list and %s in the test set, %s are in both. A list with no test ratings earns nothing, and a user with no list is left out.",
			numeral.Plural(len(r.rounds.Names), "user"), numeral.Count(len(t.users.Names)), numeral.Count(shared))
	}
	return nil
}
