// Package sim is the Slatewise library, which implements F. Pokou, "Learning-Augmented
// Online Allocation under Unreliable Advice". Open is the way in: it turns your files into
// a lab and a scenario to start from.
//
// A study needs two more packages:
//
//   - scenario: the parameters and their links
//   - study: runs, sweeps, frontiers, guarantees and tuning
//
// A service needs only one, which imports none of the others:
//
//   - alloc: the online allocator (Algorithm 1) and the Policy interface
//
// The rest are for building on. Each imports only alloc and those listed before it:
//
//   - numeral: counts as messages spell them
//   - policy: the baselines, the rivals and the self-tuning allocator
//   - rule: a policy from a formula for the score
//   - instance: a sequence of slates with its rewards
//   - optimum: the best allocation under an exposure limit, in hindsight
//   - ratings, read, slatelog: rating tables, users' files, and writing logs
//   - model, movielens: the trained scores, and the bundled data
//   - packed: the versioned form in which read or trained data is kept
//   - slates: from data and a scenario to a sequence; it imports scenario too
//
// Results have the same bits on every platform. To keep it so, wrap each
// product that feeds a sum in float64(), which forbids a fused multiply-add,
// and use no transcendental function from package math.
package sim
