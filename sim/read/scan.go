package read

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/source"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// A scanner passes over one table, which may be kept in several files.
type scanner struct {
	*loader
	table *candidate
	need  int
	limit fault.Limit
	visit func(row [][]byte, line int) error
	bad   *badRows
	rows  int64
	lines int          // in the files before the one at hand
	last  *table.Table // the Parquet file before the one at hand
	noted int          // files that gave notices
}

// scan reads a whole table. Each row must have its first need cells. The lines that
// visit is told run on through the table's files, and locate turns them back.
//
// A bad row is skipped in an item file, and with Options.SkipBadRows. So that it
// leaves no trace, visit must keep nothing of a row until it has checked all of
// it, except for the ids that it adds to indexes: scan takes those out again.
func (l *loader) scan(c *candidate, need int, limit fault.Limit, visit func(row [][]byte, line int) error, indexes ...*cell.Index) error {
	limit.File, c.starts, c.encoding = c.entry.Name, nil, ""
	if !slices.Contains(l.scanned, c) {
		l.scanned = append(l.scanned, c)
	}
	if c.lists != nil {
		c.lists.rows, c.lists.empty = 0, 0
	}
	s := &scanner{loader: l, table: c, need: need, limit: limit, visit: visit, bad: newBadRows(l.options.SkipBadRows || c.lenient, indexes)}
	for _, file := range c.entry.Files() {
		c.starts = append(c.starts, s.lines)
		if err := s.scanFile(file); err != nil {
			return err
		}
	}
	return s.finish()
}

func (s *scanner) scanFile(file *source.Entry) (err error) {
	c := s.table
	t, stream, err := s.open(file, s.advance, table.ParquetOptions{Whole: c.lists.names(), After: s.last})
	if err != nil {
		return err
	}
	defer stream.Close()
	defer func() { err = stream.Blame(err) }()
	align, err := c.aligner(file, t)
	if err != nil {
		return err
	}
	if t.Need = min(s.need, len(c.own)); !slices.Equal(t.Header, c.own) {
		t.Need = min(len(c.own), len(t.Header))
	}
	if s.rows+t.StatedRows() > s.limit.Max {
		return &s.limit
	}
	for {
		row, err := t.Next()
		if errors.Is(err, io.EOF) {
			s.closeFile(t)
			return nil
		}
		count := 1
		if err == nil {
			if row = align(row); c.lists != nil {
				count, err = c.lists.spread(row, t.File, t.Line)
			}
		}
		if err != nil {
			count = 1
		}
		for n := range count {
			if err == nil && c.lists != nil {
				row = c.lists.candidate(n)
			}
			if err := s.take(t, row, err); err != nil {
				return err
			}
		}
	}
}

// take counts a row, and visits it unless it came with an error.
func (s *scanner) take(t *table.Table, row [][]byte, err error) error {
	if s.rows++; s.rows > s.limit.Max {
		return &s.limit
	}
	c := s.table
	if s.bad.mark(); err == nil {
		if c.test != nil {
			c.test.rate(row, c.mapping)
		}
		err = s.visit(row, s.lines+t.Line)
	}
	if err != nil {
		if f, ok := errors.AsType[*fault.Error](err); ok {
			f.File, f.Line = s.locate(f.File, f.Line)
		}
		return s.bad.skip(t, err)
	}
	if s.rows-int64(s.bad.count) <= sampledRows && c == s.main {
		s.sample(row)
	}
	return nil
}

// mostNoted keeps a hundred parts from each giving the same notice.
const mostNoted = 3

func (s *scanner) closeFile(t *table.Table) {
	if notices := t.Notices(); notices != nil {
		if s.noted++; s.noted <= mostNoted {
			s.summary.Notices = append(s.summary.Notices, notices...)
		}
	}
	if c := s.table; c.encoding == "" || c.encoding == "UTF-8" {
		c.encoding = t.Encoding()
	}
	s.lines += t.Line
	if t.IsParquet() {
		s.last = t
	} else {
		t.Release()
	}
}

func (s *scanner) finish() error {
	c, bad := s.table, s.bad
	switch int(s.rows) {
	case 0:
		return fault.New(c.entry.Name, 0, "the table has a header but no rows", "Give a file with the rows in it")
	case bad.count:
		return bad.first
	}
	if s.noted > mostNoted {
		s.notice("%s: there are such notices for %s.", c.entry.Name, numeral.Plural(s.noted-mostNoted, "more part"))
	}
	s.noticeParts(c)
	if s.noticeLists(c); bad.count == 0 {
		return nil
	}
	start := fmt.Sprintf("line %d", bad.first.Line)
	if c.table.IsParquet() {
		start = fmt.Sprintf("row %d", bad.first.Line)
	}
	if c.entry.Parts != nil {
		start += " of " + bad.first.File
	}
	skipped := fmt.Sprintf("Skipped %s of %s in %s, starting at %s: %s.",
		numeral.Plural(bad.count, "bad row"), numeral.Count(s.rows), c.entry.Name, start, bad.first.Cause)
	if c.lenient {
		s.notice("%s", skipped)
		return nil
	}
	s.summary.Skipped += bad.count
	s.warn("%s The results describe only the other rows; correct the file to count them all.", skipped)
	return nil
}
