package source

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// isParquet also looks for bytes that are not text, as a header may start with
// the format's mark, as in "PARENT_ASIN".
func isParquet(head []byte) bool {
	return (bytes.HasPrefix(head, []byte("PAR1")) || bytes.HasPrefix(head, []byte("PARE"))) &&
		slices.ContainsFunc(head, func(b byte) bool { return b < '\t' || b == 0x15 })
}

// mostInMemory bounds a Parquet file that has to be unzipped.
const mostInMemory = 500e6

// Whole gives a Parquet file's bytes in any order, since its columns lie one
// after another and their description comes last. A zipped or gzipped one is
// unpacked into memory. Nothing is told to budget.Advance.
func (e *Entry) Whole(ctx context.Context, budget Budget) (data io.ReaderAt, size int64, err error) {
	budget.Advance = nil
	s, err := e.Open(ctx, budget)
	if err != nil {
		return nil, 0, err
	}
	defer s.Close()
	if e.data != nil && !s.gzip {
		return e.data, e.Size, nil
	}
	var unpacked []byte
	if e.Size <= mostInMemory {
		if unpacked, err = io.ReadAll(io.LimitReader(s, mostInMemory+1)); err != nil {
			return nil, 0, err
		}
	}
	if e.Size > mostInMemory || len(unpacked) > mostInMemory {
		return nil, 0, fault.New(e.Name, 0, "a Parquet file of over 500 MB cannot be read inside a zip or a gzip", "Unpack it first")
	}
	return bytes.NewReader(unpacked), int64(len(unpacked)), nil
}

// partNumber knows the names that Spark, Arrow and Dask give to the parts of a
// table, such as "part-00003-f81d.snappy.parquet" and "part.3.parquet".
func (e *Entry) partNumber() (number int, ok bool) {
	base := e.Base()
	if !strings.HasSuffix(base, ".parquet") || !strings.HasPrefix(base, "part-") && !strings.HasPrefix(base, "part.") {
		return 0, false
	}
	rest := base[len("part-"):]
	number, err := strconv.Atoi(rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))])
	return number, err == nil
}

// JoinParts puts one entry, named for their folder, in the place of the parts
// of each table.
func JoinParts(entries []*Entry) []*Entry {
	var joined []*Entry
	tables := map[string]*Entry{}
	for _, e := range entries {
		if _, ok := e.partNumber(); !ok {
			joined = append(joined, e)
			continue
		}
		folder := path.Dir(e.Name)
		if folder == "." || folder == e.Archive {
			folder = path.Join(folder, "part-*.parquet")
		}
		if tables[folder] == nil {
			tables[folder] = &Entry{Name: folder, Archive: e.Archive}
			joined = append(joined, tables[folder])
		}
		table := tables[folder]
		table.Parts, table.Size = append(table.Parts, e), min(table.Size+e.Size, 1<<61)
	}
	for _, table := range tables {
		slices.SortFunc(table.Parts, func(a, b *Entry) int {
			first, _ := a.partNumber()
			second, _ := b.partNumber()
			return cmp.Or(cmp.Compare(first, second), strings.Compare(a.Name, b.Name))
		})
	}
	return joined
}
