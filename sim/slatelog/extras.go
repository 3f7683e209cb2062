package slatelog

import (
	"slices"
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
		switch {
		case decisions.Name != instance.Shown:
		case showsLists(s):
			header = "position"
		case s.Partial || unshownEarns(s):
			header = "shown"
		}
		columns = append(columns, column{header, func(line []byte, row int) []byte {
			if header == "position" && decisions.Positions[row] == 0 {
				return line // a 0 could be the top of the list
			}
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
	if s.Users != nil {
		columns = append(columns, column{"user", func(line []byte, row int) []byte {
			after, _ := slices.BinarySearch(s.Starts, row+1)
			return strconv.AppendInt(line, int64(s.Users[after-1])+1, 10)
		}})
	}
	return columns
}

// showsLists reports whether s is a production log of ranked lists.
func showsLists(s *instance.Sequence) bool { return s.Clicks || s.Partial && s.ShownDepth() > 1 }

// rewardHeader names the rewards so that they read back as the kind that they are. It
// is empty for a log that knows no reward.
func rewardHeader(s *instance.Sequence) string {
	switch {
	case s.Clicks:
		return "click"
	case s.Partial && (s.ShownDepth() == 0 || s.Propensities == nil && s.Optimum() == 0):
		return ""
	case showsLists(s):
		return "relevance"
	}
	return "reward"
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
