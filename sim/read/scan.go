package read

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// scan reads a whole table. Each row must have its first need cells.
//
// A bad row is skipped in an item file, and with Options.SkipBadRows. So that it
// leaves no trace, visit must keep nothing of a row until it has checked all of
// it, except for the ids that it adds to indexes: scan takes those out again.
func (l *loader) scan(c *candidate, need int, limit fault.Limit, visit func(row [][]byte, line int) error, indexes ...*cell.Index) (err error) {
	t, stream, err := l.open(c.entry, l.advance)
	if err != nil {
		return err
	}
	defer stream.Close()
	defer func() { err = stream.Blame(err) }()
	if !slices.Equal(t.Header, c.table.Header) {
		return fault.New(t.File, 0, "the file changed while it was being read", "Give it again")
	}
	t.Need = need
	bad := newBadRows(l.options.SkipBadRows || c != l.main, indexes)
	for rows := int64(0); ; rows++ {
		bad.mark()
		row, err := t.Next()
		switch {
		case errors.Is(err, io.EOF):
			c.table = t
			return l.finishScan(c, int(rows), bad)
		case rows == limit.Max:
			limit.File = t.File
			return &limit
		case err == nil:
			err = visit(row, t.Line)
		}
		if err != nil {
			if err := bad.skip(t, err); err != nil {
				return err
			}
		} else if rows-int64(bad.count) < sampledRows && c == l.main {
			l.sample(row)
		}
	}
}

func (l *loader) finishScan(c *candidate, rows int, bad *badRows) error {
	switch rows {
	case 0:
		return fault.New(c.table.File, 0, "the table has a header but no rows", "Give a file with the rows in it")
	case bad.count:
		return bad.first
	}
	l.summary.Notices = append(l.summary.Notices, c.table.Notices()...)
	if bad.count == 0 {
		return nil
	}
	unit := "line"
	if isParquet(c.table.File, &l.summary) {
		unit = "row"
	}
	skipped := fmt.Sprintf("Skipped %s of %s in %s, starting at %s %d: %s.",
		numeral.Plural(bad.count, "bad row"), numeral.Count(rows), c.table.File, unit, bad.first.Line, bad.first.Cause)
	if c == l.main {
		l.summary.Skipped = bad.count
		l.warn("%s The results describe only the other rows; correct the file to count them all.", skipped)
	} else {
		l.notice("%s", skipped)
	}
	return nil
}

func (l *loader) numbers(t *table.Table) *cell.Numbers {
	return &cell.Numbers{File: t.File, Mark: l.mark, Wary: t.Separator == ";"}
}

// settle closes the reading of the main table.
func (l *loader) settle(c *candidate, numbers *cell.Numbers) error {
	l.summary.Encoding = c.table.Encoding()
	if numbers.Mark == ',' {
		l.summary.Format += ", decimal commas"
	}
	if numbers.Grouped != "" {
		l.notice("Numbers such as %s were read as having a thousands separator.", fault.Quote(numbers.Grouped))
	}
	if err := numbers.Settle(); err != nil {
		return err
	}
	if text := numbers.Assumed(); text != "" {
		l.notice("Numbers such as %s were read as decimals. If the point separates thousands, set the decimal mark to comma.", fault.Quote(text))
	}
	return nil
}

// identify returns the index of an id that must be there. It adds no id that it
// refuses.
func identify(index *cell.Index, id []byte, file string, line int, role string) (int32, error) {
	i, added := index.Add(id)
	switch {
	case added && len(id) == 0:
		index.Truncate(int(i))
		return 0, fault.New(file, line, "the "+role+" is empty", "Fill it in, or remove the row")
	case added && cell.Rounded(index.Names[i]):
		index.Truncate(int(i))
		return 0, fault.New(file, line, "the "+role+" "+fault.Quote(id)+" is an id that a spreadsheet has rounded",
			"Export the table again with that column as text")
	}
	return i, nil
}
