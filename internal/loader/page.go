package loader

import (
	"cmp"
	"context"
	"errors"

	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slates"
)

// Options are the user's corrections to what the readers detect.
type Options struct {
	read.Options
	Slate int `json:"slate"` // the slate size that ratings must be able to fill; 0 for the default
}

// Loaded is how reading the user's files went.
type Loaded struct {
	Summary *read.Summary `json:"summary,omitempty"` // what was understood, even after an error
	Link    string        `json:"link,omitempty"`    // where to start on the data
	Error   string        `json:"error,omitempty"`
	Mend    string        `json:"mend,omitempty"` // the option that may mend the error
}

// Load reads and trains on files, and returns them packed for the engine's
// Hold. It refuses data that no scenario could start on,
// so that what is loaded already stays.
func Load(ctx context.Context, files []read.File, options Options, progress func(stage string, done float64)) (Loaded, []byte) {
	options.Limits = read.PageLimits()
	d, err := Read(ctx, files, options.Options, progress)
	if err != nil {
		failed := Loaded{Error: err.Error()}
		if fault, ok := errors.AsType[*read.Error](err); ok {
			failed.Summary, failed.Mend = fault.Summary, fault.Option
		} else if limit, ok := errors.AsType[*read.LimitError](err); ok {
			failed.Summary = limit.Summary
			if limit.Unit == "groups" { // which often means the wrong column
				failed.Mend = "column"
			}
		}
		return failed, nil
	}
	start := d.Start()
	if d.Data.Model != nil {
		start.Slate = cmp.Or(options.Slate, start.Slate)
		oneRound := start
		oneRound.Horizon = 1
		if _, _, err := slates.Generate(d.Data, oneRound, 0); err != nil {
			return Loaded{Summary: &d.Summary, Error: err.Error(), Mend: "slate"}, nil
		}
	}
	packed, err := d.Pack()
	if err != nil {
		return Loaded{Error: err.Error()}, nil
	}
	if IsPacked(files) { // there is no reading to correct
		return Loaded{Link: start.Link()}, packed
	}
	return Loaded{Summary: &d.Summary, Link: start.Link()}, packed
}
