package read

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/extras"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// Each policy is a row of every table and a mark in every figure.
const (
	mostPolicies      = 20
	longestPolicyName = 60 // characters
)

// checkPolicies judges the policies' headers, before any row is read.
func checkPolicies(c *candidate) error {
	m, count := c.mapping, 0
	for role := schema.FirstPolicy; role < len(m.Schema); role++ {
		if !m.Has(role) {
			continue
		}
		header := m.Schema[role].Name
		name, cause, mend := header[len(schema.PolicyPrefix):], "", "Rename the column, as in policy:mine"
		switch count++; {
		case count > mostPolicies:
			cause, mend = fmt.Sprintf("is past the limit of %d policies in a log", mostPolicies), "Remove some, or leave one out with --column policy:NAME=none"
		case name == "":
			cause = "gives its policy no name"
		case utf8.RuneCountInString(name) > longestPolicyName:
			cause = fmt.Sprintf("has a name past the limit of %d characters", longestPolicyName)
		case strings.ContainsFunc(name, unicode.IsControl) || !utf8.ValidString(name):
			cause = "has a line break, a tab or another control character in its name"
		case name == instance.Shown && (m.Has(schema.Shown) || m.Has(schema.Position)):
			cause = "has the name that the shown column's policy takes"
		default:
			continue
		}
		return fault.New(c.entry.Name, c.table.Line, "the column "+fault.Quote(header)+" "+cause, mend).With("column")
	}
	return nil
}

// buildLog returns the sequence of the rows read, with its extra columns.
func (l *loader) buildLog(r *logReader) (*instance.Sequence, error) {
	groups := r.groups.Names
	if !r.mapping.Has(schema.Group) {
		groups = []string{""} // until groupItems
	}
	var order []int32
	var err error
	if r.showsLists() || r.extras != nil && !r.mapping.Has(schema.Reward) {
		r.extras.DropPropensities()
	}
	production := l.isProduction(r)
	if r.extras != nil {
		if order, err = l.keepSoundRounds(r, production); err != nil {
			return nil, err
		}
	}
	log := r.builder.Build(groups, r.items.Names)
	if r.extras != nil {
		if shown := r.extras.Shown; shown != nil {
			log.Logged = append(log.Logged, instance.Decisions{Name: instance.Shown, Positions: shown.Positions(order)})
		}
		for _, policy := range r.extras.Policies {
			log.Logged = append(log.Logged, instance.Decisions{Name: policy.Name, Positions: policy.Positions(order)})
		}
	}
	if production && r.showsLists() && !l.hasClicks(r) {
		// The rows that lacked a judgment may all have gone with their bad rounds.
		production = slices.Contains(log.DecisionsOf(instance.Shown), 0)
	}
	if production {
		l.makePartial(r, log, order)
	} else if !r.mapping.Has(schema.Reward) {
		log.Partial = true
		l.noticeNoReward(r)
	}
	l.noticePositions(r, log)
	l.noticeExtras(r, log)
	return log, l.addStock(r, log, order)
}

// keepSoundRounds refuses a round whose decisions are faulty or, if bad rows are to
// be skipped, drops it whole: without one row its slate would be another. It
// returns the order of the rows that are left.
func (l *loader) keepSoundRounds(r *logReader, production bool) ([]int32, error) {
	all := extras.Rounds{Names: r.rounds.Names}
	all.Order, all.Starts = r.builder.Order()
	var v extras.Verdict
	if r.extras.Shown != nil {
		if err := l.judgeShown(r, all, production, &v); err != nil {
			return nil, err
		}
		if v.First != nil && r.mapping.Has(schema.Position) {
			l.offerFinerRound(r.main, v.First)
		}
	}
	for _, policy := range r.extras.Policies {
		l.settleOrigin(r, policy, all)
		r.extras.Judge(policy, all, &v)
	}
	switch {
	case v.First == nil:
		return all.Order, nil
	case v.First.Option != "":
		return nil, v.First
	case !slices.Contains(v.Bad, false):
		return nil, v.First.With("column")
	case !l.options.SkipBadRows:
		v.First.Mend += ". To load the other rounds, skip the bad rows"
		return nil, v.First.With(skipOption)
	}
	dropped := 0
	for t, bad := range v.Bad {
		if bad {
			r.builder.Drop(t)
			dropped++
		}
	}
	order, _ := r.builder.Order()
	l.summary.Skipped += len(all.Order) - len(order)
	l.warn("Skipped %s of %s, starting at %s%s. The results describe only the other rounds; correct the file to count them all.",
		numeral.Plural(dropped, "bad round"), numeral.Count(len(v.Bad)), l.place(r.file, v.First.Line), v.First.Cause)
	return order, nil
}

func (l *loader) noticeExtras(r *logReader, log *instance.Sequence) {
	if unsure := r.mapping.Unsure[schema.Shown]; unsure != nil && !r.mapping.Has(schema.Position) {
		l.notice("There is no logged:shown. %s", l.sentence(unsure))
	}
	if r.mapping.Has(schema.Propensity) && log.Propensities == nil {
		why := "no column in use marks the item shown"
		switch {
		case !r.mapping.Has(schema.Reward):
			why = "there is no reward"
		case log.Partial && r.showsLists():
			why = "propensities apply only where each round shows one item"
		case log.Partial:
			why = "it is empty"
		case log.DecisionsOf(instance.Shown) != nil:
			why = "every reward is known"
		}
		l.notice("The column %s was not used: %s.", fault.Quote(r.headerOf(schema.Propensity)), why)
		l.disuse(schema.Propensity)
	}
	var ids []string
	for _, decisions := range log.Logged {
		ids = append(ids, "logged:"+decisions.Name)
	}
	if r.extras != nil && r.extras.Policies != nil {
		l.notice("The log's own decisions run as %s. Slatewise cannot check that they were made without seeing the rewards or later rounds.", fault.List(ids))
	} else if ids != nil {
		l.notice("What was shown runs as %s.", ids[0])
	}
}

// addStock refuses a faulty stock column only if the user chose it. Otherwise the
// log keeps the reason, for a scenario that asks for its stock.
func (l *loader) addStock(r *logReader, log *instance.Sequence, order []int32) error {
	err := r.mapping.Unsure[schema.Stock]
	switch {
	case !r.mapping.Has(schema.Stock):
	case !r.mapping.Has(schema.Candidate):
		err = fault.New(r.file, 0, "stock is counted by item, and there is no item column", "Add one, or choose it").With("column")
	default:
		if log.Stock, err = r.extras.Stock(log, order); err == nil && log.Partial {
			l.notice("The items' stock cannot be used: its best matching needs every reward.")
		} else if err == nil {
			l.noticeStock(r.headerOf(schema.Stock))
		}
	}
	switch {
	case err == nil:
		return nil
	case l.chose("stock"):
		return err
	}
	log.StockFault = l.sentence(err)
	l.notice("The stock was not read, so stock=column will not run. %s", log.StockFault)
	l.disuse(schema.Stock)
	return nil
}

// sentence words a fault as Load would if it refused the file for it.
func (l *loader) sentence(f *fault.Error) string { return l.publish(f).Error() }
