// Package bands cuts a range of whole numbers, such as years or counts, into runs
// of about equal weight. Groups by era and by popularity are made with it.
package bands

import (
	"cmp"
	"maps"
	"slices"
)

// A Band is a run of values with the weight that they hold.
type Band struct{ First, Last, Weight int }

// Cut splits the keys of weights, in rising order, into count non-empty bands.
// Each takes values while that brings it nearer an equal part of what is left.
// There must be at least count keys.
func Cut(weights map[int]int, count int) []Band {
	values, left := slices.Sorted(maps.Keys(weights)), 0
	for _, n := range weights {
		left += n
	}
	bands := make([]Band, count)
	for i := range bands {
		b, remaining := &bands[i], count-i
		b.First = values[0]
		for len(values) >= remaining && (b.Weight == 0 || (2*b.Weight+weights[values[0]])*remaining <= 2*left) {
			b.Last, b.Weight, values = values[0], b.Weight+weights[values[0]], values[1:]
		}
		left -= b.Weight
	}
	return bands
}

// Find returns the index of the band that holds value.
func Find(bands []Band, value int) int {
	return slices.IndexFunc(bands, func(b Band) bool { return value <= b.Last })
}

// Heaviest returns the index of the first band of most weight.
func Heaviest(bands []Band) int {
	return slices.Index(bands, slices.MaxFunc(bands, func(a, b Band) int { return cmp.Compare(a.Weight, b.Weight) }))
}
