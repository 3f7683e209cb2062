package table

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/lines"
	"github.com/slatewise/slatewise/sim/read/internal/parquet"
	"github.com/slatewise/slatewise/sim/read/internal/source"
)

// parquetRows are the rows of a Parquet file, or of several in turn.
type parquetRows struct {
	ctx    context.Context
	parts  []*source.Entry
	budget source.Budget

	reader   *parquet.Reader // of the latest part
	opened   int             // parts
	stated   int64           // rows in the parts opened
	unpacked int64           // bytes in them
	told     int64           // bytes of the latest part told to the budget
	replayed int             // rows of the sample returned again
}

// OpenParquet reads the start of a table that is kept in one Parquet file or
// more. Its Line counts rows, from 1. Rows may be limit bytes long.
func OpenParquet(ctx context.Context, file string, parts []*source.Entry, budget source.Budget, limit int) (*Table, error) {
	t := &Table{File: file, Named: true, limit: limit, lines: new(lines.Reader), parquet: &parquetRows{ctx: ctx, parts: parts, budget: budget}}
	if err := t.openPart(); err != nil {
		return nil, err
	}
	for size := 0; len(t.Sample) < sampleRows && size < sampleBytes; {
		row, err := t.readParquet()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		cells := make([]string, len(row))
		for i, c := range row {
			cells[i], size = string(c), size+len(c)+1
		}
		t.Sample = append(t.Sample, cells)
	}
	t.Line = 0
	return t, nil
}

// StatedRows is how many rows the table is known to have at least, unread.
func (t *Table) StatedRows() int64 {
	if t.parquet == nil {
		return 0
	}
	return t.parquet.stated
}

// Release frees the buffers of a table that will not be read any further.
func (t *Table) Release() {
	if t.lines.Release(); t.parquet != nil {
		t.parquet.reader = nil
	}
}

func (t *Table) openPart() error {
	p := t.parquet
	part := p.parts[p.opened]
	p.reader = nil
	data, size, err := part.Whole(p.ctx, p.budget)
	if err != nil {
		return err
	}
	if p.reader, err = parquet.Open(part.Name, data, size); err != nil {
		return err
	}
	if p.opened == 0 {
		t.Header = p.reader.Header
	} else if !slices.Equal(t.Header, p.reader.Header) {
		return fault.New(part.Name, 0, "this part's columns ("+fault.List(p.reader.Header)+") are not those of the first ("+fault.List(t.Header)+")",
			"Give the parts of only one table")
	}
	p.opened, p.stated, p.told = p.opened+1, p.stated+p.reader.Rows, 0
	if p.unpacked += p.reader.Unpacked; p.unpacked > p.budget.Unpacked {
		return &fault.Limit{File: t.File, Unit: "unpacked bytes", Max: p.budget.Unpacked}
	}
	return nil
}

func (t *Table) nextParquet() ([][]byte, error) {
	p := t.parquet
	if p.replayed == len(t.Sample) {
		return t.readParquet()
	}
	row := t.splitter.cells[:0]
	for _, c := range t.Sample[p.replayed] {
		row = append(row, []byte(c))
	}
	p.replayed++
	t.Line, t.splitter.cells = p.replayed, row
	return row, nil
}

func (t *Table) readParquet() ([][]byte, error) {
	const rowsPerReport = 4096
	p := t.parquet
	if t.Line++; t.Line%rowsPerReport == 0 {
		if err := p.report(1 - float64(p.stated-int64(t.Line)+1)/float64(max(p.reader.Rows, 1))); err != nil {
			return nil, err
		}
	}
	row, err := p.reader.Next()
	for errors.Is(err, io.EOF) {
		if err := p.report(1); err != nil {
			return nil, err
		}
		if p.opened == len(p.parts) {
			return nil, io.EOF
		}
		if err := t.openPart(); err != nil {
			return nil, err
		}
		row, err = p.reader.Next()
	}
	size := 0
	for i, c := range row {
		row[i], size = trim(c), size+len(c)
	}
	if size > t.limit {
		return nil, &fault.Limit{File: t.File, Line: t.Line, Unit: "bytes in a line", Max: int64(t.limit)}
	}
	return row, err
}

// report tells the budget what share of the latest part has been read.
func (p *parquetRows) report(share float64) error {
	if done := int64(share * float64(p.parts[p.opened-1].Size)); p.budget.Advance != nil && done > p.told {
		p.budget.Advance(int(done - p.told))
		p.told = done
	}
	return p.ctx.Err()
}
