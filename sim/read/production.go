package read

import (
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/extras"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// isProduction reports whether the log knows only the shown rows' rewards.
func (l *loader) isProduction(r *logReader) bool {
	if !r.mayLack {
		return false
	}
	switch t := r.extras.Rewards; {
	case r.showsLists():
		return r.lacked || l.hasClicks(r)
	case (t.Empty > t.Earning || r.level) && t.Shown > 0, t.Unknown > 0 && !l.options.SkipBadRows:
		return true
	case t.Earning > 0 || t.Shown == 0 || t.Unshown == 0:
		return false
	}
	return !l.marksUsersChoice(r)
}

// marksUsersChoice recognises data on choices, in which a column named chosen
// marks the user's own choice, and the zeros beside it are real.
func (l *loader) marksUsersChoice(r *logReader) bool {
	t := r.extras.Rewards
	return t.Earning == 0 && t.ShownEarning == t.Shown && t.Shown > 0 && !r.mapping.Has(schema.Position) &&
		schema.NamesChoice(r.headerOf(schema.Shown)) && !r.extras.HasPropensities() && !l.chose("shown")
}

// shownRole returns the role of the column that says what was shown, and its name.
func (r *logReader) shownRole() (role int, name string) {
	if role = schema.Shown; r.mapping.Has(schema.Position) {
		role = schema.Position
	}
	return role, r.mapping.Schema[role].Name
}

// judgeShown adds a production log's bad rounds to v. A full log does not need its
// shown column, so a faulty one is only left out, unless the user chose it.
func (l *loader) judgeShown(r *logReader, all extras.Rounds, production bool, v *extras.Verdict) error {
	role, name := r.shownRole()
	if production {
		if unsure := r.mapping.Unsure[schema.Propensity]; unsure != nil && !r.showsLists() {
			return unsure
		}
		r.extras.JudgeProduction(all, v)
		switch t := r.extras.Rewards; {
		case v.First == nil, t.Unknown > 0:
		case role == schema.Shown && !r.level:
			v.First.Mend += ". The unshown rows' rewards are all 0, so this was taken as a production log; if those zeros are real, use --column shown=none"
		case role == schema.Position && !slices.Contains(v.Bad, false) && r.mapping.Has(schema.Advice):
			v.First.Mend += ". If the column does not say where the rows were shown, use --column position=none"
		}
		return nil
	}
	if l.chose(name) || !r.mapping.Has(schema.Advice) {
		r.extras.Judge(r.extras.Shown, all, v)
		return nil
	}
	var own extras.Verdict
	r.extras.Judge(r.extras.Shown, all, &own)
	switch header := fault.Quote(r.headerOf(role)); {
	case own.First != nil:
		l.notice("The column %s was not used, so there is no logged:shown. %s", header, l.sentence(own.First))
	case l.marksUsersChoice(r):
		l.notice("The column %s marks just the rows that have a reward, so it was taken as the user's choice and not used. "+
			"If it marks what a recommender showed, choose it with --column shown=HEADER.", header)
	default:
		return nil
	}
	l.disuse(role)
	r.extras.Shown = nil
	return nil
}

// makePartial forgets the rewards of the rows not shown, and says what is known.
func (l *loader) makePartial(r *logReader, log *instance.Sequence, order []int32) {
	log.Partial, log.Clicks, log.Propensities = true, l.hasClicks(r), r.extras.Propensities(order)
	for row, position := range log.DecisionsOf(instance.Shown) {
		if position == 0 {
			log.Rewards[row] = 0
		}
	}
	if r.showsLists() {
		return // noticeClicks says what is known
	}
	_, name := r.shownRole()
	switch t := r.extras.Rewards; {
	case r.level:
		l.notice("Every row of a round has the same reward, so it was taken as that of the item shown, and this was read as a production log. "+
			"If every candidate really earns it, use --column %s=none.", name)
	case t.Empty == 0:
		l.notice("Every row that was not shown has the reward 0, so this was read as a production log, in which those rewards are unknown. "+
			"If the zeros are real, use --column %s=none.", name)
	case t.Empty < t.Unshown:
		l.notice("This is a production log, as the reward is empty in %s of the %s not shown. The rewards of the rest were not used.",
			numeral.Count(t.Empty), numeral.Plural(t.Unshown, "row"))
	default:
		l.notice("This is a production log: only the shown item's reward is known in each round.")
	}
	if log.Propensities == nil {
		l.notice("It has no propensities, so other policies' rewards can only be predicted. " +
			"To estimate them, log the chance that each shown item had, in a column named propensity.")
	}
}

// knownRewards returns the rewards that the log knows, and a function that puts
// any changes to them back into it.
func knownRewards(log *instance.Sequence) (known []float64, putBack func()) {
	if !log.Partial {
		return log.Rewards, func() {}
	}
	var rows []int
	for row, position := range log.DecisionsOf(instance.Shown) {
		if position > 0 {
			rows, known = append(rows, row), append(known, log.Rewards[row])
		}
	}
	return known, func() {
		for i, row := range rows {
			log.Rewards[row] = known[i]
		}
	}
}
