// Package rule turns a formula for a candidate's score into a policy, which picks
// the candidate of highest score, and among equals the one listed first. FAIR-LA is
//
//	(1-alpha)*advice+alpha*fallback-lambda*queue
//
// A formula has numbers, the Names, + - * /, brackets, the comparisons < <= > >=,
// which give 1 or 0, and min, max, abs, sqrt, log and exp. Precedence is Python's.
// The arithmetic is IEEE 754's, in the order written, with the same bits on every
// platform. So 1/0 and log(0) are infinite, and an infinite score is ranked like any
// other. 0/0 is not a number, nor is anything computed from it, and such a score
// stops the policy.
//
// The text may come from anyone: a formula has no loop, and a limited length.
//
// The parser and the evaluator are the package's own. expr-lang/expr and govaluate
// each take a hundred times as long for a candidate as alloc.Allocator does, and
// would add 1 MB and 240 KB to the page's compressed download.
//
// Of the public packages it imports only alloc.
package rule

import "slices"

// The limits on a formula.
const (
	maxLength = 500 // characters
	maxDepth  = 20  // brackets inside one another
)

// A Rule is a formula that has been parsed. It is safe for concurrent use.
type Rule struct {
	text  string
	root  *node
	reads [nameCount]bool
}

// Reads reports whether the formula holds the given one of the Names.
func (r *Rule) Reads(name string) bool {
	at := slices.IndexFunc(names[:], func(n Name) bool { return n.Name == name })
	return at >= 0 && r.reads[at]
}

// A Name is something that a formula may read. There is none for a reward or for a
// later slate.
type Name struct {
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
}

// Names returns all that a formula may read.
func Names() []Name { return slices.Clone(names[:]) }

// A name is an index into names.
type name int

// The names listed before round can have a different value for each candidate of a slate.
const (
	advice name = iota
	fallback
	popularity
	queue
	target
	floorShare
	capShare
	served
	stock
	left
	round
	position
	rounds
	alpha
	lambda
	nameCount
)

var names = [nameCount]Name{
	advice:     {"advice", "the candidate's predicted reward, from 0 to 1"},
	fallback:   {"fallback", "its safe score, from 0 to 1"},
	popularity: {"popularity", "its popularity, on the data's own scale"},
	queue:      {"queue", "Q: how far its group is ahead of its share, or outside its band"},
	target:     {"target", "ρ: the share that its group is owed"},
	floorShare: {"floor", "the least share that its group may have: ρ, unless a floor or a cap is set"},
	capShare:   {"cap", "the most that it may have, likewise"},
	served:     {"served", "its group's picks, or attention, so far"},
	stock:      {"stock", "its stock at the start, if stock is limited"},
	left:       {"left", "how much of that stock is left"},
	round:      {"round", "this round, from 1"},
	position:   {"position", "the place being filled in a list, from 1"},
	rounds:     {"rounds", "T: the number of rounds"},
	alpha:      {"alpha", "α: the caution that is set"},
	lambda:     {"lambda", "λ: the fairness pressure that is set"},
}

// An Example is a formula to start from.
type Example struct {
	Label   string `json:"label"`
	Formula string `json:"formula"`
}

// Examples returns the worked examples. The first is FAIR-LA, bit for bit.
func Examples() []Example {
	const robust = "(1-alpha)*advice + alpha*fallback"
	return []Example{
		{"FAIR-LA", robust + " - lambda*queue"},
		{"A price on the share", robust + " - 1000*lambda*queue/round"},
		// A group may be owed nothing, and its first queue/target would be 0/0.
		{"A relative queue", robust + " - lambda*queue/max(target, 0.001)"},
		{"A dead band", robust + " - lambda*max(0, queue - 20)"},
		{"A decaying α", "advice + alpha*exp(-round/rounds)*(fallback - advice) - lambda*queue"},
	}
}
