package extras

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// leastPropensity keeps the inverse weights, and their squares, far from overflow.
const leastPropensity = 1e-12

// propensities are those of the shown rows. What other rows hold is not read.
type propensities struct {
	column  int
	numbers *follower
	values  []float64
	filled  bool // some cell is not empty
	faults  rowFaults
}

func (p *propensities) add(row [][]byte, at, line int) {
	const mend = "Give the chance that the logging policy had of showing this item, above 0 and at most 1"
	text := row[p.column]
	x, err := p.numbers.read(text, line, "propensity")
	p.values, p.filled = push(p.values, x), p.filled || !cell.Missing(text)
	if err == nil && x >= leastPropensity && x <= 1 {
		return
	}
	p.faults.add(at, func() *fault.Error {
		cause := "the propensity " + string(text)
		switch {
		case cell.Missing(text):
			cause = "this row was shown, but has no propensity"
		case err != nil:
			return err
		case x == 0:
			cause = "the propensity is 0, but this row was shown"
		case x < 0:
			cause += " is below 0"
		case x > 1:
			cause += " is above 1"
		default:
			cause += fmt.Sprintf(" is below the limit of %v", leastPropensity)
		}
		return fault.New(p.numbers.File, line, cause, mend)
	})
}

// HasPropensities reports whether any shown row has a propensity.
func (c *Columns) HasPropensities() bool { return c.propensities != nil && c.propensities.filled }

// DropPropensities leaves the propensities unjudged and unused.
func (c *Columns) DropPropensities() { c.propensities = nil }

// JudgeProduction adds to v the rounds that a production log cannot have.
func (c *Columns) JudgeProduction(r Rounds, v *Verdict) {
	c.Judge(c.Shown, r, v)
	v.blameRows(r, c.unrewarded)
	if c.HasPropensities() {
		v.blameRows(r, c.propensities.faults)
	}
}

// Propensities returns those of the given rows, with 0 for the rows not shown, or
// nil if the log has none.
func (c *Columns) Propensities(order []int32) []float64 {
	if !c.HasPropensities() {
		return nil
	}
	earlier := make([]int32, len(c.lines)) // by row, the shown rows before it
	shown := int32(0)
	for row, position := range c.Shown.positions {
		earlier[row], shown = shown, shown+int32(position)
	}
	values := make([]float64, len(order))
	for i, row := range order {
		if c.Shown.positions[row] > 0 {
			values[i] = c.propensities.values[earlier[row]]
		}
	}
	return values
}
