//go:build release

package main

import _ "embed"

// The builder supplies carried.zip through an overlay, so it is in no clone.
//
//go:embed carried.zip
var carriedZip string

func init() { carried = carriedZip }
