package study

import (
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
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
	Planner     = "planner"
	Hindsight   = "hindsight"
)

// BuiltInPolicies returns the ids of the policies that every lab can run.
func BuiltInPolicies() []string { return registry.BuiltIn().IDs() }

// PaperPolicies returns the ids of the paper's five policies.
func PaperPolicies() []string {
	return slices.DeleteFunc(BuiltInPolicies(), func(id string) bool { return !registry.Describe(id).InPaper })
}

// Shown returns the paper's five policies and the extra ones that s asks for.
func Shown(s scenario.Scenario) []string { return append(PaperPolicies(), s.ExtraPolicies()...) }

// Policies returns the ids of all the policies that the lab can run.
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
}

// An Entrant is a policy of your own, as the studies see it.
type Entrant struct {
	ID string
	// New returns a fresh policy for one sequence. It is called concurrently and,
	// on a slate log, also for the resamples that give the intervals.
	New func(Setup) (alloc.Policy, error)
}

// withEntrants returns the registry that each scenario runs with. It is made for
// the scenario, so a policy that a link or the data brings is added here too.
func withEntrants(entrants []Entrant) func(scenario.Scenario) (registry.Registry, error) {
	return func(s scenario.Scenario) (registry.Registry, error) {
		rows := make([]registry.Policy, len(entrants))
		for i, entrant := range entrants {
			rows[i] = registry.Policy{ID: entrant.ID, Reads: registry.Anything}
			if entrant.New != nil {
				rows[i].New = func(given registry.Settings) (alloc.Policy, error) {
					return entrant.New(Setup{Scenario: s, Target: given.Target, Rounds: given.Rounds, Seed: given.Seed})
				}
			}
		}
		return registry.BuiltIn().With(rows...)
	}
}
