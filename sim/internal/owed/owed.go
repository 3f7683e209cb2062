// Package owed is what the groups are owed, and how far a policy is from giving it.
// Every queue, penalty and gap in the simulator comes from here, and so from alloc.Band.
//
// It imports only alloc.
package owed

import (
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
)

// Shares are what the groups are owed. Callers must not change them.
type Shares struct {
	Target []float64    // ρ
	Bands  []alloc.Band // from ρ to ρ, unless a floor or a cap is set
}

// Exactly returns the paper's obligation: each group is owed its target, no more and no less.
func Exactly(target []float64) Shares {
	bands := make([]alloc.Band, len(target))
	for g, share := range target {
		bands[g] = alloc.Band{Floor: share, Cap: share}
	}
	return Shares{target, bands}
}

// New returns the shares of a target with bands, which may be empty.
func New(target []float64, bands []alloc.Band) Shares {
	if len(bands) == 0 {
		return Exactly(target)
	}
	return Shares{target, bands}
}

// Gap returns the exposure gap: the furthest that a group's share lies outside its band.
func (s Shares) Gap(exposure []float64) (gap float64) {
	for g, band := range s.Bands {
		if miss := band.Miss(exposure[g]); miss > gap {
			gap = miss
		}
	}
	return gap
}

// Edges returns the bands outside which the queues count at a tolerance.
func (s Shares) Edges(tolerance float64) []alloc.Band {
	if tolerance == 0 {
		return s.Bands
	}
	edges := make([]alloc.Band, len(s.Bands))
	for g, band := range s.Bands {
		edges[g] = band.Widened(tolerance)
	}
	return edges
}

// Exact reports whether every one of bands is a single share.
func Exact(bands []alloc.Band) bool {
	return !slices.ContainsFunc(bands, func(b alloc.Band) bool { return b.Floor != b.Cap })
}

// Exposure turns what each group was served into its share of total, in place. If
// nothing was served, every share is 0.
func Exposure(served []float64, total float64) []float64 {
	for g := 0; g < len(served) && total > 0; g++ {
		served[g] /= total
	}
	return served
}
