package read

import (
	"fmt"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// A ratingsReader gathers the rows of a table of ratings.
type ratingsReader struct {
	file    string
	mapping *schema.Mapping
	scale   *[2]float64
	numbers *cell.Numbers
	clock   cell.Clock
	users   cell.Index
	items   catalogue
	details *describer // nil unless the table also describes its items
	builder ratings.Builder
}

func (l *loader) readRatings(main, itemFile *candidate) (*ratings.Set, error) {
	m, file := main.mapping, main.entry.Name
	r := &ratingsReader{file: file, mapping: m, scale: l.options.Scale, numbers: l.numbers(main.table), clock: cell.Clock{File: file}}
	if m.Has(schema.Time) {
		r.builder.Compare = r.clock.Compare
	}
	if m.Has(schema.Genre) || m.Has(schema.Title) || m.Has(schema.Year) {
		r.details = newDescriber(main.table, m)
	}
	if m.Assumed && main.table.Separator != "::" && main.entry.Base() != "u.data" {
		l.notice("%s has no header, so its columns were taken by position and line %d as a rating. Check the mapping.", file, main.table.Line)
	}
	need := max(m.Columns[schema.User], m.Columns[schema.Item], m.Columns[schema.Rating], m.Columns[schema.Time]) + 1
	if err := l.scan(main, need, fault.Limit{Unit: "rows", Max: int64(l.options.Limits.Rows)}, r.add, &r.users, &r.items.index); err != nil {
		return nil, err
	}
	if err := l.settle(main, r.numbers); err != nil {
		return nil, err
	}
	l.noticeConflicts(r.details)
	r.users.Ungroup()
	r.items.index.Ungroup()
	for i, id := range r.items.index.Names {
		r.items.items[i].ID = id
	}
	if itemFile != nil {
		if err := l.readCatalogue(itemFile, &r.items); err != nil {
			return nil, err
		}
	}
	set, err := r.builder.Build(r.users.Names, r.items.items)
	if err != nil {
		return nil, err
	}
	if err := r.checkScale(set); err != nil {
		return nil, err
	}
	if repeats := r.builder.Len() - len(set.Value); repeats > 0 {
		by := "in the file"
		if m.Has(schema.Time) {
			by = "by time"
		}
		l.notice("Dropped %s: where a user rated an item again, the later rating %s counts.", numeral.Plural(repeats, "repeated rating"), by)
	}
	if l.options.Rescale {
		l.notice("The rescale option was not used: ratings are always mapped from their scale to [0, 1].")
	}
	l.summariseRatings(set)
	return set, nil
}

func (r *ratingsReader) add(row [][]byte, line int) error {
	columns := r.mapping.Columns
	user, err := identify(&r.users, cell.ID(row[columns[schema.User]]), r.file, line, "user")
	if err != nil {
		return err
	}
	item, err := identify(&r.items.index, cell.ID(row[columns[schema.Item]]), r.file, line, "item")
	if err != nil {
		return err
	}
	value, err := r.numbers.Read(row[columns[schema.Rating]], line, "rating")
	if err != nil {
		return err
	}
	if s := r.scale; s != nil && (value < s[0] || value > s[1]) {
		return fault.New(r.file, line, fmt.Sprintf("the rating %v is outside the scale %v to %v", value, s[0], s[1]),
			"Widen the scale, or correct the row").With("scale")
	}
	if int(item) == len(r.items.items) {
		r.items.items = append(r.items.items, ratings.Item{ID: r.items.index.Names[item]})
	}
	time := 0.0
	if c := columns[schema.Time]; c >= 0 {
		time = r.clock.Read(row[c], line)
	}
	if r.details != nil {
		r.details.describe(&r.items.items[item], item, row, line)
	}
	r.builder.Add(user, item, value, time)
	return nil
}

func (r *ratingsReader) checkScale(set *ratings.Set) error {
	const unixTimes = 1e8 // March 1973
	switch {
	case set.Low == set.High:
		return fault.New(r.file, 0, fmt.Sprintf("every rating is %v, so no item is better than another", set.Low),
			"Give ratings that differ, or choose another column for the rating").With("column")
	case math.IsInf(set.High-set.Low, 0):
		return fault.New(r.file, 0, "the ratings span too wide a range to compute with", "Correct the extreme ones")
	case r.mapping.Assumed && set.Low > unixTimes:
		return fault.New(r.file, 0, "the table has no header, and its third column looks like times, not ratings",
			"Choose a column for each of user, item and rating").With("column")
	case r.scale != nil:
		set.Low, set.High = r.scale[0]+0, r.scale[1]+0
	}
	return nil
}

func (l *loader) summariseRatings(set *ratings.Set) {
	s := &l.summary
	s.Rows, s.Users, s.Items, s.Scale = len(set.Value), set.Users(), len(set.Items), [2]float64{set.Low, set.High}
	s.Groups, s.Fingerprint = genres(set), ratingsFingerprint(set)
	if len(s.Groups) == 0 {
		l.notice("No item has a genre or a group, so items are grouped by popularity. To change that, add an item file or a group column.")
	}
	if l.options.Scale == nil {
		l.noticeOutliers(set)
	}
	l.noticeLookalikes()
}

// noticeOutliers warns when the highest or lowest value stands far from all the
// others, as a typing slip or a code for "not rated" does: it sets the scale, and
// so squeezes every reward.
func (l *loader) noticeOutliers(set *ratings.Set) {
	low, high := set.High, set.Low
	for _, v := range set.Value {
		if v != set.Low && v < low {
			low = v
		}
		if v != set.High && v > high {
			high = v
		}
	}
	gaps := []float64{low - set.Low, set.High - high}
	if widest := slices.Max(gaps); low < high && widest > 0.75*(set.High-set.Low) {
		l.notice("The rating %v is far from all the others, and it sets the scale. If it is a slip or means \"not rated\", remove those rows.",
			[]float64{set.Low, set.High}[slices.Index(gaps, widest)])
	} else if set.Low < 0 && low >= 0 && set.High > -set.Low {
		l.notice("%v is the only negative rating, and it sets the scale. If it means \"not rated\", remove those rows.", set.Low)
	}
}
