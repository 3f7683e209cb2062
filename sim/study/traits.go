package study

// Traits are what a scenario's problem can do, and what its reward is called. Ask these,
// and not whether it has lists, stock or a production log.
type Traits struct {
	Positions int    // how many candidates a round shows
	Unit      string // what the groups have shares of: "picks" or "attention"
	Measure   string // as in Shape

	// KnowsRewards means that every candidate's reward is known, and so OPT, CR, ε and κ.
	KnowsRewards bool
	// Weighs means that rewards are estimated with propensities, so results have Trust.
	Weighs bool
	// FromLists means that rewards are estimated from the ranked lists that a log showed, so
	// results have Unshown.
	FromLists bool
	// SellsOut means that a pick uses up stock, and a round may go unserved.
	SellsOut bool
	// HasRoundOptima means that OPT is a sum over the rounds, so there is an NDCG, and a
	// CR part of the way through.
	HasRoundOptima bool
	// CeilingsKeepGap means that PLANNER and HINDSIGHT are held to max-gap.
	CeilingsKeepGap bool
	// CeilingsPick means that they have picks to replay, and are not random mixtures.
	CeilingsPick bool
}
