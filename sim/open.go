package sim

import (
	"context"
	"slices"

	"github.com/slatewise/slatewise/internal/loader"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// Options set up Open. The zero Options detect everything, as the command line does
// when it is given no flag.
type Options struct {
	Read  read.Options  // corrects what would be detected in the files
	Study study.Options // sets up the lab
}

// Files are a user's data, ready to study.
type Files struct {
	// Lab runs the studies. Every result carries the warnings that the files call for.
	Lab *study.Lab
	// Scenario is where the command line and the page start on this data. Start from it
	// too: a log that is sorted by its rewards, for one, has its slates shuffled.
	Scenario scenario.Scenario
	// Summary says how the files were understood. Its Notices are worth printing.
	Summary read.Summary
}

// Open reads a slate log, ratings or a packed file, and trains on ratings. Each path is
// a file, a folder or a zip. It runs the code that the command line and the page do, so
// the same files give the same numbers.
func Open(ctx context.Context, options Options, paths ...string) (*Files, error) {
	files, closeAll, err := read.Open(paths...)
	if err != nil {
		return nil, err
	}
	defer closeAll() //nolint:errcheck // they were only read
	d, err := loader.Read(ctx, files, options.Read, nil)
	if err != nil {
		return nil, err
	}
	options.Study.Warnings = slices.Concat(d.Summary.Warnings, options.Study.Warnings)
	lab, err := study.NewLab(d.Data, options.Study)
	if err != nil {
		return nil, err
	}
	return &Files{Lab: lab, Scenario: d.Start(), Summary: d.Summary}, nil
}
