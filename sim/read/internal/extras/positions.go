package extras

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// DeepestList is the last position that a byte holds.
const DeepestList = 255

// A Placing says how a log gives the place at which each row was shown.
type Placing struct {
	FromZero bool
	// Marked means that the shown column marks the rows of the list. The positions of
	// the other rows, which may go on ranking them, are then not read.
	Marked bool
}

// place returns a row's position from 1, which may be past DeepestList, or 0 if the
// row was not shown.
func (m *Marks) place(row [][]byte) (position int, ok bool) {
	if m.marked >= 0 {
		if mark, ok := cell.Whole(row[m.marked]); mark == 0 {
			return 0, ok || cell.Missing(row[m.marked])
		}
	}
	n, ok := cell.Whole(row[m.Column])
	if ok {
		position = n + m.fromZero
	}
	return position, (ok || cell.Unplaced(row[m.Column])) && (position > 0 || m.marked < 0)
}

// misplaced describes a row that place could not read.
func (m *Marks) misplaced(row [][]byte, file string, line int) *fault.Error {
	cause := "the position is " + fault.Quote(row[m.Column])
	if m.marked >= 0 {
		cause = "shown is " + fault.Quote(row[m.marked]) + " and " + cause
	}
	return fault.New(file, line, cause,
		fmt.Sprintf("Write the place at which the row was shown, as a whole number from %d, or nothing if it was not shown", 1-m.fromZero))
}

// The remedies never say to close up the positions, as a click would then be weighed
// as if it had been made higher in the list.
const (
	mendTwice = "If the row is a copy, remove it. If several requests share this round's id, " +
		"name the columns that tell them apart, as in --column round=HEADER,HEADER"
	mendHole = "Add the row that was shown there, even if it was an advert or earned nothing. " +
		"Do not renumber the others, as a click is weighed by its position"
)
