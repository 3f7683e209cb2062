package read

import (
	"slices"

	"github.com/slatewise/slatewise/sim/internal/doubt"
	"github.com/slatewise/slatewise/sim/internal/guard"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// exportedColumns returns how many columns a header starts with that every file of
// package slatelog has, or 0 if it is not such a file.
func exportedColumns(header []string) int {
	for _, reward := range [][]string{{"reward"}, {"click"}, {"relevance"}, nil} {
		start := slices.Concat([]string{"round", "item", "group"}, reward, []string{"advice", "fallback", "popularity"})
		// An export names its rewards otherwise only beside positions.
		usual := reward == nil || reward[0] == "reward" || slices.Contains(header, "position")
		if usual && len(header) >= len(start) && slices.Equal(header[:len(start)], start) {
			return len(start)
		}
	}
	return 0
}

func isExport(header []string) bool { return exportedColumns(header) > 0 }

// warningsColumn returns the column of an exported log's warnings, or −1. Such a
// log has only extras after that start, which its user may have added to. A column
// named warnings in any other log is the user's own, and is not read.
func warningsColumn(c *candidate) int {
	header := c.table.Header
	at, start := slices.Index(header, "warnings"), exportedColumns(header)
	if at < start || start == 0 {
		return -1
	}
	for column := start; column < len(header); column++ {
		if column != at && !schema.NamesExtra(header[column]) {
			return -1
		}
	}
	return at
}

// mostCarried is more warnings than an export has.
const mostCarried = 20

// addWithWarning is add for such a log. The warning about row order is not kept,
// as it holds only while the slates are not shuffled, and each run judges that.
func (r *logReader) addWithWarning(row [][]byte, line int) error {
	text := guard.Remove(row[r.warningsAt])
	if len(text) > 0 && len(r.carried) < mostCarried && !doubt.IsOfOrder(string(text)) && !slices.Contains(r.carried, string(text)) {
		r.carried = append(r.carried, string(text))
	}
	return r.add(row, line)
}
