package extras

import (
	"fmt"
	"math"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

const (
	mostStock = math.MaxInt32
	stockMend = "Give each item one stock: how often it may be picked in the whole log, as a whole number from 1"
)

// stock holds each row's stock, or 0 for an empty cell, up to the first fault.
type stock struct {
	column  int
	numbers *follower
	values  []int32
	fault   *fault.Error
}

func (s *stock) add(row [][]byte, line int) {
	if s.fault != nil {
		return
	}
	text := row[s.column]
	if cell.Missing(text) {
		s.values = push(s.values, 0)
		return
	}
	x, err := s.numbers.read(text, line, "stock")
	cause := ""
	switch {
	case err != nil:
		s.fault = err
		return
	case x == 0:
		cause = "the stock is 0"
	case x < 0:
		cause = fmt.Sprintf("the stock %s is below 0", text)
	case x != math.Trunc(x):
		cause = fmt.Sprintf("the stock %s is not a whole number", text)
	case x > mostStock:
		cause = fmt.Sprintf("the stock %s is over the limit of %s", text, numeral.Count(mostStock))
	default:
		s.values = push(s.values, int32(x))
		return
	}
	s.fault = fault.New(s.numbers.File, line, cause, stockMend)
}

// Stock returns each item's stock, given the log that was built from the rows in
// order. An item needs its stock on one row at least.
func (c *Columns) Stock(log *instance.Sequence, order []int32) ([]int32, *fault.Error) {
	if c.stock.fault != nil {
		return nil, c.stock.fault
	}
	if err := c.stock.numbers.settle(); err != nil {
		return nil, err
	}
	byItem := make([]int32, len(log.Names))
	for i, row := range order {
		item, x, line := log.Items[i], c.stock.values[row], int(c.lines[row])
		switch known := byItem[item]; {
		case log.Names[item] == "":
			return nil, fault.New(c.file, line, "the item is empty, so its stock cannot be counted", "Name the item on every row")
		case known == 0:
			byItem[item] = x
		case x != 0 && x != known:
			return nil, fault.New(c.file, line, fmt.Sprintf("the item %s has two stocks, %d and %d", fault.Quote(log.Names[item]), known, x), stockMend)
		}
	}
	for i, item := range log.Items {
		if byItem[item] == 0 {
			return nil, fault.New(c.file, int(c.lines[order[i]]), "the item "+fault.Quote(log.Names[item])+" has no stock on any row", stockMend)
		}
	}
	return byItem, nil
}
