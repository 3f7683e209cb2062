package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"path"
	"slices"
)

// A weight is the size of one file that the page loads.
type weight struct {
	name           string
	plain, gzipped int
	stage          stage
}

// A stage is what a file is first needed for.
type stage int

const (
	forPicture stage = iota
	forView
	forFiles
)

func (s *site) weigh() []weight {
	var weights []weight
	add := func(needed stage, names ...string) {
		for _, name := range names {
			plain, sent := len(s.files[name]), len(s.files[name])
			if path.Ext(name) != ".gz" {
				sent = len(gzipped(s.files[name]))
			}
			weights = append(weights, weight{name, plain, sent, needed})
		}
	}
	add(forPicture, indexPage)
	add(forPicture, slices.Compact(slices.Sorted(slices.Values(s.loads[indexPage])))...)
	add(forView, s.where.Worker, s.where.Engine.URL)
	add(forFiles, s.where.Loader.URL)
	return weights
}

func totals(weights []weight) (picture, view, loader int) {
	var sums [forFiles + 1]int
	for _, w := range weights {
		sums[w.stage] += w.gzipped
	}
	return sums[forPicture], sums[forPicture] + sums[forView], sums[forFiles]
}

func plainView(weights []weight) (total int) {
	for _, w := range weights {
		if w.stage <= forView {
			total += w.plain
		}
	}
	return total
}

func printWeights(out io.Writer, weights []weight) {
	const row = "%10v %10v  %s\n"
	fmt.Fprintf(out, row, "bytes", "gzipped", siteFolder)
	for _, w := range weights {
		fmt.Fprintf(out, row, w.plain, w.gzipped, w.name)
	}
	picture, view, loader := totals(weights)
	fmt.Fprintf(out, row, "", picture, "the first picture")
	fmt.Fprintf(out, row, plainView(weights), view, "the first view, with its engine")
	fmt.Fprintf(out, row, "", loader, "the readers, fetched when someone gives a file")
}

// gzipped compresses at the default level, as `slatewise serve` does: a host
// that compresses on the fly will not try harder.
func gzipped(content []byte) []byte { return gzipAt(gzip.DefaultCompression, content) }

func gzipAt(level int, content []byte) []byte {
	var out bytes.Buffer
	zipper, _ := gzip.NewWriterLevel(&out, level) // only an unknown level fails
	_, _ = zipper.Write(content)                  // a Buffer takes everything
	_ = zipper.Close()
	return out.Bytes()
}
