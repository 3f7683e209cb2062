package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"github.com/slatewise/slatewise/sim/numeral"
)

// A Go program that runs out of memory ends with a crash dump, and cannot catch that.
// So the command line asks how much it may have, and refuses what would not fit.

// A room is how many bytes the heap may take. It is 0 if the system does not say.
type room int

// claimRoom finds the room, and has the collector keep well within it.
func claimRoom() room {
	r := room(systemRoom() * 9 / 10) // the rest is for the gaps between large blocks
	if limit := int64(r) * 3 / 4; limit > 0 && limit < debug.SetMemoryLimit(-1) {
		debug.SetMemoryLimit(limit)
	}
	return r
}

func metric(name string) int {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int(sample[0].Value.Uint64())
}

// held returns the bytes on the heap. If they pass enough, it collects the garbage first.
func held(enough int) int {
	const objects = "/memory/classes/heap/objects:bytes"
	if metric(objects) > enough {
		runtime.GC()
	}
	return metric(objects)
}

// left returns the room that is not in use, or 0 if the room is unknown.
func (r room) left() int {
	if r == 0 {
		return 0
	}
	return max(int(r)-held(int(r)/16), 1)
}

// check refuses to do something that needs more bytes than there is room for.
func (r room) check(what string, need int) error {
	if r == 0 || need <= int(r) {
		return nil
	}
	return fmt.Errorf("%s needs about %s MB of memory, and this program may use %s MB: give a part of the data, or allow it more memory",
		what, numeral.Count(need/1e6), numeral.Count(int(r)/1e6))
}

// readingPeak is how many times the rows that were read are held, at the most, while
// they are sorted and trained on.
const readingPeak = 2

// packedPeak is the same for the bytes of a packed file, while it is unpacked.
const packedPeak = 3

// packedRow is about the most bytes that a row takes in a packed file.
const packedRow = 48

// checkReading stops a reading that has done this share of its files, once the rows so
// far will not fit, or the rows to come are far too many.
func (r room) checkReading(done float64) error {
	if r == 0 {
		return nil
	}
	need := func(enough int) (soFar, whole int) {
		soFar = readingPeak * held(enough/readingPeak)
		return soFar, int(float64(soFar) / max(done, 1e-3))
	}
	// Early rows bring most of the names, so they overstate what the rest will need.
	enough := max(int(r)/8, min(int(r), int(2*float64(r)*done)))
	if soFar, whole := need(enough); soFar > enough {
		return r.check("this data", whole)
	}
	return nil
}
