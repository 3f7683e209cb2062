// Package extras reads the columns that only some slate logs have: what was
// shown, where and with what propensity, other policies' decisions, and stock.
//
// Whether a fault in one of them matters depends on the whole log: a column named
// chosen may mean something else. So Add refuses nothing, and each column is
// judged once all the rows are in.
package extras

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// Columns collects a log's extra columns, with the rows in the file's order.
type Columns struct {
	Shown    *Marks // nil if there is no such column
	Policies []*Marks
	Rewards  Tally

	file         string
	lines        []int32
	unrewarded   rowFaults // the shown rows that have no reward
	propensities *propensities
	stock        *stock
}

// A Tally counts a log's rewards by whether their rows were shown.
type Tally struct {
	Shown, Unshown int
	// Unknown counts the rows of any kind that have no reward.
	Unknown int
	// Of the unshown rows, Empty have no reward, and Earning one other than 0.
	Empty, Earning int
	// ShownEarning counts the shown rows whose reward is above 0.
	ShownEarning int
	// Graded counts the shown rows whose reward is neither 0 nor 1.
	Graded int
	// Deep counts the rows shown below DeepestList, which are neither Shown nor Unshown.
	Deep int
}

// Count adds a row to those Shown or Unshown. Its reward is NaN if it has none.
func (t *Tally) Count(shown bool, reward float64) {
	switch {
	case shown:
		if t.Shown++; reward > 0 {
			t.ShownEarning++
		}
		if reward != 0 && reward != 1 && !math.IsNaN(reward) {
			t.Graded++
		}
	case math.IsNaN(reward):
		t.Unshown, t.Empty = t.Unshown+1, t.Empty+1
	case reward != 0:
		t.Unshown, t.Earning = t.Unshown+1, t.Earning+1
	default:
		t.Unshown++
	}
}

// New returns nil if the mapping has no extra column. The numbers are those of
// the log's scores, which the extras follow and never change.
func New(m *schema.Mapping, placing Placing, numbers *cell.Numbers) *Columns {
	c := &Columns{file: numbers.File}
	switch {
	case m.Has(schema.Position):
		c.Shown = &Marks{Name: "shown", Column: m.Columns[schema.Position], placed: true, marked: -1}
		if placing.FromZero {
			c.Shown.fromZero = 1
		}
		if placing.Marked {
			c.Shown.marked = m.Columns[schema.Shown]
		}
	case m.Has(schema.Shown):
		c.Shown = &Marks{Name: "shown", Column: m.Columns[schema.Shown], deepest: 1}
	}
	if c.Shown != nil && m.Has(schema.Propensity) {
		c.propensities = &propensities{column: m.Columns[schema.Propensity], numbers: follow(numbers)}
	}
	if m.Has(schema.Stock) && m.Has(schema.Candidate) {
		c.stock = &stock{column: m.Columns[schema.Stock], numbers: follow(numbers)}
	}
	for r := schema.FirstPolicy; r < len(m.Schema); r++ {
		if m.Has(r) {
			c.Policies = append(c.Policies, &Marks{Name: m.Schema[r].Name[len(schema.PolicyPrefix):], Column: m.Columns[r], deepest: DeepestList})
		}
	}
	if c.Shown == nil && c.stock == nil && c.Policies == nil {
		return nil
	}
	return c
}

// Unshown reports whether the log says that a row was not shown.
func (c *Columns) Unshown(row [][]byte) bool {
	position, ok := c.Shown.parse(row)
	return ok && position == 0
}

// Add takes a row that the log keeps, and its reward, which is NaN if it has none.
func (c *Columns) Add(row [][]byte, line int, reward float64) {
	if c.Shown != nil {
		c.addShown(row, line, reward)
	}
	for _, policy := range c.Policies {
		policy.add(row, c.file, line)
	}
	if c.stock != nil {
		c.stock.add(row, line)
	}
	c.lines = push(c.lines, int32(line))
}

// push appends to a column. It doubles the room, as append's smaller steps would
// copy a long column five times over.
func push[T any](column []T, x T) []T {
	if len(column) == cap(column) {
		column = slices.Grow(column, len(column))
	}
	return append(column, x)
}

func (c *Columns) addShown(row [][]byte, line int, reward float64) {
	at, t := len(c.lines), &c.Rewards
	if math.IsNaN(reward) {
		t.Unknown++
	}
	switch position, ok := c.Shown.add(row, c.file, line); {
	case !ok:
	case position > DeepestList:
		t.Deep++
	case position > 0:
		if t.Count(true, reward); math.IsNaN(reward) {
			c.unrewarded.add(at, func() *fault.Error {
				mend := "Give its reward, which is 0 if the user did nothing, or remove the round"
				if c.Shown.placed {
					mend += ". If it was ranked but not shown, leave its position empty"
				}
				return fault.New(c.file, line, "this row was shown, but has no reward", mend)
			})
		}
		if c.propensities != nil {
			c.propensities.add(row, at, line)
		}
	default:
		t.Count(false, reward)
	}
}

// A follower reads one column's numbers with the decimal mark of the scores.
type follower struct {
	cell.Numbers
	scores *cell.Numbers
}

func follow(scores *cell.Numbers) *follower { return &follower{*scores, scores} }

func (f *follower) read(text []byte, line int, role string) (float64, *fault.Error) {
	f.adoptMark()
	x, err := f.Read(text, line, role)
	return x, asFault(err)
}

// settle reports a number that the file left ambiguous.
func (f *follower) settle() *fault.Error {
	f.adoptMark()
	return asFault(f.Settle())
}

func (f *follower) adoptMark() {
	if f.Mark == 0 {
		f.Mark = f.scores.Mark
	}
}
