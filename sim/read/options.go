package read

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/lines"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

func (l *loader) checkOptions() (err error) {
	o := l.options
	if o.Kind != "" && o.Kind != Ratings && o.Kind != Slates {
		return fault.New("", 0, "the kind of data "+fault.Quote(string(o.Kind))+" is not known", "Choose ratings or slates").With("kind")
	}
	if s := o.Scale; s != nil && (!(s[0] < s[1]) || math.IsInf(s[1]-s[0], 0)) {
		return fault.New("", 0, fmt.Sprintf("the scale %v to %v is not a range", s[0], s[1]),
			"Give two finite numbers, the lower first").With("scale")
	}
	switch o.Decimal {
	case "":
	case "point":
		l.mark = '.'
	case "comma":
		l.mark = ','
	default:
		return fault.New("", 0, "the decimal mark "+fault.Quote(o.Decimal)+" is not known", "Choose point or comma").With("decimal")
	}
	if !slices.Contains([]string{"", linearCounts, logCounts, rankCounts}, o.Counts) {
		return fault.New("", 0, "the scale for counts "+fault.Quote(o.Counts)+" is not known", "Choose linear, log or rank").With("counts")
	}
	for _, role := range o.Reverse {
		if !slices.Contains([]string{"reward", "advice", "fallback", "none"}, role) {
			return fault.New("", 0, "the role "+fault.Quote(role)+" cannot be reversed", "Choose reward, advice, fallback or none").With("reverse")
		}
	}
	if !slices.Contains([]string{"", "0", "1"}, o.FirstPosition) {
		return fault.New("", 0, "a list cannot start at position "+fault.Quote(o.FirstPosition), "Choose 0 or 1").With("first-position")
	}
	if !slices.Contains([]string{"", clickRewards, judgedRewards}, o.Rewards) {
		return fault.New("", 0, "the kind of rewards "+fault.Quote(o.Rewards)+" is not known", "Choose clicks or judged").With("rewards")
	}
	for _, code := range o.Unrated {
		if math.IsNaN(code) || math.IsInf(code, 0) {
			return fault.New("", 0, fmt.Sprintf("%v cannot be the code for \"not rated\"", code),
				"Give a finite number; rows without one are bad rows, which can be skipped").With("unrated")
		}
	}
	for _, role := range slices.Sorted(maps.Keys(o.ItemColumns)) {
		if role == "" || !schema.Catalogue().Allows(map[string]string{role: ""}) {
			return fault.New("", 0, "an item file has no role "+fault.Quote(role), "Its roles are item, group, title and year").With("item-column")
		}
	}
	l.encoding, err = lines.Lookup(o.Encoding)
	return err
}

// noticeUnusedOptions names the options that do not apply to what was given.
// The reader of logs names those that are only for ratings.
func (l *loader) noticeUnusedOptions(main, itemFile *candidate) {
	o := l.options
	if main.kind == Ratings && o.Rescale {
		l.notice("The rescale option was not used: ratings are always mapped from their scale to [0, 1].")
	}
	if main.kind == Ratings && len(o.Reverse) > 0 {
		l.notice("--reverse was not used: it applies only to a log.")
	}
	if main.kind == Ratings && o.FirstPosition != "" {
		l.notice("--first-position was not used: it applies only to a log.")
	}
	if main.kind == Ratings && o.Rewards != "" {
		l.notice("--rewards was not used: it applies only to a log.")
	}
	if main.kind == Ratings && o.KeepUngrouped {
		l.notice("--keep-ungrouped was not used: it applies only to a log.")
	}
	if itemFile == nil && len(o.ItemColumns) > 0 {
		l.notice("--item-column was not used: no item file was read.")
	}
}

// chose reports whether the user said which column of the main table has a role.
func (l *loader) chose(role string) bool {
	for name := range l.options.Columns {
		if strings.EqualFold(name, role) {
			return true
		}
	}
	return false
}
