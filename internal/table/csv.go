package table

import (
	"bufio"
	"io"
	"strconv"

	"github.com/slatewise/slatewise/sim/slatelog"
)

// A csvWriter writes text as a slate log does. Package encoding/csv would leave a
// semicolon unquoted, and what follows it could be run as a formula.
type csvWriter struct {
	out  *bufio.Writer
	line []byte
}

func newCSVWriter(w io.Writer) *csvWriter { return &csvWriter{out: bufio.NewWriterSize(w, 64<<10)} }

// write writes a row. Each cell is a string, an int, a float64 or a *float64, or nil
// to leave it empty.
func (c *csvWriter) write(cells ...any) error {
	c.line = c.line[:0]
	for i, cell := range cells {
		if i > 0 {
			c.line = append(c.line, ',')
		}
		if number, ok := cell.(*float64); ok && number != nil {
			cell = *number
		}
		switch cell := cell.(type) {
		case string:
			c.line = append(c.line, slatelog.QuoteCell(cell)...)
		case int:
			c.line = strconv.AppendInt(c.line, int64(cell), 10)
		case float64:
			c.line = strconv.AppendFloat(c.line, cell, 'g', -1, 64)
		}
	}
	c.line = append(c.line, '\n')
	_, err := c.out.Write(c.line)
	return err
}

func (c *csvWriter) flush() error { return c.out.Flush() }
