package read

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/guard"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/extras"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/rounds"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/survey"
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
	users                 roundUsers
	extras                *extras.Columns // nil if the log has none
	mayLack               bool            // a row may lack its reward, as this may be a production log
	mayMiss               bool            // or as this may be a model's lists joined to a test set
	warningsAt            int             // the column of an exported log's warnings, or −1

	outside          *fault.Error // the first score outside [0, 1], unless rescale is set
	carried          []string     // the warnings in an exported log
	unknown, unrated int          // rows left out for their reward
	lacked           bool         // mayLack let a row through
	unjudged         int          // rows that mayMiss let through
	level            bool         // all of each round's rows have one reward
	survey           survey.Survey
	key              []byte // the latest round's name, if it is made of several cells
}

// An unknownReward is kept from scan, which would offer to skip its row.
type unknownReward struct{ refusal *fault.Error }

func (u unknownReward) Error() string { return u.refusal.Error() }

func (r *logReader) headerOf(role int) string { return r.main.headerOf(role) }

func (r *logReader) add(row [][]byte, line int) (err error) {
	columns := r.mapping.Columns
	entry := rounds.Row{Fallback: constantFallback}
	if r.byUser && !r.mayMiss && r.mapping.Has(schema.Reward) && r.isUnrated(row[columns[schema.Reward]], line) {
		r.unrated++
		return nil
	}
	if entry.Round, err = identify(&r.rounds, r.round(row), r.file, line, "round"); err != nil {
		return err
	}
	known := len(r.groups.Names)
	if c := columns[schema.Group]; c < 0 {
		// The group will come from the item, so its id must be sound.
		entry.Item, err = identify(&r.items, cell.ID(row[columns[schema.Candidate]]), r.file, line, "item")
	} else {
		group := r.group(row[c])
		if len(group) == 0 {
			return r.offerUngrouped(line)
		}
		entry.Group, err = identify(&r.groups, group, r.file, line, "group")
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
	if c := columns[schema.LogUser]; c >= 0 {
		r.users.add(entry.Round, row[c], line)
	}
	if r.builder.Add(entry); columns[schema.Candidate] < 0 {
		entry.Item = -1
	}
	r.survey.Add(entry.Round, row[:len(r.main.table.Header)], survey.Row{Item: entry.Item, Group: entry.Group, Reward: entry.Reward, Advice: entry.Advice})
	return nil
}

// round returns the name of a row's round. Where several columns make it up, a part
// that is empty or rounded stands for the whole, so that it is refused.
func (r *logReader) round(row [][]byte) []byte {
	first := cell.ID(row[r.mapping.Columns[schema.Round]])
	if r.mapping.Finer == nil {
		return first
	}
	r.key = r.key[:0]
	for i := -1; i < len(r.mapping.Finer); i++ {
		part := first
		if i >= 0 {
			part, r.key = cell.ID(row[r.mapping.Finer[i]]), append(r.key, ',')
		}
		switch {
		case len(part) == 0, bytes.IndexByte(part, '+') > 0 && cell.Rounded(string(part)):
			return part
		case bytes.ContainsAny(part, `,"`):
			r.key = strconv.AppendQuote(r.key, string(part))
		default:
			r.key = append(r.key, part...)
		}
	}
	return r.key
}

func (r *logReader) group(text []byte) []byte {
	text = guard.Remove(text)
	if r.lists {
		if first := cell.Genre(string(text), r.headerOf(schema.Group)); first != "" {
			return []byte(first)
		}
	}
	// A list with no first entry names no group.
	if r.options.KeepUngrouped && (r.lists || cell.Missing(text)) {
		return []byte(instance.Ungrouped)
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
		if role == schema.Reward && r.mayMiss && (cell.Missing(text) || r.isUnrated(text, line)) {
			*value = math.NaN()
			r.unjudged++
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
		"the item shown in each round, and one named propensity, with the chance that it had. If lists were shown, add one named position. Otherwise give data in which "+
		"every candidate was judged, such as a test set of ratings with a model's predictions")
	if r.options.SkipBadRows {
		r.unknown++
		return refusal
	}
	if spare := spareColumns(r.main); spare != nil && !r.mapping.Has(schema.Shown) {
		refusal.With("column").Mend += ". If one of the unused columns (" + fault.List(spare) + ") marks the item shown or holds the positions, choose it"
	}
	return unknownReward{cmp.Or(r.mapping.Unsure[schema.Shown], refusal)}
}
