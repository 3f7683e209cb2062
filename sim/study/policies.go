package study

import (
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/logged"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/scenario"
)

// The ids of the built-in policies. Planner and Hindsight see every slate in
// advance, and Hindsight every reward: they are ceilings, not rivals.
const (
	Random      = registry.Random
	Popularity  = registry.Popularity
	Advice      = registry.Advice
	RobustLA    = registry.RobustLA
	FairLA      = registry.FairLA
	AdaptiveLA  = "adaptive-la"
	FairCo      = "fairco"
	DualDescent = "dual-descent"
	Quota       = "quota"
	Balance     = "balance"
	PricedLA    = "priced-la"
	Planner     = "planner"
	Hindsight   = "hindsight"
)

// Custom is the id of the policy that a scenario's Rule gives.
const Custom = registry.Custom

// Logger is the id of a log's own logging policy. A log's column policy:NAME has
// the id logged:NAME.
const Logger = logged.Shown

// BuiltInPolicies returns the ids of the built-in policies of the paper's problem:
// one pick a round, and no limit on stock.
func BuiltInPolicies() []string { return withinPaper(registry.BuiltIn()).IDs() }

func withinPaper(policies registry.Registry) registry.Registry {
	return slices.DeleteFunc(slices.Clone(policies), func(p registry.Policy) bool { return p.Beyond })
}

// PaperPolicies returns the ids of the paper's five policies.
func PaperPolicies() []string {
	return slices.DeleteFunc(BuiltInPolicies(), func(id string) bool { return !registry.Describe(id).InPaper })
}

// Shown returns the paper's five policies, the extra ones that s asks for, and
// Custom if s has a rule.
func Shown(s scenario.Scenario) []string {
	ids := append(PaperPolicies(), s.ExtraPolicies()...)
	if s.Rule != "" {
		ids = append(ids, Custom)
	}
	return ids
}

// Shown returns what the function Shown does, and the policies that the log
// records.
func (l *Lab) Shown(s scenario.Scenario) []string {
	ids := append(Shown(s), registry.Registry(logged.Rows(l.data.Log)).IDs()...)
	if s.Explore > 0 && !slices.Contains(ids, Logger) {
		ids = append(ids, Logger)
	}
	return ids
}

// Policies returns BuiltInPolicies and the ids of the lab's entrants.
func (l *Lab) Policies() []string { return slices.Clone(l.policies) }

// A Description is what a table or a figure needs to know of a policy.
type Description struct {
	Label, Help string
	Mark        string // an SVG path in a box of 12 by 12
	Light, Dark string // its colour on a light page, and on a dark one
	Knob        string // the key of the parameter that its Curve varies, if it has one
	Ceiling     bool   // it sees every slate in advance
}

// Describe returns the description of any id. One that is not built in has no
// Help, and a label, mark and colours that follow from the id alone.
func Describe(id string) Description {
	p := registry.Describe(id)
	return Description{Label: p.Label, Help: p.Help, Mark: p.Mark, Light: p.Light, Dark: p.Dark, Knob: string(p.Knob), Ceiling: p.Maximises != nil}
}

// A Setup is all that a policy may know before its first slate.
type Setup struct {
	Scenario scenario.Scenario
	Target   []float64 // ρ; do not change it
	Rounds   int
	Seed     int
	Bands    []alloc.Band // nil unless a floor or a cap is set; do not change them
}

// An Entrant is a policy of your own, as the studies see it.
//
// On lists, an alloc.Ranker fills each list itself. Any other policy chooses for
// each position in turn and, if it learns, hears only the last one's reward.
type Entrant struct {
	ID string
	// New returns a fresh policy for one sequence. It is called concurrently and,
	// on a slate log, also for the resamples that give the intervals.
	New func(Setup) (alloc.Policy, error)
}

// withEntrants returns the registry that each scenario runs with. It is made for
// the scenario, so the policies that a link or the data brings are added here too.
func withEntrants(entrants []Entrant) func(scenario.Scenario, *instance.Sequence) (registry.Registry, error) {
	return func(s scenario.Scenario, log *instance.Sequence) (registry.Registry, error) {
		rows := make([]registry.Policy, len(entrants))
		for i, entrant := range entrants {
			rows[i] = registry.Policy{ID: entrant.ID, Reads: registry.Anything}
			if entrant.New != nil {
				rows[i].New = func(given registry.Settings) (alloc.Policy, error) {
					return entrant.New(Setup{Scenario: s, Target: given.Target, Rounds: given.Rounds, Seed: given.Seed, Bands: given.Bands})
				}
			}
		}
		// If an entrant has the same id as a logged policy, or as a built-in one from
		// beyond the paper's problem, the entrant keeps the id and the other policy is
		// left out.
		others := slices.DeleteFunc(slices.Concat(registry.BuiltIn(), logged.Rows(log)), func(p registry.Policy) bool {
			return (p.Beyond || p.Reading != nil) && slices.ContainsFunc(entrants, func(e Entrant) bool { return e.ID == p.ID })
		})
		if s.Rule != "" || !slices.ContainsFunc(entrants, func(e Entrant) bool { return e.ID == Custom }) {
			others = append(others, customRow(s.Rule))
		}
		return others.With(rows...)
	}
}
