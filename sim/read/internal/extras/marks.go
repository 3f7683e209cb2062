package extras

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// Marks are a column that gives each row its position in a policy's list, from 1,
// or 0. A single pick is a list of one.
type Marks struct {
	Name   string
	Column int
	// Depth is the last position that any row has.
	Depth int
	// Zeros is set if a column of shown positions has a 0 for a row that was not shown.
	Zeros bool

	placed    bool // the column has the places at which rows were shown
	marked    int  // beside those, the column that marks the rows shown, or −1
	deepest   int  // 1 in the shown column
	positions []uint8
	zeros     []bool // by row, in a policy's column: the cell is 0 and not empty
	fromZero  int    // 1 if the file's positions are one less than these
	faults    rowFaults
}

// Positions returns the marks of the given rows.
func (m *Marks) Positions(order []int32) []uint8 {
	positions := make([]uint8, len(order))
	for i, row := range order {
		positions[i] = m.positions[row]
	}
	return positions
}

func (m *Marks) parse(row [][]byte) (position int, ok bool) {
	if m.placed {
		return m.place(row)
	}
	text := row[m.Column]
	n, ok := cell.Whole(text)
	if !ok && !cell.Missing(text) || n > m.deepest {
		return 0, false
	}
	return n, true
}

func (m *Marks) add(row [][]byte, file string, line int) (position int, ok bool) {
	text := row[m.Column]
	if position, ok = m.parse(row); !ok {
		m.faults.add(len(m.positions), func() *fault.Error {
			if m.placed {
				return m.misplaced(row, file, line)
			}
			if m.deepest > 1 {
				return fault.New(file, line, m.header()+" is "+fault.Quote(text), m.usage())
			}
			if n, ok := cell.Whole(text); ok && n > 1 {
				return fault.New(file, line, "shown is "+fault.Quote(text)+", as in a list", oneOfAList)
			}
			return fault.New(file, line, "shown is "+fault.Quote(text), m.usage())
		})
	}
	kept := position
	if kept > DeepestList {
		kept = 0
	}
	m.positions, m.Depth = push(m.positions, uint8(kept)), max(m.Depth, kept)
	switch {
	case m.placed:
		m.Zeros = m.Zeros || ok && position == 0 && m.marked < 0 && !cell.Unplaced(text)
	case m.deepest > 1:
		m.zeros = push(m.zeros, ok && position == 0 && !cell.Missing(text))
	}
	return position, ok
}

func (m *Marks) header() string { return fault.Quote(schema.PolicyPrefix + m.Name) }

func (m *Marks) usage() string {
	if m.deepest == 1 {
		return "Write 1 for the one item shown in each round, and 0 or nothing for the others"
	}
	if m.fromZero == 1 {
		return "In each round write the list's positions from 0, and nothing for the others"
	}
	return fmt.Sprintf("In each round write 1 for the pick, or a list's positions from 1 to at most %d, and 0 or nothing for the others", DeepestList)
}

const oneOfAList = "The shown column marks one item a round. If a list was shown, give each row's place in it " +
	"in a column named position, or choose that column with --column position=HEADER"

// Judge adds to v the rounds in which the marks are not 1 to k, once each.
func (c *Columns) Judge(m *Marks, r Rounds, v *Verdict) {
	v.blameRows(r, m.faults)
	var lineAt [DeepestList + 1]int // by position, in the round at hand
	for t := range r.Names {
		if v.Bad != nil && v.Bad[t] {
			continue // a cell that could not be read would look like a hole
		}
		rows, count, deepest := r.rows(t), 0, 0
		for _, row := range rows {
			position, line := int(m.positions[row]), int(c.lines[row])
			if position == 0 {
				continue
			}
			if lineAt[position] > 0 {
				v.blame(r, t, line, func() *fault.Error { return m.twice(c.file, r.Names[t], position, line) })
				continue
			}
			lineAt[position], count, deepest = line, count+1, max(deepest, position)
		}
		switch first := int(c.lines[rows[0]]); {
		case v.Bad != nil && v.Bad[t]: // a position given twice leaves a hole too
		case count == 0:
			v.blame(r, t, first, func() *fault.Error { return m.none(c.file, r.Names[t], first) })
		case count < deepest:
			v.blame(r, t, lineAt[deepest], func() *fault.Error { return m.hole(c.file, r.Names[t], lineAt[:deepest+1]) })
		}
		clear(lineAt[:deepest+1])
	}
}

func (m *Marks) none(file, round string, line int) *fault.Error {
	if m.placed {
		return fault.New(file, line, "round "+fault.Quote(round)+" has no row with a position", "Give the position of each row that was shown, or remove the round")
	}
	if m.deepest == 1 {
		return fault.New(file, line, "round "+fault.Quote(round)+" has no shown row", "Write 1 for the item that was shown, or remove the round")
	}
	return fault.New(file, line, m.header()+" has no pick in round "+fault.Quote(round), m.usage())
}

func (m *Marks) twice(file, round string, position, line int) *fault.Error {
	if m.placed {
		return fault.New(file, line, fmt.Sprintf("round %s has two rows at position %d", fault.Quote(round), position-m.fromZero), mendTwice)
	}
	if m.deepest == 1 {
		return fault.New(file, line, fmt.Sprintf("round %s has two shown rows", fault.Quote(round)), oneOfAList)
	}
	what := "two picks"
	if position > 1 {
		what = fmt.Sprintf("two items at position %d", position-m.fromZero)
	}
	return fault.New(file, line, fmt.Sprintf("%s has %s in round %s", m.header(), what, fault.Quote(round)), m.usage())
}

// hole takes the line of each position, from 0 to the deepest.
func (m *Marks) hole(file, round string, lineAt []int) *fault.Error {
	deepest, missing := len(lineAt)-1, 1
	for lineAt[missing] > 0 {
		missing++
	}
	if m.placed {
		return fault.New(file, lineAt[deepest],
			fmt.Sprintf("round %s has a row at position %d, but none at position %d", fault.Quote(round), deepest-m.fromZero, missing-m.fromZero), mendHole)
	}
	return fault.New(file, lineAt[deepest],
		fmt.Sprintf("%s has position %d in round %s, but no position %d", m.header(), deepest-m.fromZero, fault.Quote(round), missing-m.fromZero), m.usage())
}
