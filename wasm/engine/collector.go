//go:build js && wasm

package main

import (
	"math"
	"runtime"
	"runtime/debug"
)

// startingMemory is about what the first view of a usual scenario allocates.
const startingMemory = 64 << 20

// delayFirstCollection keeps the collector off until Go holds startingMemory.
// It would otherwise run at each doubling from 4 MB, while the browser still has
// to compile it, and find little to free.
func delayFirstCollection() {
	percent := debug.SetGCPercent(-1)
	debug.SetMemoryLimit(startingMemory)
	runtime.AddCleanup(new(*int), func(percent int) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(math.MaxInt64)
	}, percent)
}
