package read

import (
	"slices"

	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// admitLacking lets logs do without a role that they usually need, if no table can be
// read as it is. Coming last, such a log never takes the place of other data.
func (l *loader) admitLacking(all []*candidate) {
	want := l.options.Kind
	if want == Ratings || slices.ContainsFunc(all, func(c *candidate) bool { return c.usable() && (want == "" || c.kind == want) }) {
		return
	}
	for _, c := range all {
		if c.err != nil || c.usable() {
			continue
		}
		asLog := *c
		if c.kind != Slates {
			asLog.kind, asLog.mapping = Slates, schema.MapLog(c.table, l.options.Columns)
		}
		if !asLog.mapping.Has(schema.Round) {
			continue
		}
		if l.settlePositions(&asLog, surveyOpening(&asLog)); asLog.mapping.Has(schema.Position) {
			asLog.mapping.Waive(c.table, schema.Advice)
			*c = asLog
		}
	}
}
