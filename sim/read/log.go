package read

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/guard"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/extras"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/rounds"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// constantFallback stands in for a missing column. Any constant gives the same
// choices, and the middle of the scale has the least worst error.
const constantFallback = 0.5

// A logReader gathers the rows of a slate log.
type logReader struct {
	main                  *candidate
	file                  string
	mapping               *schema.Mapping
	options               *Options
	byUser                bool        // each user is a round
	lists                 bool        // the group column lists several
	rescale               bool        // scores may lie outside [0, 1]
	scale                 *[2]float64 // the range that rewards must lie in, if one was given
	numbers               *cell.Numbers
	rounds, items, groups cell.Index
	builder               rounds.Builder
	extras                *extras.Columns // nil if the log has none
	mayLack               bool            // a row may lack its reward, as this may be a production log
	warningsAt            int             // the column of an exported log's warnings, or −1

	outside          *fault.Error // the first score outside [0, 1], unless rescale is set
	carried          []string     // the warnings in an exported log
	unknown, unrated int          // rows left out for their reward
	lacked           bool         // mayLack let a row through
}

// An unknownReward is kept from scan, which would offer to skip its row.
type unknownReward struct{ refusal *fault.Error }

func (u unknownReward) Error() string { return u.refusal.Error() }

// scanLog reads a log's rows. With full set, every row needs a reward, whatever
// the shown column says.
func (l *loader) scanLog(main *candidate, full bool) (*logReader, error) {
	m := main.mapping
	r := &logReader{main: main, file: main.entry.Name, mapping: m, options: &l.options, byUser: main.predictions(), numbers: l.numbers(main.table)}
	r.lists = m.Has(schema.Group) && schema.NamesLists(r.headerOf(schema.Group))
	if r.rescale = l.options.Rescale || r.byUser; r.rescale {
		r.scale = l.options.Scale
	}
	r.extras, r.mayLack = extras.New(m, r.numbers), m.Has(schema.Shown) && !full
	limit := fault.Limit{Unit: "log rows", Max: int64(l.options.Limits.LogRows)}
	need, add := slices.Max(m.Columns[:schema.Shown])+1, r.add
	if r.warningsAt = warningsColumn(main); r.warningsAt >= 0 {
		need, add = r.warningsAt+1, r.addWithWarning
	}
	if err := l.scan(main, need, limit, add, &r.rounds, &r.items, &r.groups); err != nil {
		if unknown, ok := errors.AsType[unknownReward](err); ok {
			return nil, unknown.refusal
		}
		return nil, err
	}
	return r, l.settle(main, r.numbers)
}

func (l *loader) readLog(main, itemFile *candidate) (*instance.Sequence, error) {
	if err := checkPolicies(main); err != nil {
		return nil, err
	}
	m, before := main.mapping, l.summary
	r, err := l.scanLog(main, false)
	if err == nil && r.lacked && !l.isProduction(r) {
		// The rows that were let through for being unshown are bad rows after all.
		l.summary = before
		r, err = l.scanLog(main, true)
	}
	if err != nil {
		return nil, err
	}
	if len(r.rounds.Names) == 0 {
		return nil, fault.New(r.file, 0, "every row is left out as not rated", "Name only the values that mean \"not rated\"").With("unrated")
	}
	s, err := l.buildLog(r)
	if err != nil {
		return nil, err
	}
	if err := l.rescaleLog(r, s); err != nil {
		return nil, err
	}
	if s.Optimum() == 0 {
		return nil, fault.New(r.file, 0, "every reward is 0, so no choice is better than another",
			"Give a log with some reward in it, or choose another column for the reward").With("column")
	}
	if !m.Has(schema.Group) {
		if err := l.groupItems(s, itemFile); err != nil {
			return nil, err
		}
	}
	if !m.Has(schema.Popularity) {
		for i := range s.Candidates {
			s.Candidates[i].Popularity = s.Candidates[i].Fallback
		}
	}
	l.summariseLog(r, s)
	for _, warning := range r.carried {
		l.warn("%s", warning)
	}
	return s, nil
}

func (r *logReader) headerOf(role int) string { return r.main.table.Header[r.mapping.Columns[role]] }

