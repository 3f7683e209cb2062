package read

import (
	"slices"

	"github.com/slatewise/slatewise/sim/internal/doubt"
	"github.com/slatewise/slatewise/sim/internal/guard"
)

// exportedWithWarnings is the header of slatelog.WriteWithWarnings. A column named
// warnings in any other log is the user's own, and is not read.
var exportedWithWarnings = []string{"round", "item", "group", "reward", "advice", "fallback", "popularity", "warnings"}

// mostCarried is more warnings than an export has.
const mostCarried = 20

// addWithWarning is add for such a log. The warning about row order is not kept,
// as it holds only while the slates are not shuffled, and each run judges that.
func (r *logReader) addWithWarning(row [][]byte, line int) error {
	text := guard.Remove(row[len(exportedWithWarnings)-1])
	if len(text) > 0 && len(r.carried) < mostCarried && string(text) != doubt.Unshuffled && !slices.Contains(r.carried, string(text)) {
		r.carried = append(r.carried, string(text))
	}
	return r.add(row, line)
}
