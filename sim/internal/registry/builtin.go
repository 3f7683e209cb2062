package registry

import (
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/stream"
	"github.com/slatewise/slatewise/sim/policy"
)

// The ids that other code refers to. A row needs no constant of its own.
const (
	Random     = "random"
	Popularity = "popularity"
	Advice     = "advice"
	RobustLA   = "robust-la"
	FairLA     = "fair-la"
	Custom     = "custom" // its row is made for each scenario
)

// BuiltIn returns the built-in policies. Callers must not change the rows.
func BuiltIn() Registry { return slices.Clip(builtIn) }

// builtIn is in the order of tables, legends and links.
var builtIn = Registry{
	{
		ID: Random, Label: "RANDOM", Help: "Picks any candidate.",
		Look: Look{cross, "#6b7280", "#9aa3af"}, InPaper: true,
		New: func(s Settings) (alloc.Policy, error) {
			return policy.NewRandom(stream.New(stream.Random, s.Seed)), nil
		},
	},
	{
		ID: Popularity, Label: "POPULARITY", Help: "Picks the most popular candidate.",
		Look: Look{wedge, "#ad4a87", "#e394c3"}, InPaper: true,
		New: func(Settings) (alloc.Policy, error) { return policy.Popularity{}, nil },
	},
	{
		ID: Advice, Label: "ADVICE", Help: "Follows the prediction.",
		Look: Look{triangle, "#c4480a", "#ff9055"}, InPaper: true, Reads: Advised,
		Rule: func(Settings) (alpha, lambda float64) { return 0, 0 },
	},
	{
		ID: RobustLA, Label: "ROBUST-LA", Help: "Mixes the prediction with a safe fallback.",
		Look: Look{square, "#0a6cb5", "#62b4f2"}, InPaper: true, Reads: Advised | Cautious,
		Rule: func(s Settings) (alpha, lambda float64) { return s.Alpha, 0 },
	},
	{
		ID: FairLA, Label: "FAIR-LA", Help: "Mixes them too, and penalises groups that are ahead of their share.",
		Look: Look{circle, "#00765a", "#4fcca4"}, InPaper: true, Reads: Advised | Cautious, Knob: Lambda,
		Rule: func(s Settings) (alpha, lambda float64) { return s.Alpha, s.Lambda },
	},
	{
		ID: "adaptive-la", Label: "ADAPTIVE-LA", Help: "FAIR-LA that learns α from the rewards of its own picks.",
		Look: Look{diamond, "#5a3bb8", "#b6a2ff"}, Reads: Advised | Cautious, Knob: Lambda,
		New:   func(s Settings) (alloc.Policy, error) { return policy.NewAdaptive(s.Config()) },
		Unfit: needsRewards("ADAPTIVE-LA learns from the rewards of its own picks, and a production log knows only those of the candidates shown."),
	},
	{
		ID: "fairco", Label: "FAIRCO", Help: "Boosts a group by how far it trails the best-served one.",
		Look: Look{plus, "#946a00", "#e8c23d"}, Reads: Advised | Cautious, Knob: Lambda,
		New: func(s Settings) (alloc.Policy, error) { return policy.NewFairCo(s.Config()) },
	},
	{
		ID: "dual-descent", Label: "DUAL-DESCENT", Help: "Charges each group a price that moves toward its target.",
		Look: Look{arrow, "#127c95", "#7fdcec"}, Reads: Advised | Cautious, Knob: Step,
		New: func(s Settings) (alloc.Policy, error) {
			return policy.NewDualDescentWithin(s.Config(), s.Step, s.Rounds)
		},
	},
	{
		ID: "quota", Label: "QUOTA", Help: "Serves a group as soon as it falls below its quota.",
		Look: Look{glass, "#6d4524", "#cfa57f"}, Reads: Advised | Cautious,
		New: func(s Settings) (alloc.Policy, error) { return policy.NewQuotaWithin(s.Config()) },
	},
	balance, pricedLA,
	{
		ID: "per-list", Label: "PER-LIST", Help: "Meets the quotas within each list, and forgets them after it.",
		Look: Look{bars, "#7d2a9e", "#d99bf0"}, Reads: Advised | Cautious, Beyond: true,
		New: func(s Settings) (alloc.Policy, error) { return policy.NewPerListWithin(s.Config()) },
		Unfit: func(c Conditions) string {
			if c.Positions > 1 {
				return ""
			}
			return "PER-LIST shares out the positions of each list, and one position cannot be shared: set positions above 1."
		},
	},
	{
		ID: "planner", Label: "PLANNER", Help: "Knows every slate in advance, but no reward.",
		Look: Look{house, "#44546a", "#b4c2d6"}, Reads: Advised | Cautious, Knob: MaxGap,
		Maximises: robustScores,
	},
	{
		ID: "hindsight", Label: "HINDSIGHT", Help: "Knows every reward: the ceiling for any policy.",
		Look: Look{star, "#1d2126", "#e8e6e1"}, Knob: MaxGap,
		Maximises: func(sequence *instance.Sequence, _ Settings) []float64 { return sequence.Rewards },
		Unfit:     needsRewards("HINDSIGHT needs every candidate's reward, and a production log knows only those of the candidates shown."),
	},
}

// needsRewards is the Unfit of a policy that has no meaning on a production log.
func needsRewards(why string) func(Conditions) string {
	return func(c Conditions) string {
		if !c.KnowsRewards {
			return why
		}
		return ""
	}
}

func robustScores(sequence *instance.Sequence, s Settings) []float64 {
	scores := make([]float64, len(sequence.Candidates))
	for i := range scores {
		scores[i] = sequence.Candidates[i].Robust(s.Alpha)
	}
	return scores
}
