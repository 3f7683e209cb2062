package read

import (
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/baseline"
	"github.com/slatewise/slatewise/sim/internal/doubt"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/rounds"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

func (l *loader) summariseLog(r *logReader, log *instance.Sequence) {
	s := &l.summary
	s.Rows, s.Items, s.Rounds = len(log.Candidates), len(log.Names), log.Rounds()
	s.Fingerprint, s.Extras, s.Production = logFingerprint(log), extrasFingerprint(log), log.Partial
	s.Example = exampleRound(r, log)
	for _, name := range log.Groups {
		s.Groups = append(s.Groups, Group{Name: name})
	}
	for i := range log.Candidates {
		s.Groups[log.Candidates[i].Group].Count++
	}
	if !r.mapping.Has(schema.Fallback) {
		l.notice("There is no fallback column, so the fallback is the constant %v.%s", constantFallback, offerSpare(r.main, "it"))
	}
	if !r.mapping.Has(schema.Candidate) {
		l.notice("There is no item column, so items are named by their place in the slate.")
	}
	l.noticeRounds(r, log)
	l.questionUnused(r, log)
	l.questionChoices(r, log)
	l.noticeRowsLeftOut(r)
	l.noticeOddGroups(r, log.Groups)
	l.noticeUngrouped(log)
	l.noticeLookalikes()
}

func (l *loader) noticeRounds(r *logReader, log *instance.Sequence) {
	switch round := r.headerOf(schema.Round); {
	case r.byUser:
		l.notice("This was read as a model's predictions: each user is one round, with one pick among that user's rows.")
	case schema.NamesSessions(round) && r.mapping.Finer == nil:
		l.warn("Each %s was taken as one round with one pick, so a session of several requests counts as a single slate. "+
			"If the log has a column for the request, choose it with --column round=HEADER.", round)
	}
	if r.partedByGroup() {
		l.notice("Each group has files of its own, so the rounds run in the order of their ids.")
	} else if r.builder.Scattered() && !r.byUser {
		l.notice("The rows of a round are not all adjacent. They were gathered by round, in order of first appearance.")
	}
	if n := rounds.Repeats(log); n > 0 {
		tell := l.warn
		if 100*n <= log.Rounds() {
			tell = l.notice // two items may share a title
		}
		tell("An item is listed more than once in %s of %s, and each row counts as a candidate, so several requests or models may be mixed in one slate. "+
			"Remove the repeats, or choose the round's column with --column round=HEADER.", numeral.Plural(n, "round"), numeral.Count(log.Rounds()))
	}
	if l.summary.Shuffle = doubt.OrderPredictsReward(log); l.summary.Shuffle {
		leak := "the reward"
		if log.Partial && !r.showsLists() {
			leak = "which was shown"
		}
		l.notice("The order of the rows predicts %s, and ties go to the earlier row. "+
			"So runs start with shuffle=true, which puts each slate in random order.", leak)
	}
	if advice, reward, off := baseline.OffScale(log); off {
		l.summary.Fitted = true
		l.notice("What was shown has a mean advice of %.2g, but a mean reward of %.2g. "+
			"So runs start with baseline=fitted, which fits the rewards to the advice before it estimates them.", advice, reward)
	}
}

func (l *loader) noticeRowsLeftOut(r *logReader) {
	if r.unknown > 0 {
		l.warn("The reward is unknown in %s, now left out. If those items were not shown, the slates hold only what the logger chose, "+
			"and the results say nothing of the other picks: add the columns shown and propensity, or give data in which every candidate was judged.",
			numeral.Plural(r.unknown, "row"))
	}
	switch {
	case len(l.options.Unrated) == 0, r.unjudged > 0:
	case r.byUser:
		l.notice("Left out %s as not rated.", numeral.Plural(r.unrated, "row"))
	default:
		l.notice("--unrated was not used: a log of requests needs a reward for every candidate.")
	}
	if l.options.rescalesCounts() {
		l.notice("--counts was not used: it applies only to ratings.")
	}
}

// noticeOddGroups points out names that may not be meant as one group's.
func (l *loader) noticeOddGroups(r *logReader, names []string) {
	isList := func(name string) bool { return strings.Contains(name, "|") || strings.HasPrefix(name, "[") }
	if r.lists {
		l.notice("Where %s lists several groups, the first counts.", r.headerOf(schema.Group))
	} else if at := slices.IndexFunc(names, isList); at >= 0 {
		l.notice("%s counts as a group of its own. If it is a list, name the column genres, and its first entry will count.", fault.Quote(names[at]))
	}
	for _, name := range names {
		if cell.Missing([]byte(name)) {
			l.warn("%s counts as a group, with a share of the exposure of its own. If it means that the group is unknown, give those items their groups, "+
				"or give --keep-ungrouped, and they will be owed nothing.",
				fault.Quote(name))
		}
	}
}
