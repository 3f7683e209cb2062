package read

import (
	"slices"

	"github.com/slatewise/slatewise/sim/internal/doubt"
	"github.com/slatewise/slatewise/sim/internal/guard"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// exported is how the header of slatelog.WriteWithWarnings starts.
var exported = []string{"round", "item", "group", "reward", "advice", "fallback", "popularity"}

func isExport(header []string) bool {
	return len(header) >= len(exported) && slices.Equal(header[:len(exported)], exported)
}

// warningsColumn returns the column of an exported log's warnings, or −1. Such a
// log has only extras after that start, which its user may have added to. A column
// named warnings in any other log is the user's own, and is not read.
func warningsColumn(c *candidate) int {
	header := c.table.Header
	at := slices.Index(header, "warnings")
	if at < len(exported) || !isExport(header) {
		return -1
	}
	for column := len(exported); column < len(header); column++ {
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
