package slatelog

import (
	"strconv"

	"github.com/slatewise/slatewise/sim/instance"
)

// A column is one that only some logs have.
type column struct {
	header     string
	appendCell func(line []byte, row int) []byte
}

func extraColumns(s *instance.Sequence) (columns []column) {
	for _, decisions := range s.Logged {
		header := QuoteCell("policy:" + decisions.Name)
		if decisions.Name == instance.Shown && (s.Partial || unshownEarns(s)) {
			header = "shown"
		}
		columns = append(columns, column{header, func(line []byte, row int) []byte {
			return strconv.AppendInt(line, int64(decisions.Positions[row]), 10)
		}})
	}
	if s.Propensities != nil {
		columns = append(columns, column{"propensity", func(line []byte, row int) []byte {
			if s.Propensities[row] == 0 {
				return line
			}
			return appendNumber(line, s.Propensities[row])
		}})
	}
	if s.Stock != nil {
		columns = append(columns, column{"stock", func(line []byte, row int) []byte {
			return strconv.AppendInt(line, int64(s.Stock[s.Items[row]]), 10)
		}})
	}
	return columns
}

// unshownEarns reports whether a column named shown would read back as a full
// log's. If the other rewards are all 0, it would make this a production log.
func unshownEarns(s *instance.Sequence) bool {
	earns := false
	for row, position := range s.DecisionsOf(instance.Shown) {
		if position > 1 {
			return false
		}
		earns = earns || position == 0 && s.Rewards[row] > 0
	}
	return earns
}
