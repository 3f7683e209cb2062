package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
)

// The budgets, in gzipped bytes.
const (
	pictureBudget = 350_000   // until the default frontier is on screen
	viewBudget    = 2_200_000 // until the page answers
	loaderBudget  = 3_000_000 // the readers, fetched when someone gives a file
)

// plainBudget is the first view's, on a host that compresses nothing.
const plainBudget = 2_800_000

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
	fmt.Fprintf(out, row, "", picture, fmt.Sprintf("the first picture, of %d allowed", pictureBudget))
	fmt.Fprintf(out, row, "", view, fmt.Sprintf("the first view with its engine, of %d allowed", viewBudget))
	fmt.Fprintf(out, row, plainView(weights), "", fmt.Sprintf("the same from a host that compresses nothing, of %d allowed", plainBudget))
	fmt.Fprintf(out, row, "", loader, fmt.Sprintf("the first file given, of %d allowed", loaderBudget))
}

func checkBudgets(weights []weight) error {
	check := func(what string, total, budget int) error {
		if total <= budget {
			return nil
		}
		return fmt.Errorf("%s loads %d bytes, %d over its budget of %d", what, total, total-budget, budget)
	}
	picture, view, loader := totals(weights)
	return errors.Join(
		check("the first picture, gzipped,", picture, pictureBudget),
		check("the first view, gzipped,", view, viewBudget),
		check("the first view, from a host that compresses nothing,", plainView(weights), plainBudget),
		check("the first file given", loader, loaderBudget),
	)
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
