package schema

import (
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// The positions of the roles in Log.
const (
	Round = iota
	Candidate
	Group
	Reward
	Advice
	Fallback
	Popularity
	Shown
	Propensity
	Stock
	Position
	LogUser
	FirstPolicy // MapLog adds a role for each policy's column, from here on
)

// Log is the schema of a slate log.
func Log() Schema {
	return Schema{
		Round: {"round", true, "roundid request requestid req reqid slate slateid impression impressionid query queryid qid",
			"t step session sessionid arrival"},
		Candidate: {"item", false, items + " candidate candidateid", looseItems + " itemname title"},
		Group:     {"group", true, groups, looseGroups + " segment seller supplier"},
		Reward:    {"reward", true, "truereward relevance label outcome click clicked", "rating utility truth actual y"},
		Advice: {"advice", true, "prediction pred predicted predictedreward predictedscore modelscore advicescore",
			"score estimate pctr yhat"},
		Fallback:   {"fallback", false, "fallbackscore baseline baselinescore", "prior backup conservative"},
		Popularity: {"popularity", false, "pop popularityscore itempopularity", ""},
		Shown:      {"shown", false, "isshown wasshown displayed isdisplayed wasdisplayed chosen ischosen", ""},
		Propensity: {"propensity", false, "pscore propensityscore actionprob actionprobability loggingprob loggingpropensity", ""},
		Stock:      {"stock", false, "itemstock inventory capacity", ""},
		Position:   {"position", false, "", ""},
		LogUser:    {"user", false, "", ""},
	}
}

// MapLog maps a table as a slate log. A role that none of Log's names fits gets
// a second try, by the names in a model's test-set output: there, each user is
// a round. Coming second, those names never compete with Log's.
func MapLog(t *table.Table, chosen map[string]string) *Mapping {
	s, user := append(Log(), policyRoles(t, chosen)...), Ratings()[User]
	first := s.Map(t, chosen, nil)
	for r, names := range map[int][2]string{
		Round:  {user.Name + " " + user.Synonyms, user.Loose},
		Reward: {"rui ytrue truerating actualrating groundtruth", "ratings stars userrating true target relevant"},
		Advice: {"est ypred yscore predictions predictedrating predrating ratingpred predscore", "scores prob proba probability logit"},
	} {
		if !first.Has(r) {
			s[r].Synonyms, s[r].Loose = names[0], names[1]
		}
	}
	if !first.Has(Candidate) && !first.Has(Round) {
		s[Candidate].Loose = Ratings()[Item].Synonyms + " " + Ratings()[Item].Loose
	}
	m := s.Map(t, chosen, nil)
	if m.Has(Position) {
		m.Waive(t, Advice)
	}
	// Groups can be worked out from the items. In any other log a missing group
	// is more likely misnamed, so the user must say that there is none.
	if m.Has(Candidate) && (ByUser(t, m) || strings.EqualFold(chosen["group"], "none")) {
		m.Waive(t, Group)
	}
	return m
}

// ByUser reports whether a log's rounds are its users.
func ByUser(t *table.Table, log *Mapping) bool {
	return log.Has(Round) && log.Finer == nil && Ratings()[User].rank(fold(t.Header[log.Columns[Round]])) > 0
}

// LikeliestUser returns the one of some columns that is best named as the user or else
// as the session, or −1.
func LikeliestUser(header []string, columns []int) int {
	best, bestRank, user := -1, 0, Ratings()[User]
	for _, column := range columns {
		rank := user.rank(fold(header[column]))
		if name := fold(header[column]); name == "session" || name == "sessionid" {
			rank = lastResort
		}
		if rank > bestRank {
			best, bestRank = column, rank
		}
	}
	return best
}

// Ranked reports whether a table has a column for each row's place in a list.
func Ranked(t *table.Table) bool { return slices.ContainsFunc(t.Header, NamesRank) }

// NamesRank reports whether a header names a place in a list of recommendations.
func NamesRank(header string) bool { return fold(header) == "rank" }

// NamesScore reports whether a header is the one that serves both for people's
// ratings and for a model's predictions.
func NamesScore(header string) bool { return fold(header) == "score" }

// NamesChoice reports whether a header may as well mark the user's choice as the
// logging policy's.
func NamesChoice(header string) bool { return strings.HasSuffix(fold(header), "chosen") }

// NamesRatings reports whether a header names people's ratings.
func NamesRatings(header string) bool {
	return strings.Contains(fold(header), "rating") || fold(header) == "stars" || fold(header) == "rui"
}
