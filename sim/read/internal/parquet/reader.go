// Package parquet reads a Parquet file as rows of text cells, written as a CSV
// of the same table would have them, so that one set of rules judges both.
// The two then have the same fingerprint.
//
// A null or a NaN is an empty cell, a float32 its shortest decimal, and a
// timestamp is in UTC. A list is written as ['Folk', 'Opera'], and cut after eight
// entries, unless it is kept whole. pandas' index is a column if it has a name.
//
// The parquet-go module decodes the metadata and the values. Its own reader is
// not used: that takes the page's loader past its budget, and it allocates
// whatever a damaged file asks for. Here each size is checked first.
package parquet

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// A Reader is a Parquet file open at a row.
type Reader struct {
	Header   []string
	Rows     int64
	Unpacked int64 // the bytes of the columns, once decompressed

	name     string
	data     io.ReaderAt
	groups   []rowGroup
	columns  []column
	index    *rangeIndex // a last column that the metadata alone holds, or nil
	unpacker unpacker
	held     int64 // the bytes of the pages in hand

	row, groupEnd int64 // the rows before the next, and before the next group
	group         int   // the next group
	text          []byte
	ends          []int
	cells         [][]byte
}

// An unreadable is something that a sound file may hold, but that is not read.
type unreadable struct{ cause, mend string }

func (u unreadable) Error() string { return u.cause }

func unsupported(what fmt.Stringer) error {
	return unreadable{"this Parquet file uses " + what.String() + ", which cannot be read", "Save it again with pandas' defaults, or as CSV"}
}

var (
	errEncrypted = unreadable{"this Parquet file is encrypted", "Save it again without encryption"}
	errSize      = errors.New("a size or a count is impossible")
)

// Open reads the metadata at the end of a file. Its errors, and those of Next,
// are of package fault.
func Open(name string, data io.ReaderAt, size int64) (*Reader, error) {
	r := &Reader{name: name, data: data}
	if err := r.readFooter(size); err != nil {
		return nil, r.explain(err, "")
	}
	return r, nil
}

func (r *Reader) readFooter(size int64) error {
	var tail [8]byte // the footer's length, and the format's mark
	if n, err := r.data.ReadAt(tail[:], max(size-8, 0)); n < len(tail) && !errors.Is(err, io.EOF) {
		return err
	}
	length := int64(binary.LittleEndian.Uint32(tail[:]))
	start := size - 8 - length
	switch mark := string(tail[4:]); {
	case mark == "PARE":
		return errEncrypted
	case mark != "PAR1" || start < 4:
		return errors.New("its footer is missing")
	}
	var footer footer
	if err := newSection(r.data, start, length).decode(&footer); err != nil {
		return err
	}
	if footer.EncryptionAlgorithm.Value != nil {
		return errEncrypted
	}
	fields, err := flatten(footer.Schema)
	if err != nil {
		return err
	}
	for _, f := range fields {
		r.Header, r.columns = append(r.Header, f.name), append(r.columns, column{field: f, reader: r})
	}
	for _, group := range footer.RowGroups {
		if err := r.addGroup(group, start); err != nil {
			return err
		}
	}
	// Some early writers left the total at 0.
	if footer.NumRows != r.Rows && footer.NumRows != 0 {
		return errors.New("its counts of rows disagree")
	}
	if r.index = namedRange(footer.KeyValueMetadata, r.Rows); r.index != nil {
		r.Header = append(r.Header, r.index.Name)
	}
	return nil
}

func (r *Reader) addGroup(group rowGroup, end int64) error {
	const most = 1 << 50 // keeps the sums from overflowing
	if group.NumRows == 0 {
		return nil
	}
	if group.NumRows < 0 || group.NumRows > most-r.Rows || len(group.Columns) != len(r.columns) {
		return errSize
	}
	for i := range group.Columns {
		if group.Columns[i].FilePath != "" {
			return unreadable{"this Parquet file only lists the parts of a table", "Give the parts"}
		}
		chunk := &group.Columns[i].MetaData
		if start := firstPage(chunk); start < 4 || chunk.TotalCompressedSize < 0 || chunk.TotalCompressedSize > end-start ||
			chunk.TotalUncompressedSize < 0 || chunk.TotalUncompressedSize > most-r.Unpacked || chunk.Type != r.columns[i].kind {
			return errSize
		}
		r.Unpacked += chunk.TotalUncompressedSize
	}
	r.groups, r.Rows = append(r.groups, group), r.Rows+group.NumRows
	return nil
}

// Inherit takes over the buffers of a reader that is done with, before any row is
// read, so that a table in many files needs no more memory than one in a single file.
func (r *Reader) Inherit(old *Reader) {
	for i := range min(len(r.columns), len(old.columns)) {
		r.columns[i].inherit(&old.columns[i])
	}
	r.unpacker = old.unpacker
}

// KeepWhole has the lists of the named columns written as cell.AppendEntries reads
// them, with all their entries. One stops growing once its row is past limit bytes.
func (r *Reader) KeepWhole(names []string, limit int) {
	for i := range r.columns {
		if slices.Contains(names, r.columns[i].name) {
			r.columns[i].wholeUpTo = limit
		}
	}
}

// Next returns a row, or io.EOF. The next call overwrites it. A null is an
// empty cell.
func (r *Reader) Next() ([][]byte, error) {
	if r.row == r.groupEnd {
		if err := r.nextGroup(); err != nil {
			return nil, err
		}
	}
	r.text, r.ends, r.cells = r.text[:0], r.ends[:0], r.cells[:0]
	for i := range r.columns {
		var err error
		if r.text, err = r.columns[i].appendCell(r.text); err != nil {
			return nil, r.explainColumn(err, i)
		}
		r.ends = append(r.ends, len(r.text))
	}
	if r.index != nil {
		r.text = r.index.appendCell(r.text, r.row)
		r.ends = append(r.ends, len(r.text))
	}
	start := 0
	for _, end := range r.ends {
		r.cells, start = append(r.cells, r.text[start:end:end]), end
	}
	r.row++
	return r.cells, nil
}

func (r *Reader) nextGroup() error {
	for i := range r.columns {
		if !r.columns[i].finished() {
			return r.explainColumn(errors.New("it has more values than rows"), i)
		}
	}
	if r.group == len(r.groups) {
		return io.EOF
	}
	group := &r.groups[r.group]
	r.group, r.groupEnd = r.group+1, r.groupEnd+group.NumRows
	for i := range r.columns {
		r.columns[i].start(&group.Columns[i].MetaData)
	}
	return nil
}

func (r *Reader) explainColumn(err error, column int) error {
	return r.explain(err, " at row "+numeral.Count(r.row+1)+" of the column "+fault.Quote(r.Header[column]))
}

// explain blames no one row, since leaving a row out cannot mend any of these.
func (r *Reader) explain(err error, where string) error {
	if u, ok := errors.AsType[unreadable](err); ok {
		return fault.New(r.name, 0, u.cause, u.mend)
	}
	return fault.New(r.name, 0, "the Parquet file is truncated or damaged"+where+" ("+err.Error()+")", "Download or copy it again")
}
