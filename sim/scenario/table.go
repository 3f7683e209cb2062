package scenario

import "github.com/slatewise/slatewise/sim/internal/registry"

// parameters is the table, in the order of a link's keys. The source comes
// first, so that a link cut short still says that it needs the user's data,
// and the view last, where it marks the end of a whole link.
var parameters = []Parameter{
	{
		Key: "example", Label: "Counterexample", Role: Data, Kind: Choice, optional: true,
		Help: "Run on one of the built-in slate logs that break a printed bound.",
		Options: []Option{
			{"corollary4", "Corollary 4"}, {"theorem5-spread", "Theorem 5, spread"}, {"theorem5-gap", "Theorem 5, gap"},
			{"triangle", "Limited stock"},
		},
		field: func(s *Scenario) any { return &s.Example },
	},
	{
		Key: "ratings", Label: "Your ratings", Role: Data, Kind: Text, optional: true, spelling: "a file's name",
		Help:  "The name of the ratings that the link was made on.",
		field: func(s *Scenario) any { return &s.Ratings },
	},
	{
		Key: "slates", Label: "Your slate log", Role: Data, Kind: Text, optional: true, spelling: "a file's name",
		Help:  "The name of the slate log that the link was made on.",
		field: func(s *Scenario) any { return &s.Slates },
	},
	{
		Key: "fingerprint", Label: "Fingerprint", Role: Data, Kind: Text, optional: true, spelling: "16 hexadecimal digits",
		Help:  "A checksum of that data, to recognise it elsewhere.",
		field: func(s *Scenario) any { return &s.Fingerprint }, check: checkFingerprint,
	},
	{
		Key: "extras", Label: "Second fingerprint", Role: Data, Kind: Text, optional: true, spelling: "16 hexadecimal digits",
		Help:  "A checksum of a log's own decisions and stock.",
		field: func(s *Scenario) any { return &s.Extras }, check: checkFingerprint,
	},
	{
		Key: "regime", Label: "What goes wrong", Role: Setting, Kind: Choice,
		Help:    "Benign adds noise to the advice. Adversarial also tilts it toward one group. Shift adds noise and brings users with unusual tastes.",
		Options: []Option{{Benign, "Benign"}, {Adversarial, "Adversarial"}, {Shift, "Shift"}},
		field:   func(s *Scenario) any { return &s.Regime },
	},
	{
		Key: "alpha", Label: "Caution", Symbol: "α", Role: Setting, Kind: Number, Max: 1, Step: 0.01,
		Help:  "How much weight moves from the advice to the safe fallback.",
		field: func(s *Scenario) any { return &s.Alpha },
	},
	{
		Key: "lambda", Label: "Fairness pressure", Symbol: "λ", Role: Setting, Kind: Number, Max: 10, Slider: [2]float64{1e-5, 1},
		Help:  "The penalty for each pick that a group is ahead of its share.",
		field: func(s *Scenario) any { return &s.Lambda },
	},
	{
		Key: "sigma", Label: "Noise", Symbol: "σ", Role: Setting, Kind: Number, Max: 1, Step: 0.01,
		Help:  "The standard deviation of the noise added to the advice.",
		field: func(s *Scenario) any { return &s.Sigma },
	},
	{
		Key: "bias", Label: "Bias", Role: Setting, Kind: Number, Max: 1, Step: 0.01, Regime: Adversarial,
		Help:  "Added to the favoured group's advice and taken from the others', in the adversarial regime.",
		field: func(s *Scenario) any { return &s.Bias },
	},
	{
		Key: "favoured", Label: "Favoured group", Role: Setting, Kind: Text, optional: true, spelling: "a group's name",
		Help:  "The group that biased or inflated advice favours. By default the largest, the catch-all Other aside.",
		field: func(s *Scenario) any { return &s.Favoured },
	},
	{
		Key: "shift", Label: "New audience", Role: Setting, Kind: Number, Max: 1, Step: 0.01, Regime: Shift, RatingsOnly: true,
		Help:  "The share of arrivals from the quarter of users who agree least with the crowd, in the shift regime.",
		field: func(s *Scenario) any { return &s.Shift },
	},
	{
		Key: "onset", Label: "Trouble starts at", Role: Setting, Kind: Number, Max: 1, Step: 0.01,
		Help:  "The share of the rounds that pass before noise, bias and shift begin.",
		field: func(s *Scenario) any { return &s.Onset },
	},
	{
		Key: "horizon", Label: "Rounds", Symbol: "T", Role: Setting, Kind: Integer, Min: 1, Max: 1e6, Slider: [2]float64{1, 1e6},
		Help:  "Requests in each sequence. A slate log runs whole (all) unless this is set.",
		field: func(s *Scenario) any { return &s.Horizon },
	},
	{
		Key: "slate", Label: "Slate size", Role: Setting, Kind: Integer, Min: 2, Max: 50, Step: 1, RatingsOnly: true,
		Help:  "Candidates in each round: half of them promising, the rest decoys.",
		field: func(s *Scenario) any { return &s.Slate },
	},
	{
		Key: "seeds", Label: "Sequences", Role: Setting, Kind: Integer, Min: 1, Max: 200, Step: 1,
		Help:  "How many independent sequences are averaged.",
		field: func(s *Scenario) any { return &s.Seeds },
	},
	{
		Key: "seed", Label: "First seed", Role: Setting, Kind: Integer, Max: 1e9,
		Help:  "The seed of the first sequence; the others count on from it.",
		field: func(s *Scenario) any { return &s.Seed },
	},
	{
		Key: "split", Label: "Training split", Role: Setting, Kind: Integer, Max: 1000, RatingsOnly: true,
		Help:  "Which random 30% of the ratings is held out of training. Any but 0 trains the model again.",
		field: func(s *Scenario) any { return &s.Split },
	},
	{
		Key: "shuffle", Label: "Shuffle each slate", Role: Setting, Kind: Flag, LogOnly: true,
		Help:  "Puts each slate of a log in random order, whatever order the file had, so that ties do not go to its first row.",
		field: func(s *Scenario) any { return &s.Shuffle },
	},
	{
		Key: "groups", Label: "Group items by", Role: Setting, Kind: Choice, RatingsOnly: true,
		Help:    "The first listed genre, the year of release, or the number of ratings.",
		Options: []Option{{"genre", "Genre"}, {"era", "Era"}, {"popularity", "Popularity"}},
		field:   func(s *Scenario) any { return &s.Groups },
	},
	{
		Key: "group-count", Label: "Groups", Symbol: "G", Role: Setting, Kind: Integer, Min: 2, Max: 12, Step: 1, RatingsOnly: true,
		Help:  "How many groups the items fall into.",
		field: func(s *Scenario) any { return &s.GroupCount },
	},
	{
		Key: "target", Label: "Exposure owed", Symbol: "ρ", Role: Setting, Kind: Text,
		spelling: "pool, uniform, or shares that sum to 1, such as Action=0.5,Drama=0.5",
		Help:     "pool: each group's share of the candidates. uniform: equal shares. Or shares by name: Action=0.5,Drama=0.5.",
		field:    func(s *Scenario) any { return &s.Target }, check: checkTarget,
	},
	{
		Key: "at-least", Label: "At least", Role: Setting, Kind: Text, optional: true,
		spelling: "a factor from 0 to 1, or shares by name, such as Action=0.3,Drama=0.1",
		Help:     "A floor under each group's share: a factor of its target, such as 0.8, or shares by name. With a floor or a cap, any share in between is fair.",
		field:    func(s *Scenario) any { return &s.AtLeast }, check: checkAtLeast,
	},
	{
		Key: "at-most", Label: "At most", Role: Setting, Kind: Text, optional: true,
		spelling: "a factor of at least 1, or shares by name, such as Action=0.2",
		Help:     "A cap on each group's share: a factor of its target, such as 1.5, or shares by name.",
		field:    func(s *Scenario) any { return &s.AtMost }, check: checkAtMost,
	},
	{
		Key: "tolerance", Label: "Tolerance", Role: Setting, Kind: Number, Max: 1, Step: 0.005,
		Help:  "How far a group's share may drift past what it is owed before its queue counts. A floor gives way by at most half.",
		field: func(s *Scenario) any { return &s.Tolerance },
	},
	{
		Key: "advice", Label: "Advice", Role: Setting, Kind: Choice,
		Help:    "The model's prediction, or the true reward. Noise and bias are added to either.",
		Options: []Option{{"model", "Model"}, {"perfect", "Perfect"}},
		field:   func(s *Scenario) any { return &s.Advice },
	},
	{
		Key: "fallback", Label: "Fallback", Role: Setting, Kind: Choice, RatingsOnly: true,
		Help:    "The safe score: popularity on the reward scale, or the item's mean rating.",
		Options: []Option{{"popularity", "Popularity"}, {"mean", "Mean rating"}},
		field:   func(s *Scenario) any { return &s.Fallback },
	},
	{
		Key: "cover", Label: "Every group in every slate", Role: Setting, Kind: Flag, RatingsOnly: true,
		Help:  "Draws each slate so that it holds every group, as the paper's exposure guarantee needs (Assumption 3).",
		field: func(s *Scenario) any { return &s.Cover },
	},
	{
		Key: "max-gap", Label: "Largest gap allowed", Role: Setting, Kind: Number, Max: 1, Slider: [2]float64{1e-4, 1},
		Help:  "The exposure limit for HINDSIGHT, PLANNER and the tuner.",
		field: func(s *Scenario) any { return &s.MaxGap },
	},
	{
		Key: "step", Label: "Dual descent's step", Symbol: "c", Role: Setting, Kind: Number, Max: 10, Slider: [2]float64{1e-5, 1},
		Help:  "DUAL-DESCENT moves its prices by c/√T, scaled by 1/ρ².",
		field: func(s *Scenario) any { return &s.Step },
	},
	{
		Key: "rule", Label: "Your rule", Role: Setting, Kind: Text, optional: true, spelling: "a formula",
		Help:  "A formula for a candidate's score, such as advice - lambda*queue. The policy custom picks the highest.",
		field: func(s *Scenario) any { return &s.Rule }, check: checkRule,
	},
	{
		Key: "positions", Label: "Length of the list", Symbol: "k", Role: Setting, Kind: Integer, Min: 1, Max: 50, Step: 1, zero: "1",
		Help:  "How many of a round's candidates are shown, as a ranked list. At most the slate size.",
		field: func(s *Scenario) any { return &s.Positions },
	},
	{
		Key: "attention", Label: "Attention by position", Role: Setting, Kind: Choice, zero: "log",
		Help:    "The weight of position j in a list, for reward and exposure alike: 1/log2(1+j), 1/j, 0.85^(j−1), equal, or your own. A list's weights are scaled to sum to 1.",
		Options: []Option{{"log", "Logarithmic"}, {"inverse", "Inverse"}, {"geometric", "Geometric"}, {"flat", "Flat"}},
		field:   func(s *Scenario) any { return &s.Attention }, check: checkAttention, spelling: "a weight for each position, such as 1,0.6,0.45",
	},
	{
		Key: "stock", Label: "Stock of each item", Role: Setting, Kind: Text, zero: Unlimited,
		spelling: "unlimited, column, or a whole number from 1 to 1000000",
		Help:     "How often each item may be picked: unlimited, a whole number, or column for a log's own stock column.",
		field:    func(s *Scenario) any { return &s.Stock }, check: checkStock,
	},
	{
		Key: "explore", Label: "Log it, exploring", Role: Setting, Kind: Number, Max: 1, Step: 0.01,
		Help:  "Above 0, the first sequence becomes a production log. Its logging policy follows the advice but shows a random candidate in this share of the rounds, and only the shown reward is kept. With lists and a fitted baseline, it logs clicks on whole lists.",
		field: func(s *Scenario) any { return &s.Explore },
	},
	{
		Key: "baseline", Label: "Guess at unknown rewards", Role: Setting, Kind: Choice, zero: "advice",
		Help:    "What a production log's estimates start from: the advice as it stands, or a curve fitted from the advice to the rewards that were seen. A raw score needs the fit.",
		Options: []Option{{"advice", "Advice"}, {Fitted, "Fitted"}},
		field:   func(s *Scenario) any { return &s.Baseline },
	},
	{
		Key: "policies", Label: "Compare with", Role: Display, Kind: List, optional: true,
		Help:    "Policies shown beside the paper's five.",
		Options: extraPolicies(),
		field:   func(s *Scenario) any { return &s.Policies },
	},
	{
		Key: "fairness", Label: "Measure fairness by", Role: Display, Kind: Choice, zero: "gap",
		Help:    "What the frontier draws against reward, and what “as fair as” means in the verdict on a rule.",
		Options: []Option{{"gap", "Gap"}, {"gini", "Group Gini"}, {"least-served", "Least served"}},
		field:   func(s *Scenario) any { return &s.Fairness },
	},
	{
		Key: "more", Label: "More measures", Role: Display, Kind: Flag,
		Help:  "Shows the other metrics under the page's table of results. The command line always gives them.",
		field: func(s *Scenario) any { return &s.More },
	},
	{
		Key: "subject", Label: "Speak of", Role: Display, Kind: Choice, zero: "auto",
		Help:    "The policy that the page's headline sets beside FAIR-LA, if it is among those shown. Otherwise that is your rule, your log's recommender, or ADVICE.",
		Options: subjects(),
		field:   func(s *Scenario) any { return &s.Subject },
	},
	{
		Key: "play", Label: "Play the picks", Role: Display, Kind: Flag,
		Help:  "Plays the first sequence in the page's figure of who got the picks.",
		field: func(s *Scenario) any { return &s.Play },
	},
	{
		Key: "reveal", Label: "Show the true rewards", Role: Display, Kind: Flag,
		Help:  "Shows in Replay what each candidate was really worth, beside its advice.",
		field: func(s *Scenario) any { return &s.Reveal },
	},
	{
		Key: "sweep", Label: "Vary", Role: Display, Kind: Choice,
		Help: "The parameter that a sweep varies.",
		Options: []Option{
			{"sigma", "Noise σ"}, {"alpha", "Caution α"}, {"lambda", "Fairness pressure λ"}, {"bias", "Bias"},
			{"shift", "New audience"}, {"onset", "Trouble starts at"}, {"horizon", "Rounds T"}, {"slate", "Slate size"},
			{"group-count", "Groups G"}, {"max-gap", "Largest gap allowed"}, {"step", "Dual descent's step c"},
			{"seeds", "Sequences"}, {"seed", "First seed"}, {"split", "Training split"},
			{"positions", "Length of the list k"}, {"stock", "Stock of each item"}, {"explore", "Share explored"}, {"tolerance", "Tolerance"},
		},
		field: func(s *Scenario) any { return &s.Sweep },
	},
	{
		Key: "round", Label: "Round", Role: Display, Kind: Integer, Min: 1, Max: 12e6,
		Help:  "The round that Replay shows.",
		field: func(s *Scenario) any { return &s.Round },
	},
	{
		Key: "cost", Label: "Cost of cheating", Role: Display, Kind: Number, Max: 1, Step: 0.01,
		Help:  "What inflating its advice costs a group, in the Incentives view.",
		field: func(s *Scenario) any { return &s.Cost },
	},
	{
		Key: "race-cost", Label: "Cost of inflating", Role: Display, Kind: Number, Max: 1, Step: 0.01,
		Help:  "In the arms race, the exposure that a group gives up for each unit that it adds to its advice.",
		field: func(s *Scenario) any { return &s.RaceCost },
	},
	{
		Key: "scope", Label: "Tune for", Role: Display, Kind: Choice,
		Help:    "The scenario's own regime, or the worst of the three.",
		Options: []Option{{"regime", "This regime"}, {"worst", "Worst regime"}},
		field:   func(s *Scenario) any { return &s.Scope },
	},
	{
		Key: "splits", Label: "Splits to check", Role: Display, Kind: Integer, Max: 100, RatingsOnly: true,
		Help:  "On how many splits, from split on, the paper's claims are judged, to see how often each verdict holds. 0 checks no others, but shows what is on record for the defaults.",
		field: func(s *Scenario) any { return &s.Splits },
	},
	{
		Key: "view", Label: "View", Role: Display, Kind: Choice,
		Help: "The page's open view.",
		Options: []Option{
			{"frontier", "Frontier"}, {"noise", "Noise"}, {"replay", "Replay"}, {"guarantees", "Guarantees"},
			{"incentives", "Incentives"}, {"paper", "Paper"}, {"tune", "Tune"}, {"data", "Data"},
		},
		field: func(s *Scenario) any { return &s.View },
	},
}

// subjects are the policies that a headline can set beside FAIR-LA. A ceiling is no rival.
func subjects() []Option {
	options := []Option{{"auto", "Your own, or ADVICE"}}
	for _, p := range registry.BuiltIn() {
		if p.ID != registry.FairLA && p.Maximises == nil {
			options = append(options, Option{p.ID, p.Label})
		}
	}
	return options
}

// extraPolicies lists the built-in policies that are shown only on request.
func extraPolicies() (options []Option) {
	for _, p := range registry.BuiltIn() {
		if !p.InPaper {
			options = append(options, Option{p.ID, p.Label})
		}
	}
	return options
}
