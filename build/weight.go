package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
)

// The budgets, in gzipped bytes.
const (
	pictureBudget = 350_000   // until the default frontier is on screen
	viewBudget    = 2_200_000 // until the page answers
	loaderBudget  = 3_000_000 // the readers, fetched when someone gives a file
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
			weights = append(weights, weight{name, len(s.files[name]), len(gzipped(s.files[name])), needed})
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

func printWeights(out io.Writer, weights []weight) {
	const row = "%10v %10v  %s\n"
	fmt.Fprintf(out, row, "bytes", "gzipped", siteFolder)
	for _, w := range weights {
		fmt.Fprintf(out, row, w.plain, w.gzipped, w.name)
	}
	picture, view, loader := totals(weights)
	fmt.Fprintf(out, row, "", picture, fmt.Sprintf("the first picture, of %d allowed", pictureBudget))
	fmt.Fprintf(out, row, "", view, fmt.Sprintf("the first view with its engine, of %d allowed", viewBudget))
	fmt.Fprintf(out, row, "", loader, fmt.Sprintf("the first file given, of %d allowed", loaderBudget))
}

func checkBudgets(weights []weight) error {
	check := func(what string, total, budget int) error {
		if total <= budget {
			return nil
		}
		return fmt.Errorf("%s loads %d bytes gzipped, %d over its budget of %d", what, total, total-budget, budget)
	}
	picture, view, loader := totals(weights)
	return errors.Join(
		check("the first picture", picture, pictureBudget),
		check("the first view", view, viewBudget),
		check("the first file given", loader, loaderBudget),
	)
}

// gzipped compresses at the default level, as `slatewise serve` does: a host
// that compresses on the fly will not try harder.
func gzipped(content []byte) []byte {
	var out bytes.Buffer
	zipper := gzip.NewWriter(&out)
	_, _ = zipper.Write(content) // a Buffer takes everything
	_ = zipper.Close()
	return out.Bytes()
}
