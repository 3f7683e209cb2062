//go:build !linux

package main

// systemRoom knows of no limit: macOS and Windows page memory out to disk instead.
func systemRoom() int { return 0 }
