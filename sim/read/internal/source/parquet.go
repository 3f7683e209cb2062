package source

import (
	"bytes"
	"context"
	"io"
	"slices"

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
