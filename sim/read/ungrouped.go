package read

import (
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// offerUngrouped adds to the refusal of a row with no group the option that keeps it.
// A user who asked to skip bad rows is obeyed.
func (r *logReader) offerUngrouped(line int) error {
	refusal := fault.New(r.file, line, "the group is empty", "Fill it in, or keep such rows as a group that is owed nothing. "+
		"Leaving them out would take candidates from the slates")
	if r.options.SkipBadRows {
		return refusal
	}
	return refusal.With("keep-ungrouped")
}

// noticeUngrouped says what becomes of the rows that have no group.
func (l *loader) noticeUngrouped(log *instance.Sequence) {
	g := slices.Index(log.Groups, instance.Ungrouped)
	if g < 0 {
		if l.options.KeepUngrouped {
			l.notice("--keep-ungrouped was not used: every row has a group.")
		}
		return
	}
	l.notice("The rows with no group (%s of %s) form the group %s, which may take any share from 0 to 1. The target counts it as one group, but its part is open to all. "+
		"So runs start with at-least=1: each other group is owed its target, and may have more.",
		numeral.Count(l.summary.Groups[g].Count), numeral.Count(len(log.Candidates)), fault.Quote(instance.Ungrouped))
}