func (r *logReader) add(row [][]byte, line int) (err error) {
	columns := r.mapping.Columns
	entry := rounds.Row{Fallback: constantFallback}
	if text := row[columns[schema.Reward]]; len(r.options.Unrated) > 0 && r.byUser {
		if value, err := r.numbers.Read(text, line, "reward"); err == nil && slices.Contains(r.options.Unrated, value) {
			r.unrated++
			return nil
		}
	}
	if entry.Round, err = identify(&r.rounds, cell.ID(row[columns[schema.Round]]), r.file, line, "round"); err != nil {
		return err
	}
	known := len(r.groups.Names)
	if c := columns[schema.Group]; c < 0 {
		// The group will come from the item, so its id must be sound.
		entry.Item, err = identify(&r.items, cell.ID(row[columns[schema.Candidate]]), r.file, line, "item")
	} else {
		entry.Group, err = identify(&r.groups, r.group(row[c]), r.file, line, "group")
		if c := columns[schema.Candidate]; c >= 0 {
			entry.Item, _ = r.items.Add(guard.Remove(row[c]))
		}
	}
	if err != nil {
		return err
	}
	if err := r.readScores(&entry, row, line); err != nil {
		return err
	}
	if most := r.options.Limits.Groups; int(entry.Group) == known && known >= most && rounds.Distinct(r.groups.Names) > most {
		return &fault.Limit{File: r.file, Line: line, Unit: "groups", Max: int64(most)}
	}
	if r.extras != nil {
		r.extras.Add(row, line, entry.Reward)
	}
	r.builder.Add(entry)
	return nil
}

func (r *logReader) group(text []byte) []byte {
	text = guard.Remove(text)
	if r.lists {
		if first := cell.Genre(string(text), r.headerOf(schema.Group)); first != "" {
			return []byte(first)
		}
	}
	return text
}

func (r *logReader) readScores(entry *rounds.Row, row [][]byte, line int) error {
	var outside *fault.Error
	for i, value := range [...]*float64{&entry.Reward, &entry.Advice, &entry.Fallback, &entry.Popularity} {
		role := schema.Reward + i
		column := r.mapping.Columns[role]
		if column < 0 {
			continue
		}
		name, text := r.mapping.Schema[role].Name, row[column]
		if role == schema.Reward && r.mayLack && cell.Missing(text) {
			*value, r.lacked = math.NaN(), true
			continue
		}
		x, err := r.numbers.Read(text, line, name)
		switch {
		case err != nil && role == schema.Reward && cell.Missing(text):
			return r.refuseUnknown(text, line)
		case err != nil:
			return err
		case role == schema.Reward && r.scale != nil && (x < r.scale[0] || x > r.scale[1]):
			if x == 0 && r.mayLack && r.extras.Unshown(row) {
				r.lacked = true
				break
			}
			return fault.New(r.file, line, fmt.Sprintf("the reward %s is outside [%v, %v]", text, r.scale[0], r.scale[1]),
				"Widen the scale, or correct the row").With("scale")
		case (x < 0 || x > 1) && !r.rescale && role != schema.Popularity && outside == nil && r.outside == nil:
			outside = fault.New(r.file, line, fmt.Sprintf("the %s %s is outside [0, 1]", name, text), "")
		}
		*value = x
	}
	if outside != nil {
		r.outside = outside
	}
	return nil
}

func (r *logReader) refuseUnknown(text []byte, line int) error {
	cause := "the reward is empty"
	if len(text) > 0 {
		cause = "the reward is " + fault.Quote(text)
	}
	refusal := fault.New(r.file, line, cause, "The reward of an item that was not shown or not rated is unknown. Counting it as 0 or "+
		"dropping its row would favour whatever chose the items shown. If this is a production log, add a column named shown, with 1 for "+
		"the item shown in each round, and one named propensity, with the chance that it had. Otherwise give data in which "+
		"every candidate was judged, such as a test set of ratings with a model's predictions")
	if r.options.SkipBadRows {
		r.unknown++
		return refusal
	}
	if spare := spareColumns(r.main); spare != nil && !r.mapping.Has(schema.Shown) {
		refusal.With("column").Mend += ". If one of the unused columns (" + fault.List(spare) + ") marks the item shown, choose it"
	}
	return unknownReward{cmp.Or(r.mapping.Unsure[schema.Shown], refusal)}
}
