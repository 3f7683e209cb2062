package read

import (
	"errors"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

const skipOption = "skip-bad-rows"

// badRows decides which faults of a table cost only their row, and counts them.
type badRows struct {
	allowed bool
	count   int
	rewinds int
	first   *fault.Error

	indexes []*cell.Index
	sizes   []int // of the indexes, before the latest row
}

func newBadRows(allowed bool, indexes []*cell.Index) *badRows {
	return &badRows{allowed: allowed, indexes: indexes, sizes: make([]int, len(indexes))}
}

// mark notes the state to go back to if the next row is bad.
func (b *badRows) mark() {
	if b.allowed {
		for i, index := range b.indexes {
			b.sizes[i] = len(index.Names)
		}
	}
}

// skip returns nil if reading may go on without the row that caused err. That
// rules out limits, damage to the file, and faults that another option mends.
func (b *badRows) skip(t *table.Table, err error) error {
	f, ok := errors.AsType[*fault.Error](err)
	if !ok || f.Line != t.Line || f.Option != "" && f.Option != skipOption {
		return err
	}
	if t.Overran() {
		// Each quote that is never closed costs a long search, so they are capped.
		const mostRewinds = 100
		if b.rewinds++; b.rewinds > mostRewinds || !t.Rewind() {
			return err
		}
	}
	if !b.allowed {
		if f.Option == "" {
			f.Mend += ". To load the rest, skip the bad rows"
		}
		return f.With(skipOption)
	}
	if b.count++; b.first == nil {
		// This is the refusal if every row is bad, which skipping cannot mend.
		b.first = f.With("")
	}
	for i, index := range b.indexes {
		index.Truncate(b.sizes[i])
	}
	return nil
}
