package read

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read/internal/extras"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/survey"
)

// A column that numbers each round's rows may hold the places at which they were
// shown, or only some model's ranking of them. To mistake the first counts position
// bias as worth, and to mistake the second discounts rewards that no position changed.

// settlePositions gives the position role to the column that the survey points to,
// and works out how it is written. It reports whether that changed anything.
func (l *loader) settlePositions(c *candidate, s *survey.Survey) bool {
	m, placing := c.mapping, c.placing
	column := m.Columns[schema.Position]
	if !l.chose("position") {
		m.Columns[schema.Position] = -1
		if found := l.likePositions(c, s); len(found) == 1 {
			m.Columns[schema.Position] = found[0]
		} else if !m.Has(schema.Advice) {
			m.Columns[schema.Position] = column // the log was taken on the strength of it
		}
	}
	if c.placing = (extras.Placing{}); m.Has(schema.Position) {
		c.placing.FromZero = l.startsAtZero(s, m.Columns[schema.Position])
		c.placing.Marked = m.Has(schema.Shown) && s.MarksSeveral(m.Columns[schema.Shown])
	}
	return column != m.Columns[schema.Position] || placing != c.placing
}

func (l *loader) startsAtZero(s *survey.Survey, column int) bool {
	if first := l.options.FirstPosition; first != "" {
		return first == "0"
	}
	return s.StartsAtZero(column)
}

// likePositions returns the spare columns that seem to hold the places at which the
// rows were shown. Of several, it keeps those with the likeliest names.
func (l *loader) likePositions(c *candidate, s *survey.Survey) []int {
	m, header := c.mapping, c.table.Header
	switch {
	case c.test != nil, c.hasPolicy(instance.Shown):
		return nil
	case m.Has(schema.Shown) && m.Has(schema.Advice) && !s.MarksSeveral(m.Columns[schema.Shown]):
		return nil // the log says that it showed one row of each round
	}
	found := c.spare(func(column int) bool { return l.seemsShown(c, s, column) })
	for _, names := range []func(string) bool{schema.NamesPositionRole, schema.NamesPosition, schema.NamesPlace} {
		if named := slices.DeleteFunc(slices.Clone(found), func(column int) bool { return !names(header[column]) }); len(named) > 0 {
			return named
		}
	}
	return found
}

func (l *loader) seemsShown(c *candidate, s *survey.Survey, column int) bool {
	m, header := c.mapping, c.table.Header[column]
	if isExport(c.table.Header) && c.headerOf(schema.Reward) != "reward" {
		return header == "position"
	}
	position, place, lists := schema.NamesPosition(header), schema.NamesPlace(header), s.Lists(column)
	if !lists && (!place || !s.Varies(column)) {
		return false
	}
	reward, tally := c.headerOf(schema.Reward), l.tallySurvey(s, column)
	clicks, _ := l.areClicks(reward, tally)
	switch {
	case l.options.Rewards != "":
		return true
	case c.predictions(): // a model's lists have ranks, and nobody saw them
		return position && schema.NamesClicks(reward)
	case !m.Has(schema.Advice): // a count of the rows must not stand in for a misnamed score
		return place || !s.FollowsRows(column) || len(c.spare(c.holdsNumbers)) == 1
	case tally.Empty > 0 && tally.Empty == tally.Unknown, m.Has(schema.Shown) && tally.Unknown > 0:
		return true // nothing else explains the missing rewards
	case !clicks:
		// Every reward is known, so the column can only add logged:shown. Beside other
		// decisions or stock, that would change the fingerprint which links hold of them.
		return position && lists && !s.FollowsAdvice(column) && !c.hasExtras()
	case schema.NamesPositionRole(header):
		return true
	}
	return lists && (position || m.Has(schema.Shown) || !s.FollowsAdvice(column) && (place || !s.FollowsRows(column)))
}

// tallySurvey counts the rewards as they would be if a column held the positions.
func (l *loader) tallySurvey(s *survey.Survey, column int) (t extras.Tally) {
	first := 1
	if l.startsAtZero(s, column) {
		first = 0
	}
	for _, round := range s.Rounds {
		for _, row := range round {
			if t.Count(row.Place(column) >= first, row.Reward); math.IsNaN(row.Reward) {
				t.Unknown++
			}
		}
	}
	return t
}

// questionPositions names the spare columns that number the rows, yet were not taken
// as their positions.
func (l *loader) questionPositions(r *logReader, log *instance.Sequence) {
	c, s := r.main, &r.survey
	if r.mapping.Has(schema.Position) || l.chose("position") {
		return
	}
	rivals := l.likePositions(c, s)
	for _, column := range c.spare(s.Lists) {
		header, flag := fault.Quote(c.table.Header[column]), c.flagName(column)
		switch {
		case slices.Contains(rivals, column):
			l.warn("The unused column %s is one of several that number each round's rows. If the items were shown in that order, their rewards depend on it: "+
				"give --column position=%s. If none of them says what was shown, give --column position=none.", header, flag)
		case !s.FollowsRows(column) && !s.FollowsAdvice(column):
			l.notice("The unused column %s numbers each round's rows in an order of its own. If the items were shown in that order, give --column position=%s. "+
				"To run it as a policy, give --column policy:NAME=%[2]s.", header, flag)
		case schema.NamesPlace(c.table.Header[column]) && !log.Partial && !r.byUser:
			l.notice("The column %s was not used: it was taken as a ranking that changed no reward. "+
				"If the items were shown in that order and the rewards are clicks, give --column position=%s.", header, flag)
		}
	}
}
