package read

import (
	"errors"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read/internal/extras"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/source"
)

// scanLog reads a log's rows. With full set, every row needs a reward, whatever
// the shown column says and whoever the rounds are.
func (l *loader) scanLog(main *candidate, full bool) (*logReader, error) {
	m := main.mapping
	r := &logReader{main: main, file: main.entry.Name, mapping: m, options: &l.options, byUser: main.predictions(), numbers: l.numbers(main.table)}
	r.lists = m.Has(schema.Group) && schema.NamesLists(r.headerOf(schema.Group))
	if r.rescale = l.options.Rescale || r.byUser; r.rescale {
		r.scale = l.options.Scale
	}
	saysShown := m.Has(schema.Shown) || m.Has(schema.Position)
	r.extras, r.mayLack, r.mayMiss = extras.New(m, main.placing, r.numbers), saysShown && !full && m.Has(schema.Reward), r.byUser && !saysShown && !full
	l.summary.Columns = columnsOf(m, main.table.Header)
	limit := fault.Limit{Unit: "log rows", Max: int64(l.options.Limits.LogRows)}
	need, add := slices.Max(slices.Concat(m.Columns[:schema.Shown], m.Finer))+1, r.add
	if r.warningsAt = warningsColumn(main); r.warningsAt >= 0 {
		need, add = r.warningsAt+1, r.addWithWarning
	}
	if err := l.scan(main, need, limit, add, &r.rounds, &r.items, &r.groups); err != nil {
		if unknown, ok := errors.AsType[unknownReward](err); ok {
			return r, unknown.refusal
		}
		return r, err
	}
	r.level = r.builder.Level()
	return r, l.settle(main, r.numbers)
}

// gatherLog reads a log's rows, and reads them again if they show that the first
// reading was wrong.
func (l *loader) gatherLog(main *candidate) (*logReader, error) {
	l.findUser(main)
	opening := surveyOpening(main)
	if l.settlePositions(main, opening); opening.LacksRewards() {
		l.adoptShown(opening, false) // or reading would stop at the first such row
	}
	before := l.summary
	r, err := l.scanLog(main, false)
	if read := l.summary; err == nil {
		l.summary = before
		if moved := l.settlePositions(main, &r.survey); l.adoptShown(&r.survey, r.level) || moved {
			before = l.summary
			r, err = l.scanLog(main, false)
		} else {
			l.summary = read
		}
	}
	switch {
	case err == nil && r.lacked && !l.isProduction(r), err == nil && r.unjudged > 0 && !r.missesCount(),
		err != nil && r.unjudged > 0 && len(l.options.Unrated) > 0 && main.test == nil:
		// The rows that were let through without a reward are bad or unrated after all.
		l.summary = before
		return l.scanLog(main, true)
	}
	return r, err
}

func (l *loader) readLog(main, itemFile *candidate) (*instance.Sequence, error) {
	if err := checkPolicies(main); err != nil {
		return nil, err
	}
	if main.test != nil {
		if err := l.readTestSet(main.test); err != nil {
			return nil, err
		}
	}
	m := main.mapping
	r, err := l.gatherLog(main)
	if err == nil && main.test != nil {
		err = l.checkTestSet(r, main.test)
	}
	if err != nil {
		return nil, err
	}
	if len(r.rounds.Names) == 0 {
		return nil, fault.New(r.file, 0, "every row is left out as not rated", "Name only the values that mean \"not rated\"").With("unrated")
	}
	if r.partedByGroup() {
		r.builder.Sort(r.rounds.Names, source.CompareNaturally)
	}
	s, err := l.buildLog(r)
	if err != nil {
		return nil, err
	}
	if err := l.addUsers(r, s); err != nil {
		return nil, err
	}
	if !m.Has(schema.Advice) {
		followPositions(s)
	}
	l.countMisses(r, s)
	if err := l.rescaleLog(r, s); err != nil {
		return nil, err
	}
	l.reverse(r, s)
	if m.Has(schema.Reward) && s.Optimum() == 0 {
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

// partedByGroup reports whether the groups come from folders' names. In order of
// first appearance, all the rounds that lack the first group would then come last.
func (r *logReader) partedByGroup() bool {
	key := r.mapping.Columns[schema.Group] - len(r.main.own)
	return key >= 0 && key < len(r.main.keys)
}
