package read

import (
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/extras"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// The values of Options.Rewards.
const (
	clickRewards  = "clicks"
	judgedRewards = "judged"
)

// mostPositions is the longest list that a scenario can fill.
const mostPositions = 50

// areClicks reports whether a list's rewards were earned at its positions, as against
// judged apart from them. Unless the user said so, it gives the reason.
func (l *loader) areClicks(header string, t extras.Tally) (clicks bool, because string) {
	switch {
	case l.options.Rewards != "":
		return l.options.Rewards == clickRewards, ""
	case 10*t.Earning > t.ShownEarning && t.Earning >= t.Empty:
		return false, "rows that were not shown earn them too"
	case schema.NamesClicks(header):
		return true, "their column is named " + fault.Quote(header)
	case schema.NamesJudgments(header):
		return false, "their column is named " + fault.Quote(header)
	case t.Graded > 0:
		return false, "they are not all 0 or 1"
	}
	return true, "they are all 0 or 1"
}

// showsLists reports whether the log's positions are those of ranked lists. With only
// the first filled, they say no more than a shown column, except that an export names
// its rewards as clicks only if they were read as such.
func (r *logReader) showsLists() bool {
	if !r.mapping.Has(schema.Position) || r.extras.Shown == nil {
		return false
	}
	return r.extras.Shown.Depth > 1 || isExport(r.main.table.Header) && schema.NamesClicks(r.headerOf(schema.Reward))
}

// hasClicks reports whether the log is one of clicks on ranked lists.
func (l *loader) hasClicks(r *logReader) bool {
	if !r.showsLists() {
		return false
	}
	clicks, _ := l.areClicks(r.headerOf(schema.Reward), r.extras.Rewards)
	return clicks
}

// followPositions gives a log that has no advice the advice that ranks each round as
// it was shown.
func followPositions(log *instance.Sequence) {
	for row, position := range log.DecisionsOf(instance.Shown) {
		if position > 0 {
			log.Candidates[row].Advice = 1 / float64(position)
		}
	}
}

// noticePositions says how a log's positions were read.
func (l *loader) noticePositions(r *logReader, log *instance.Sequence) {
	if !r.mapping.Has(schema.Position) || r.extras.Shown == nil {
		if l.options.Rewards != "" {
			l.notice("--rewards was not used: no column holds the positions at which the rows were shown.")
		}
		if l.options.FirstPosition != "" && len(r.mapping.Schema) <= schema.FirstPolicy {
			l.notice("--first-position was not used: no column holds positions or a policy's list.")
		}
		return
	}
	header, depth, t := fault.Quote(r.headerOf(schema.Position)), log.ShownDepth(), r.extras.Rewards
	l.summary.Positions = min(depth, mostPositions)
	if !l.chose("position") {
		l.notice("The column %s was taken as the place at which each row was shown. If it is not, use --column position=none.", header)
	}
	switch {
	case l.options.FirstPosition != "":
	case r.main.placing.FromZero:
		l.notice("Position 0 was taken as the top of the list. If it means \"not shown\", give --first-position 1.")
	case r.extras.Shown.Zeros:
		l.notice("Position 0 was taken as \"not shown\". If it is the top of the list, give --first-position 0.")
	}
	if r.mapping.Has(schema.Shown) && !r.main.placing.Marked {
		l.notice("The column %s was not used: the positions say what was shown.", fault.Quote(r.headerOf(schema.Shown)))
		l.disuse(schema.Shown)
	}
	if depth > 1 {
		l.notice("The longest list has %s, so runs start with positions=%d.", numeral.Plural(depth, "position"), l.summary.Positions)
	}
	if t.Deep > 0 {
		l.notice("A logged list keeps its first %d positions. The %s below them count as not shown.", extras.DeepestList, numeral.Plural(t.Deep, "row"))
	}
	if !r.mapping.Has(schema.Advice) {
		l.notice("There is no advice column, so the advice is 1 over the position, and 0 for a row that was not shown. ADVICE is then the logged list.%s",
			offerSpare(r.main, "a model's scores"))
	}
	if r.showsLists() && r.mapping.Has(schema.Reward) {
		l.noticeClicks(r, log)
	} else if l.options.Rewards != "" {
		l.notice("--rewards was not used: it applies only to the rewards of lists longer than one.")
	}
}

// noticeClicks says what the rewards of a log of lists were taken to be.
func (l *loader) noticeClicks(r *logReader, log *instance.Sequence) {
	t := r.extras.Rewards
	_, because := l.areClicks(r.headerOf(schema.Reward), t)
	if because != "" {
		because = ", as " + because
	}
	if log.Clicks {
		l.notice("The rewards were taken as clicks%s. A click low in a list counts for more than one at the top, by the attention curve. "+
			"If the rewards are judged relevance, which no position changes, give --rewards judged.", because)
	} else {
		l.notice("The rewards were taken as judged relevance%s. If they are clicks or purchases, which depend on the position, give --rewards clicks.", because)
	}
	switch {
	case log.Clicks && t.Earning > 0:
		l.warn("There is a reward on %s with no position. A row that was not shown cannot be clicked, so those rewards were not used. "+
			"If the rows were shown, give their positions.", numeral.Plural(t.Earning, "row"))
	case log.Partial && t.Unshown > 0:
		l.notice("Only the shown rows' rewards are known. Any reward in the %s not shown was left unused.", numeral.Plural(t.Unshown, "row"))
	case t.Unshown > 0 && t.Earning == 0:
		l.warn("Every row that was not shown has the reward 0, which counts as a judgment and favours the logged list. " +
			"If those rows were never judged, leave their rewards empty.")
	}
}
