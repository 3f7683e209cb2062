package read

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/guard"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/rounds"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// constantFallback stands in for a missing column. Any constant gives the same
// choices, and the middle of the scale has the least worst error.
const constantFallback = 0.5

// A logReader gathers the rows of a slate log.
type logReader struct {
	file                  string
	mapping               *schema.Mapping
	header                []string
	lists                 bool // the group column lists several
	mostGroups            int
	numbers               *cell.Numbers
	rounds, items, groups cell.Index
	builder               rounds.Builder

	allowed   [2]float64   // the range that scores should lie in
	outside   *fault.Error // the first score that does not
	low, high float64      // the range that they do lie in
}

func (l *loader) readLog(main, _ *candidate) (*instance.Sequence, error) {
	m, limits := main.mapping, l.options.Limits
	r := &logReader{
		file: main.entry.Name, mapping: m, header: main.table.Header, mostGroups: limits.Groups, numbers: l.numbers(main.table),
		allowed: [2]float64{0, 1}, low: math.Inf(1), high: math.Inf(-1),
	}
	r.lists = schema.NamesLists(r.headerOf(schema.Group))
	if l.options.Rescale && l.options.Scale != nil {
		r.allowed = *l.options.Scale
	}
	if err := l.scan(main, slices.Max(m.Columns)+1, fault.Limit{Unit: "log rows", Max: int64(limits.LogRows)}, r.add); err != nil {
		return nil, err
	}
	if err := l.settle(main, r.numbers); err != nil {
		return nil, err
	}
	scale, err := l.logScale(r)
	if err != nil {
		return nil, err
	}
	s := r.builder.Build(r.groups.Names, r.items.Names)
	for i := range s.Candidates {
		c := &s.Candidates[i]
		s.Rewards[i], c.Advice, c.Fallback = unit(s.Rewards[i], scale), unit(c.Advice, scale), unit(c.Fallback, scale)
		if !m.Has(schema.Fallback) {
			c.Fallback = constantFallback
		}
		if !m.Has(schema.Popularity) {
			c.Popularity = c.Fallback
		}
	}
	if s.Optimum() == 0 {
		return nil, fault.New(r.file, 0, "every reward is 0, so no choice is better than another",
			"Give a log with some reward in it, or choose another column for the reward").With("column")
	}
	l.summariseLog(r, s, scale)
	return s, nil
}

func (r *logReader) headerOf(role int) string { return r.header[r.mapping.Columns[role]] }

// unit is exact for the scale 0 to 1.
func unit(score float64, scale [2]float64) float64 { return (score - scale[0]) / (scale[1] - scale[0]) }

func (r *logReader) add(row [][]byte, line int) (err error) {
	columns := r.mapping.Columns
	var entry rounds.Row
	if entry.Round, err = identify(&r.rounds, cell.ID(row[columns[schema.Round]]), r.file, line, "round"); err != nil {
		return err
	}
	group := guard.Remove(row[columns[schema.Group]])
	if r.lists {
		if first := cell.Genre(string(group), r.headerOf(schema.Group)); first != "" {
			group = []byte(first)
		}
	}
	if entry.Group, err = identify(&r.groups, group, r.file, line, "group"); err != nil {
		return err
	}
	if int(entry.Group) >= r.mostGroups {
		return &fault.Limit{File: r.file, Line: line, Unit: "groups", Max: int64(r.mostGroups)}
	}
	if c := columns[schema.Candidate]; c >= 0 {
		entry.Item, _ = r.items.Add(guard.Remove(row[c]))
	}
	if entry.Reward, err = r.score(row, line, schema.Reward); err != nil {
		return err
	}
	if entry.Advice, err = r.score(row, line, schema.Advice); err != nil {
		return err
	}
	if columns[schema.Fallback] >= 0 {
		if entry.Fallback, err = r.score(row, line, schema.Fallback); err != nil {
			return err
		}
	}
	if c := columns[schema.Popularity]; c >= 0 {
		if entry.Popularity, err = r.numbers.Read(row[c], line, "popularity"); err != nil {
			return err
		}
	}
	r.builder.Add(entry)
	return nil
}

