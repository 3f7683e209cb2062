// Package sim is the root of the Slatewise library, which implements F. Pokou,
// "Learning-Augmented Online Allocation under Unreliable Advice". It holds no
// code. Each package below imports only those listed before it:
//
//   - numeral: counts as messages spell them
//   - alloc: the online allocator (Algorithm 1) and the Policy interface
//   - policy: the baselines, the rivals and the self-tuning allocator
//   - rule: a policy from a formula for the score
//   - instance: a sequence of slates with its rewards, and the metrics
//   - optimum: the best allocation under an exposure limit, in hindsight
//   - ratings, read, slatelog: rating tables, users' files, and writing logs
//   - model, movielens: the trained scores, and the bundled data
//   - packed: the versioned form in which read or trained data is kept
//   - scenario: the parameters and their links
//   - slates: from data and a scenario to a sequence
//   - study: runs, sweeps, frontiers, guarantees and tuning
//
// Results have the same bits on every platform. To keep it so, wrap each
// product that feeds a sum in float64(), which forbids a fused multiply-add,
// and use no transcendental function from package math.
package sim
