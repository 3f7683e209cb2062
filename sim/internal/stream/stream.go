// Package stream gives each use of randomness a generator of its own, so that
// changing one part of a scenario leaves the draws of the others alone.
package stream

import "math/rand/v2"

// A Name identifies a stream. Its value enters every result: never renumber.
type Name uint64

// The streams.
const (
	Split     Name = 1 // which ratings are held out
	Factors   Name = 2 // where training starts
	Arrivals  Name = 3 // which user comes in each round
	Slates    Name = 4 // which items are offered; one substream per round
	Noise     Name = 5 // what is added to the advice
	Random    Name = 6 // the RANDOM policy's picks
	Order     Name = 7 // the order of a log's slates, if they are shuffled
	Resamples Name = 8 // which of a log's rounds a resample takes; one substream for each
	Logging   Name = 9 // when a simulated logging policy explores, and what it shows then
)

// New returns the named stream for seed.
func New(name Name, seed int) *rand.PCG {
	source := new(rand.PCG)
	Reset(source, name, seed, 0)
	return source
}

// Reset moves source to the start of one substream.
func Reset(source *rand.PCG, name Name, seed, substream int) {
	high := mix(uint64(name)<<56 ^ uint64(seed))
	source.Seed(high, mix(high^mix(uint64(substream))))
}

// mix is one step of SplitMix64. It keeps neighbouring seeds from giving
// related states.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
