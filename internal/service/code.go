package service

import _ "embed"

// The allocator for services that are not in Go. Tests hold both to alloc.Service's picks.
var (
	//go:embed allocator.py
	Python string
	//go:embed allocator.mjs
	JavaScript string
)
