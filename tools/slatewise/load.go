package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/loader"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read"
)

// load reads the files, trains on ratings, and says what it understood.
func (r *request) load(ctx context.Context) (*dataset.Dataset, error) {
	f := r.files
	opened, closeAll, err := read.Open(f.paths...)
	if err != nil {
		return nil, err
	}
	defer closeAll() //nolint:errcheck // they were only read
	d, err := r.read(ctx, opened)
	if fault, ok := errors.AsType[*read.Error](err); ok && fault.Option != "" {
		return nil, fmt.Errorf("%w %s", err, mendingFlag(fault.Option))
	}
	if err != nil {
		return nil, err
	}
	r.files.loaded = d
	if loader.IsPacked(opened) {
		r.tell("%s is packed, so what follows is how its data was first read.", opened[0].Name)
		for _, option := range readerFlags() {
			if r.arguments.has(option.name) {
				r.tell("--%s has no effect on a packed file.", option.name)
			}
		}
	}
	r.tell("%s", understood(d, r.provisional.Split))
	if values := sampleValues(d.Summary); values != "" {
		r.tell("Sample values: %s.", values)
	}
	for _, notice := range d.Summary.Notices {
		if !slices.Contains(d.Summary.Warnings, notice) { // those come with the results
			r.tell("%s", notice)
		}
	}
	return d, nil
}

// read shows its progress, and stops if the files will not fit in memory.
func (r *request) read(ctx context.Context, files []read.File) (*dataset.Dataset, error) {
	r.stderr.at("Reading", 0)
	if loader.IsPacked(files) {
		if err := r.room.check(files[0].Name, packedPeak*int(files[0].Size)); err != nil {
			return nil, err
		}
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	d, err := loader.Read(ctx, files, r.files.options, func(stage string, done float64) {
		if stage == loader.Reading && ctx.Err() == nil {
			if err := r.room.checkReading(done); err != nil {
				stop(err)
			}
		}
		if done == 1 { // what follows has no measure
			stage, done = "Preparing the data", 0
		}
		r.stderr.at(stage, done)
	})
	return d, cmp.Or(context.Cause(ctx), err)
}

// mendingFlag names the flag for one of read.Error's options.
func mendingFlag(option string) string {
	flags := readerFlags()
	if at := slices.IndexFunc(flags, func(f flag) bool { return f.name == option }); at >= 0 {
		return "(" + flags[at].synopsis() + ")"
	}
	return "(--ratings takes ratings, and --slates a slate log)"
}

// sampleValues lets the user see at a glance that each role has the right column.
func sampleValues(s read.Summary) string {
	var roles []string
	for _, column := range s.Columns {
		const most = 60 // characters, as a cell may hold a long list
		if values := []rune(strings.Join(s.Samples[column.Role], ", ")); len(values) > most {
			roles = append(roles, column.Role+" "+string(values[:most])+"…")
		} else if len(values) > 0 {
			roles = append(roles, column.Role+" "+string(values))
		}
	}
	return strings.Join(roles, "; ")
}

func understood(d *dataset.Dataset, split int) string {
	s := d.Summary
	var columns []string
	for _, column := range s.Columns {
		if column.Number > 0 && column.Header != column.Role {
			columns = append(columns, column.Role+"="+column.Header)
		}
	}
	head := fmt.Sprintf("Read %s (%s)", s.Name, strings.Join(append([]string{s.Format}, columns...), "; "))
	if d.Data.Log != nil {
		return fmt.Sprintf("%s: %s, %s, %s.", head, numeral.Plural(s.Rows, "candidate"), numeral.Plural(s.Rounds, "round"), numeral.Plural(len(s.Groups), "group"))
	}
	accuracy, on := d.Data.Model.Accuracy(), ""
	if split != 0 {
		on = " on split 0"
	}
	return fmt.Sprintf("%s: %s ratings from %g to %g, %s users, %s items. Held-out RMSE%s: advice %s, popularity %s, mean rating %s.",
		head, numeral.Count(s.Rows), s.Scale[0], s.Scale[1], numeral.Count(s.Users), numeral.Count(s.Items), on,
		table.Format(accuracy.Advice), table.Format(accuracy.Popularity), table.Format(accuracy.Mean))
}
