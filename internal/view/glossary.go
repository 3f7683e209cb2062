package view

// A Term is a word that the page explains wherever it stands. Policies' names are
// explained too, from the registry.
type Term struct {
	Words   []string `json:"words"` // its spellings; one with no capital is also found with a first capital
	Meaning string   `json:"meaning"`
}

// Glossary returns the terms.
func Glossary() []Term {
	term := func(meaning string, words ...string) Term { return Term{words, meaning} }
	return []Term{
		term("A model's guess at how much this user will like an item. The paper calls it advice.", "prediction", "advice"),
		term("A safe score that ignores the user, such as an item's popularity.", "fallback"),
		term("How much the user really likes what was picked, from 0 to 1. On the films it is their rating.", "reward"),
		term("The competitive ratio: the reward earned, as a share of the best possible.", "competitive ratio", "CR"),
		term("The most that could be earned with every reward known in advance, and no care for fairness.", "best possible", "OPT"),
		term("How far the worst-served or best-served group is from its share, or outside its band. At 0, every group gets what it is owed.", "exposure gap", "gap"),
		term("A group's share of the picks or, in lists, of the attention.", "exposure"),
		term("Each group has a target share of the picks: by default, its share of the candidates.", "owed"),
		term("The least share of the exposure that a group may have.", "floor", "floors"),
		term("The shares that are fair for a group: from its floor to its cap, widened by any tolerance.", "its band"),
		term("How far a group's share may drift past what it is owed before its queue counts.", "tolerance"),
		term("How unevenly something is shared: 0 if all get the same, and near 1 if one gets it all.", "Gini"),
		term("The few candidates on offer for one request.", "slate", "slates"),
		term("How many picks a group is ahead of its share. It is negative if the group is behind, and 0 while it is within a band.", "queue", "queues"),
		term("The weight α that moves from the prediction to the fallback.", "caution", "α"),
		term("The penalty λ for each pick that a group is ahead of its share.", "fairness pressure", "λ"),
		term("The size of the random noise that is added to the prediction.", "σ"),
		term("How wrong the advice is: its largest miss in a slate, averaged over the rounds.", "ε"),
		term("How wrong the fallback is: its largest miss in a slate, averaged over the rounds.", "κ"),
		term("The settings that no other beats on both reward and gap.", "Pareto envelope", "Pareto"),
		term("What goes wrong with the prediction: noise, a tilt toward one group, or a new audience.", "regime", "regimes"),
		term("The number that fixes one random sequence of requests.", "seed", "seeds"),
		term("The share of a user's notice that a position in a list draws. The top draws most.", "attention"),
		term("Each round's reward as a share of the most that it could earn, averaged over the rounds.", "NDCG"),
		term("The chance that the logging policy had of showing what it showed.", "propensity", "propensities"),
		term("The prediction for each pick, corrected in the rounds where the log knows the real reward.", "doubly robust"),
		term("Inverse-propensity scoring: the known rewards alone, each divided by its propensity.", "IPS"),
	}
}
