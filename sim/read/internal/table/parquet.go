package table

import (
	"context"
	"errors"
	"io"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/lines"
	"github.com/slatewise/slatewise/sim/read/internal/parquet"
	"github.com/slatewise/slatewise/sim/read/internal/source"
)

// parquetRows are the rows of a Parquet file.
type parquetRows struct {
	ctx     context.Context
	size    int64
	advance func(int) // may be nil

	reader   *parquet.Reader
	rows     int64 // as the file states them
	told     int64 // bytes told to advance
	replayed int   // rows of the sample returned again
}

// ParquetOptions say how to open a Parquet file.
type ParquetOptions struct {
	Whole []string // the columns whose lists are not cut short
	After *Table   // a table that is done with, whose buffers to take over; may be nil
}

// OpenParquet reads the start of a Parquet file. Its Line counts rows, from 1. Rows
// may be limit bytes long.
func OpenParquet(ctx context.Context, file *source.Entry, budget source.Budget, limit int, options ParquetOptions) (*Table, error) {
	data, size, err := file.Whole(ctx, budget)
	if err != nil {
		return nil, err
	}
	reader, err := parquet.Open(file.Name, data, size)
	if err != nil {
		return nil, err
	}
	if reader.Unpacked > budget.Unpacked {
		return nil, &fault.Limit{File: file.Name, Unit: "unpacked bytes", Max: budget.Unpacked}
	}
	if reader.KeepWhole(options.Whole, limit); options.After != nil && options.After.parquet != nil {
		reader.Inherit(options.After.parquet.reader)
	}
	t := &Table{
		File: file.Name, Header: reader.Header, Named: true, limit: limit, lines: new(lines.Reader),
		parquet: &parquetRows{ctx: ctx, size: file.Size, advance: budget.Advance, reader: reader, rows: reader.Rows},
	}
	for size := 0; len(t.Sample) < SampleRows && size < sampleBytes; {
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

// IsParquet reports whether the table is a Parquet file's.
func (t *Table) IsParquet() bool { return t.parquet != nil }

// StatedRows is how many rows the table is known to have at least, unread.
func (t *Table) StatedRows() int64 {
	if t.parquet == nil {
		return 0
	}
	return t.parquet.rows
}

// Release frees the buffers of a table that will not be read any further.
func (t *Table) Release() {
	if t.lines.Release(); t.parquet != nil {
		t.parquet.reader = nil
	}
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
	row, err := p.reader.Next()
	if t.Line++; t.Line%rowsPerReport == 0 || errors.Is(err, io.EOF) {
		if err := p.report(int64(t.Line) - 1); err != nil {
			return nil, err
		}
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

// report tells how much of the file its first rows make up.
func (p *parquetRows) report(rows int64) error {
	done := p.size
	if rows < p.rows {
		done = int64(float64(rows) / float64(p.rows) * float64(p.size))
	}
	if p.advance != nil && done > p.told {
		p.advance(int(done - p.told))
		p.told = done
	}
	return p.ctx.Err()
}