func (r *logReader) score(row [][]byte, line, role int) (float64, error) {
	name, text := r.mapping.Schema[role].Name, row[r.mapping.Columns[role]]
	value, err := r.numbers.Read(text, line, name)
	if err != nil {
		return 0, err
	}
	if value < r.low {
		r.low = value
	}
	if value > r.high {
		r.high = value
	}
	if r.outside == nil && (value < r.allowed[0] || value > r.allowed[1]) {
		r.outside = fault.New(r.file, line, fmt.Sprintf("the %s %s is outside [%v, %v]", name, text, r.allowed[0], r.allowed[1]), "")
	}
	return value, nil
}

// logScale returns the scores that become 0 and 1.
func (l *loader) logScale(r *logReader) ([2]float64, error) {
	scale := r.allowed
	if l.options.Scale != nil && !l.options.Rescale {
		l.notice("The scale was not used: it applies to a log only with the rescale option.")
	}
	if e := r.outside; e != nil {
		e.Cause += fmt.Sprintf(" (the scores run from %v to %v)", r.low, r.high)
		switch {
		case r.low == r.high || math.IsInf(r.high-r.low, 0):
			e.Mend = "Correct the scores: they have no range that can be rescaled"
			return scale, e
		case !l.options.Rescale:
			e.Mend = "Correct it, or use the rescale option to map all scores to [0, 1]"
			return scale, e.With("rescale")
		case l.options.Scale != nil:
			e.Mend = "Widen the scale, or correct the row"
			return scale, e.With("scale")
		}
		scale = [2]float64{r.low, r.high}
	}
	if scale != [2]float64{0, 1} {
		l.notice("Rewards, advice and fallbacks were rescaled by one common map: %v became 0 and %v became 1.", scale[0], scale[1])
	} else if l.options.Rescale {
		l.notice("The scores were within [0, 1] already, so they were not rescaled.")
	}
	return scale, nil
}

func (l *loader) summariseLog(r *logReader, log *instance.Sequence, scale [2]float64) {
	s := &l.summary
	s.Rows, s.Items, s.Rounds, s.Scale = len(log.Candidates), len(log.Names), log.Rounds(), scale
	s.Fingerprint = logFingerprint(log)
	for _, name := range log.Groups {
		s.Groups = append(s.Groups, Group{Name: name})
	}
	for i := range log.Candidates {
		s.Groups[log.Candidates[i].Group].Count++
	}
	if !r.mapping.Has(schema.Fallback) {
		l.notice("There is no fallback column, so the fallback is the constant %v.%s", constantFallback, r.spareColumns())
	}
	if round := r.headerOf(schema.Round); schema.NamesSessions(round) {
		l.notice("Each %s was taken as one round, with one pick. If it holds several requests, choose the request's column for the round.", round)
	}
	l.noticeOddGroups(r)
	if !r.mapping.Has(schema.Candidate) {
		l.notice("There is no item column, so items are named by their place in the slate.")
	}
	if r.builder.Scattered() {
		l.notice("The rows of a round are not all adjacent. They were gathered by round, in order of first appearance.")
	}
	if s.Rounds == s.Rows {
		l.notice("Every round has one candidate, so there is nothing to choose. Check the round column.")
	}
	if n := rounds.Repeats(log); n > 0 {
		l.notice("An item is listed more than once in %s, and each row counts as a candidate. Check the round column.", numeral.Plural(n, "round"))
	}
	l.noticeLookalikes()
}

// spareColumns offers the columns that have no role, one of which may be a
// misspelt fallback.
func (r *logReader) spareColumns() string {
	var spare []string
	for c, name := range r.header {
		if name != "" && !slices.Contains(r.mapping.Columns, c) {
			spare = append(spare, name)
		}
	}
	if spare == nil {
		return ""
	}
	return " If one of the unused columns (" + fault.List(spare) + ") holds it, choose that column."
}

// noticeOddGroups warns of names that may not be meant as one group's.
func (l *loader) noticeOddGroups(r *logReader) {
	names := r.groups.Names
	isList := func(name string) bool { return strings.Contains(name, "|") || strings.HasPrefix(name, "[") }
	if r.lists {
		l.notice("Where %s lists several groups, the first counts.", r.headerOf(schema.Group))
	} else if at := slices.IndexFunc(names, isList); at >= 0 {
		l.notice("%s counts as a group of its own. If it is a list, name the column genres, and its first entry will count.", fault.Quote(names[at]))
	}
	for _, missing := range []string{"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", `\N`} {
		if slices.Contains(names, missing) {
			l.notice("%s counts as a group. If it means that the group is unknown, correct or remove those rows.", fault.Quote(missing))
		}
	}
}
