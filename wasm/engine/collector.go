//go:build js && wasm

package main

import (
	"runtime"
	"runtime/debug"
)

// startingMemory is about what the first view of a usual scenario allocates.
const startingMemory = 64 << 20

// mostMemory has the collector work harder before a module's 4 GB run out.
const mostMemory = 2 << 30

// delayFirstCollection keeps the collector off until Go holds startingMemory.
// It would otherwise run at each doubling from 4 MB, while the browser still has
// to compile it, and find little to free.
func delayFirstCollection() {
	percent := debug.SetGCPercent(-1)
	debug.SetMemoryLimit(startingMemory)
	runtime.AddCleanup(new(*int), func(percent int) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(mostMemory)
	}, percent)
}
