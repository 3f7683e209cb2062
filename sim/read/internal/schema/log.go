package schema

// The positions of the roles in Log.
const (
	Round = iota
	Candidate
	Group
	Reward
	Advice
	Fallback
	Popularity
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
	}
}
