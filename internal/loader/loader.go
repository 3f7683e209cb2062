// Package loader takes users' files all the way to data that scenarios run on,
// for the command line and the page alike.
//
// It imports read, model and dataset. The engine must not import it: the page
// fetches the readers and the trainer only when it is given files.
package loader

import (
	"context"
	"fmt"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slates"
)

// Reading is the first stage that Read tells of.
const Reading = "Reading"

// Read reads files and, if they are ratings, trains on them; or it opens a packed
// file. It tells progress, if that is not nil, the stage and the share of it that
// is done.
func Read(ctx context.Context, files []read.File, options read.Options, progress func(stage string, done float64)) (*dataset.Dataset, error) {
	packed, files := separate(files)
	if len(packed) > 0 && len(files) == 0 {
		return readPacked(packed, options.Kind)
	}
	if progress == nil {
		progress = func(string, float64) {}
	} else {
		options.Progress = func(done, total int64) { progress(Reading, float64(done)/float64(max(total, 1))) }
	}
	data, err := read.Load(ctx, files, options)
	if err != nil {
		if len(packed) > 0 {
			err = fmt.Errorf("%w To open %s, give it alone.", err, packed[0].Name) //nolint:revive,staticcheck // the readers' errors are sentences
		}
		return nil, explainMisnamed(files, err)
	}
	// A packed file often lies in the folder that it was made from.
	for _, file := range packed {
		data.Summary.Notices = append(data.Summary.Notices, "Passed over "+file.Name+": a packed file is read only when it is given alone.")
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
