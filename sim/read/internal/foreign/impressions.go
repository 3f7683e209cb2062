package foreign

import (
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// Impressions returns the refusal for a bandit's log that has a row for each item
// shown and no advice, as the Open Bandit Dataset has, or nil. An item file would
// list the other candidates, but nothing would say how a policy ranks them.
func Impressions(t *table.Table, asLog *schema.Mapping) error {
	const enough = 10 // rows to show that no round has two
	decisions := asLog.Has(schema.Propensity) || asLog.Has(schema.Round) && !schema.ByUser(t, asLog) && len(t.Sample) >= enough
	if !decisions || !asLog.Has(schema.Reward) || asLog.Has(schema.Shown) || asLog.Has(schema.Advice) ||
		asLog.Has(schema.Round) && repeats(t, asLog.Columns[schema.Round]) {
		return nil
	}
	missing := []string{"a row for each candidate that was not shown", "advice, a model's predicted reward for every candidate"}
	if !asLog.Has(schema.Group) {
		missing = append(missing, "each item's group")
	}
	return fault.New(t.File, 0, "this log lists only the items that were shown, so it holds no other choice that a policy could make. Missing are: "+strings.Join(missing, "; "),
		"Make each row a round, and join it to every item that could have been shown, such as all those in the item file. "+
			"Write the columns round, item, group, advice, shown (1 or 0), reward and propensity, the last two only on the shown row")
}

// repeats reports whether a column has the same cell twice in the first rows.
func repeats(t *table.Table, column int) bool {
	seen := map[string]bool{}
	for _, row := range t.Sample {
		seen[row[column]] = true
	}
	return len(seen) < len(t.Sample)
}
