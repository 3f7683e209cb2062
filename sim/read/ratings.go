package read

import (
	"fmt"
	"math"
	"slices"
	"strings"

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
	unrated []float64
	leftOut int // rows that hold one of unrated
	numbers *cell.Numbers
	clock   cell.Clock
	users   cell.Index
	items   catalogue
	details *describer // nil unless the table also describes its items
	builder ratings.Builder
}

func (l *loader) readRatings(main, itemFile *candidate) (*ratings.Set, error) {
	m, file := main.mapping, main.entry.Name
	r := &ratingsReader{
		file: file, mapping: m, scale: l.options.Scale, unrated: l.options.Unrated,
		numbers: l.numbers(main.table), clock: cell.Clock{File: file},
	}
	if m.Has(schema.Time) {
		r.builder.Compare = r.clock.Compare
	}
	if describesItems(m) {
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
	if err := l.countUnrated(r); err != nil {
		return nil, err
	}
	l.noticeTwins("users", &r.users)
	l.noticeTwins("items", &r.items.index)
	r.users.Ungroup()
	if err := l.completeItems(r, itemFile); err != nil {
		return nil, err
	}
	set, err := r.builder.Build(r.users.Names, r.items.items)
	if err != nil {
		return nil, err
	}
	if err := r.checkScale(set); err != nil {
		return nil, err
	}
	l.noticeRepeats(r, len(set.Value))
	values := surveyValues(set)
	if !l.questionColumns(main, set, values) {
		l.questionValues(set, values, r.numbers.Assumed())
	}
	if err := l.scaleRatings(set); err != nil {
		return nil, err
	}
	l.summariseRatings(set)
	return set, nil
}

func (r *ratingsReader) add(row [][]byte, line int) error {
	columns := r.mapping.Columns
	// The rating comes first, so that an unrated row adds no user and no item.
	value, err := r.numbers.Read(row[columns[schema.Rating]], line, "rating")
	if err != nil {
		return err
	}
	if slices.Contains(r.unrated, value) {
		r.leftOut++
		return nil
	}
	user, err := identify(&r.users, cell.ID(row[columns[schema.User]]), r.file, line, "user")
	if err != nil {
		return err
	}
	item, err := identify(&r.items.index, cell.ID(row[columns[schema.Item]]), r.file, line, "item")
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

func (l *loader) countUnrated(r *ratingsReader) error {
	var codes []string
	for _, code := range r.unrated {
		codes = append(codes, plainNumber(code))
	}
	switch list := strings.Join(codes, " or "); {
	case r.builder.Len() == 0:
		return fault.New(r.file, 0, "every rating is "+list+", which was given as the code for \"not rated\"",
			"Give another code, or choose another column for the rating").With("unrated")
	case r.leftOut > 0:
		l.notice("Left out %s with the rating %s, as not rated.", numeral.Plural(r.leftOut, "row"), list)
	case codes != nil:
		l.notice("--unrated left nothing out: no rating is %s.", list)
	}
	return nil
}

// completeItems settles the items' ids, titles, genres and years.
func (l *loader) completeItems(r *ratingsReader, itemFile *candidate) error {
	items := r.items.items
	if r.details != nil {
		l.dropReviewTitles(r.details, items)
		l.settleGenres(r.details, items)
	}
	r.items.index.Ungroup()
	for i, id := range r.items.index.Names {
		items[i].ID = id
	}
	if itemFile != nil {
		return l.readCatalogue(itemFile, &r.items)
	}
	uniteSpellings(items)
	return nil
}

// noticeTwins does not merge ids, since many schemes of ids tell cases apart.
func (l *loader) noticeTwins(what string, ids *cell.Index) {
	if a, b, found := ids.Twins(); found {
		l.notice("The %s %s and %s differ only in case or in how an accent is encoded, and were kept apart.", what, fault.Quote(a), fault.Quote(b))
	}
}

func (l *loader) noticeRepeats(r *ratingsReader, kept int) {
	repeats, by := r.builder.Len()-kept, "in the file"
	if r.mapping.Has(schema.Time) {
		by = "by time"
	}
	dropped := fmt.Sprintf("Dropped %s: where a user rated an item again, the later rating %s counts", numeral.Plural(repeats, "repeated rating"), by)
	if repeats > kept {
		l.warn("%s, and that leaves only %s of %s rows. If each row is an event, such as a play, add them up first; "+
			"otherwise check the user and item columns (--column).", dropped, numeral.Count(kept), numeral.Count(r.builder.Len()))
	} else if repeats > 0 {
		l.notice("%s.", dropped)
	}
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
	}
	return nil
}

func (l *loader) summariseRatings(set *ratings.Set) {
	s := &l.summary
	s.Rows, s.Users, s.Items = len(set.Value), set.Users(), len(set.Items)
	s.Groups, s.Fingerprint = genres(set), ratingsFingerprint(set, l.yearsCount())
	if len(s.Groups) == 0 {
		l.notice("No item has a genre or a group, so items are grouped by popularity. To change that, add an item file or a group column.")
	}
	l.noticeLookalikes()
}
