package read

import (
	"slices"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// admitLacking lets logs do without advice or without rewards, if no table can be read
// as it is. Coming last, such a log never takes the place of other data.
func (l *loader) admitLacking(all []*candidate) {
	want := l.options.Kind
	if want == Ratings || slices.ContainsFunc(all, func(c *candidate) bool { return c.usable() && (want == "" || c.kind == want) }) {
		return
	}
	for _, c := range all {
		if c.err != nil || c.usable() {
			continue
		}
		asLog := *c
		if c.kind != Slates {
			asLog.kind, asLog.mapping = Slates, schema.MapLog(c.table, l.options.Columns)
		}
		m := asLog.mapping
		if !m.Has(schema.Round) {
			continue
		}
		if l.settlePositions(&asLog, surveyOpening(&asLog)); !m.Has(schema.Position) && (!m.Has(schema.Advice) || c.kind != Slates && asLog.predictions()) {
			continue
		}
		if m.Waive(c.table, schema.Advice); l.chose("reward") || !m.Has(schema.Reward) && likeRewards(&asLog) == nil {
			m.Waive(c.table, schema.Reward)
		}
		if asLog.usable() || m.Has(schema.Position) {
			*c = asLog
		}
	}
}

// likeRewards returns the headers of the spare columns that may hold a log's rewards.
// Any numbers may, unless they are named as something else.
func likeRewards(c *candidate) (headers []string) {
	for _, column := range c.spare(c.holdsNumbers) {
		header, fromFolder := c.table.Header[column], column >= len(c.own)
		if !fromFolder && !schema.NamesPlace(header) && !schema.NamesBookkeeping(header) {
			headers = append(headers, header)
		}
	}
	return headers
}

// offerRewards ends the remedy for a log that was refused only because one of its spare
// columns may hold the rewards.
func offerRewards(c *candidate) string {
	return "If one of the unused columns (" + fault.List(likeRewards(c)) + ") holds the reward, choose that column. " +
		"If there is no reward, choose reward=none, and only the exposure will be exact"
}

// noticeNoReward says what can be known of a log that has no reward.
func (l *loader) noticeNoReward(r *logReader) {
	how := "add a column named reward, or choose one with --column reward=HEADER"
	if r.byUser {
		how = "give the test set together with this file, with test in its name; or " + how
	}
	l.notice("There is no reward column. Each policy's exposure is exact, but its reward can only be predicted from the advice. To measure it, %s.", how)
}
