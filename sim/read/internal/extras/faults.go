package extras

import (
	"errors"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// rowFaults are the bad rows of one column. Only the first gets a message, as a
// column that means something else has a fault in every row.
type rowFaults struct {
	first *fault.Error
	bad   []bool // by row, up to the last bad one
}

func (f *rowFaults) add(row int, describe func() *fault.Error) {
	if f.first == nil {
		f.first = describe()
	}
	f.bad = append(append(f.bad, make([]bool, row-len(f.bad))...), true)
}

// Rounds are a log's rows gathered by round, as rounds.Builder.Order gives them.
type Rounds struct {
	Order  []int32
	Starts []int
	Names  []string // as the file has them
}

func (r Rounds) rows(t int) []int32 { return r.Order[r.Starts[t]:r.Starts[t+1]] }

// A Verdict lists the rounds that cannot be used. The zero Verdict lists none.
type Verdict struct {
	First *fault.Error // the fault that comes first in the file
	Bad   []bool       // by round; nil if First is
}

// blame marks a round as bad. It asks for a message only if that comes first.
func (v *Verdict) blame(r Rounds, t, line int, describe func() *fault.Error) {
	if v.Bad == nil {
		v.Bad = make([]bool, len(r.Names))
	}
	if v.Bad[t] = true; v.First == nil || line < v.First.Line {
		v.First = describe()
	}
}

// blameRows marks each round that has one of the bad rows.
func (v *Verdict) blameRows(r Rounds, faults rowFaults) {
	for t := 0; faults.first != nil && t < len(r.Names); t++ {
		for _, row := range r.rows(t) {
			if int(row) < len(faults.bad) && faults.bad[row] {
				v.blame(r, t, faults.first.Line, func() *fault.Error { return faults.first })
			}
		}
	}
}

func asFault(err error) *fault.Error {
	if err == nil {
		return nil
	}
	f, _ := errors.AsType[*fault.Error](err) // package cell returns no other kind
	return f
}
