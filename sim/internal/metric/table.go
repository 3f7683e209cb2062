// Package metric is the one table of metrics. Each is a function of a policy's picks.
// Results, their JSON, every table of them and the reference page are made from it, so a
// new metric is a row here, and its function.
//
// It imports problem and owed.
package metric

import (
	"math"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/owed"
	"github.com/slatewise/slatewise/sim/internal/problem"
)

// A Metric is one row of the table.
type Metric struct {
	Key     string // in JSON and CSV
	Label   string
	Meaning string // a sentence
	Higher  bool   // more of it is better
	Applies Where
	// Leads says where it is in the first table of results. Elsewhere it is in the
	// second, unless it is Unlisted, and so only in JSON.
	Leads    Where
	Unlisted bool

	// It has one of these. OfShares is for a metric that follows from the groups'
	// exposure alone, which a frontier can therefore draw.
	Of       func(*Picks) float64
	OfShares func(shares owed.Shares, exposure []float64) float64

	// Total marks a sum over the rounds, which a shorter resample of a log has less of.
	Total bool
	// Unresampled marks a metric whose spread a log's resamples understate, so that it is
	// better to give no interval from them.
	Unresampled bool
}

// A Where is a kind of problem, as a test and in words. The zero Where is nowhere.
type Where struct {
	Words string
	Has   func(problem.Traits) bool
}

// Holds reports whether a problem is of this kind.
func (w Where) Holds(t problem.Traits) bool { return w.Has != nil && w.Has(t) }

var (
	always        = Where{"always", func(problem.Traits) bool { return true }}
	rewardsKnown  = Where{"where every reward is known", func(t problem.Traits) bool { return t.KnowsRewards }}
	roundOptima   = Where{"where every reward is known and stock is unlimited", func(t problem.Traits) bool { return t.HasRoundOptima }}
	estimatedOnly = Where{"on a production log that explores, or that showed ranked lists", func(t problem.Traits) bool { return t.Measure == problem.Estimated }}
	predictedOnly = Where{"on any other production log", func(t problem.Traits) bool { return t.Measure == problem.Predicted }}
	sellingOut    = Where{"with limited stock", func(t problem.Traits) bool { return t.SellsOut }}
	onLists       = Where{"on lists", func(t problem.Traits) bool { return t.Positions > 1 }}
)

// The keys that other code refers to. A row needs no constant of its own.
const (
	Gap         = "gap"
	Gini        = "gini"
	LeastServed = "least_served"
)

// Table is in the order of a table's columns. Callers must not change it.
var Table = []Metric{{
	Key: "cr", Label: "CR", Higher: true, Applies: rewardsKnown, Leads: always, Of: earned,
	Meaning: "CR is the reward earned, as a share of the best possible.",
}, {
	Key: problem.Estimated, Label: "Estimated reward", Higher: true, Applies: estimatedOnly, Leads: always, Of: earned,
	Meaning: "The reward is estimated from what the log showed, corrected for the chance that each candidate had of being seen. There is no CR, as the best possible is unknown.",
}, {
	Key: problem.Predicted, Label: "Predicted reward", Higher: true, Applies: predictedOnly, Leads: always, Of: earned,
	Meaning: "The predicted reward is what the logged advice expects of a policy's picks: the model's opinion, not a measurement.",
}, {
	Key: Gap, Label: "Gap", Applies: always, Leads: always, Of: func(p *Picks) float64 { return p.Gap },
	Meaning: "The gap is the largest miss of a group's share.",
}, {
	Key: "ndcg", Label: "NDCG", Higher: true, Applies: roundOptima, Leads: onLists, Of: ndcg,
	Meaning: "NDCG is CR taken round by round, and then averaged.",
}, {
	Key: LeastServed, Label: "Least served", Higher: true, Applies: always, Leads: onLists, OfShares: leastServed,
	Meaning: "Least served is the smallest share of what it is owed that any group gets.",
}, {
	Key: "unserved", Label: "Unserved", Applies: sellingOut, Leads: always, Of: unserved, Total: true,
	Meaning: "A round is unserved when all its candidates are sold out.",
}, {
	Key: Gini, Label: "Group Gini", Applies: always, OfShares: groupGini,
	Meaning: "Group Gini is 0 when every group gets the same multiple of its target share, and nears 1 when one group gets everything.",
}, {
	Key: "item_gini", Label: "Item Gini", Applies: always, Of: itemGini,
	Meaning: "Item Gini is 0 when every item on offer gets the same attention, and nears 1 when one item gets it all.",
}, {
	Key: "coverage", Label: "Coverage", Higher: true, Applies: always, Of: coverage, Unresampled: true,
	Meaning: "Coverage is the share of the items on offer that were ever shown.",
}, {
	Key: "worst_window", Label: "Worst window", Applies: always, Of: worstWindow,
	Meaning: "The worst window is the largest gap within any one tenth of the rounds.",
}, {
	Key: "welfare", Label: "Total reward", Higher: true, Applies: rewardsKnown, Unlisted: true, Of: func(p *Picks) float64 { return p.Welfare }, Total: true,
	Meaning: "The total reward, W, is the sum over the rounds. Only JSON has it, as CR says the same.",
}}

// Find returns the row of a key that is in the table.
func Find(key string) Metric {
	return Table[slices.IndexFunc(Table, func(m Metric) bool { return m.Key == key })]
}

// Score returns a play's value for each row of the table. It is NaN where a metric has
// no meaning, so that a missing one cannot read as 0. If brief, it is NaN too for those
// that would take a pass over the picks, and are not in the first table.
func Score(play *problem.Play, brief bool) []float64 {
	picks, values := &Picks{Play: play}, make([]float64, len(Table))
	for i := range Table {
		switch m := &Table[i]; {
		case !m.Applies.Holds(play.Traits), brief && m.Of != nil && !m.Leads.Holds(play.Traits):
			values[i] = math.NaN()
		case m.Of != nil:
			values[i] = m.Of(picks)
		default:
			values[i] = m.OfShares(play.Owed, play.Exposure)
		}
	}
	return values
}
