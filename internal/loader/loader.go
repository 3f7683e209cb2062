// Package loader takes users' files all the way to data that scenarios run on,
// for the command line and the page alike.
//
// It imports read, model and dataset. The engine must not import it: the page
// fetches the readers and the trainer only when it is given files.
package loader

import (
	"context"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slates"
)

// Read reads files and, if they are ratings, trains on them. It tells progress,
// if that is not nil, the stage and the share of it that is done.
func Read(ctx context.Context, files []read.File, options read.Options, progress func(stage string, done float64)) (*dataset.Dataset, error) {
	if progress == nil {
		progress = func(string, float64) {}
	}
	options.Progress = func(done, total int64) { progress("Reading", float64(done)/float64(max(total, 1))) }
	data, err := read.Load(ctx, files, options)
	if err != nil {
		return nil, err
	}
	d := &dataset.Dataset{Summary: data.Summary, Data: slates.Data{Log: data.Log, Ratings: data.Ratings}}
	if data.Ratings != nil {
		progress("Training", 0)
		if d.Data.Model, err = model.Train(ctx, data.Ratings, func(done float64) { progress("Training", done) }); err != nil {
			return nil, err
		}
	}
	return d, nil
}
