// Package read turns users' files into ratings or a slate log. It detects each
// file's container, encoding, separator and columns from its content, says what
// it understood in a Summary, and refuses what it could read in two ways.
// docs/data.md lists the formats.
//
// A role takes the column with its own name, else one with a synonym, else one
// with a looser name; internal/schema lists them. Two equally good columns are an
// error. __MACOSX/, ._* and a folder's hidden files are skipped. Files with the same
// columns are one table, and a model's top-N lists are joined to their test set.
//
// It imports alloc, instance and ratings.
package read

import (
	"context"
	"fmt"
	"io"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read/internal/lines"
)

// A File is one file that the user gave: a table, a gzipped table or a zip.
type File struct {
	Name string // a slash path, which starts with the folder's name if one was given
	Size int64
	Data io.ReaderAt
	// Beside marks an item file that Open added, unasked, to a lone ratings file.
	Beside bool
}

// Options correct what Load would detect. The zero Options detect everything.
type Options struct {
	Kind Kind `json:"kind,omitempty"`
	// Columns maps a role to a header of the main table or to a column's number
	// from 1. "" or "none" leaves an optional role without a column. In a log, the
	// role "policy:NAME" takes the decisions of the policy NAME, and "round" may take
	// several columns joined by commas.
	Columns map[string]string `json:"columns,omitempty"`
	// Scale is the lowest and highest possible rating or, with Rescale, reward.
	// By default they are the lowest and highest in the data.
	Scale *[2]float64 `json:"scale,omitempty"`
	// Rescale maps a log's rewards, advice and fallbacks to [0, 1]. The rewards'
	// map depends on them alone: without Scale, those within [0, 1] stay.
	Rescale bool `json:"rescale,omitempty"`
	// Reverse lists a log's roles in which less is better, as in a cost: any of
	// "reward", "advice" and "fallback". Once within [0, 1], each x becomes 1 − x.
	// "none" confirms that more is better in all three.
	Reverse []string `json:"reverse,omitempty"`
	// FirstPosition is the number that a log's position and policy columns give to the
	// top of a list: "0" or "1".
	FirstPosition string `json:"first_position,omitempty"`
	// Rewards says what the rewards of a log with positions are: "clicks", which depend
	// on where a row was shown, or "judged" relevance, which does not.
	Rewards string `json:"rewards,omitempty"`
	// Encoding is one of Encodings. A byte-order mark overrides it.
	Encoding string `json:"encoding,omitempty"`
	// Decimal is the decimal mark: "point" or "comma".
	Decimal string `json:"decimal,omitempty"`
	// Unrated lists the values that mean "not rated". Rows with one are left out,
	// except from a model's top-N lists, where they earn nothing.
	Unrated []float64 `json:"unrated,omitempty"`
	// Counts is the scale for ratings that are counts, such as plays: "linear"
	// (the default), "log" or "rank". The last two replace each rating x by
	// ln(1 + x), or by its place among all the ratings from 0 to 1. Scale and
	// Summary.Scale stay in the file's units.
	Counts string `json:"counts,omitempty"`
	// SkipBadRows leaves out the rows that would be refused, and counts them.
	SkipBadRows bool `json:"skip_bad_rows,omitempty"`
	// KeepUngrouped keeps a log's rows whose group is empty, or a mark such as NA, as the
	// group instance.Ungrouped. So are the items to which an item file gives no group.
	KeepUngrouped bool `json:"keep_ungrouped,omitempty"`
	// ItemColumns is Columns for the item file.
	ItemColumns map[string]string `json:"item_columns,omitempty"`
	Limits      Limits            `json:"-"`
	// Progress is told how many bytes of the files in use have been read.
	Progress func(done, total int64) `json:"-"`
}

// Encodings lists the values of Options.Encoding.
func Encodings() []string { return lines.Names() }

// Data is what Load read. It has Ratings or a Log, as Summary.Kind says.
type Data struct {
	Summary Summary
	Ratings *ratings.Set
	Log     *instance.Sequence
}

// Load finds the ratings or the slate log among files, and reads it. Its error
// is an *Error, a *LimitError, or the context's.
func Load(ctx context.Context, files []File, options Options) (*Data, error) {
	options.Limits = options.Limits.orDefaults()
	l := &loader{ctx: ctx, options: options}
	data, err := l.load(files)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, l.publish(err)
	}
	l.listUnused()
	data.Summary = l.summary
	return data, nil
}

// A loader is the state of one call of Load.
type loader struct {
	ctx         context.Context
	options     Options
	encoding    lines.Encoding
	mark        byte // the decimal mark that the user set, or 0
	main        *candidate
	scanned     []*candidate
	summary     Summary
	done, total int64
}

func (l *loader) load(files []File) (*Data, error) {
	if err := l.checkOptions(); err != nil {
		return nil, err
	}
	main, catalogue, err := l.pick(files)
	if err != nil {
		return nil, err
	}
	l.noticeUnusedOptions(main, catalogue)
	l.total = main.entry.Size
	if catalogue != nil {
		l.total += catalogue.entry.Size
	}
	if main.test != nil {
		l.total += main.test.file.entry.Size
	}
	if main.kind == Slates {
		log, err := l.readLog(main, catalogue)
		return &Data{Log: log}, err
	}
	set, err := l.readRatings(main, catalogue)
	return &Data{Ratings: set}, err
}

func (l *loader) notice(format string, arguments ...any) {
	l.summary.Notices = append(l.summary.Notices, fmt.Sprintf(format, arguments...))
}

// warn gives a notice that bears on what the results mean, so that it is shown
// beside them.
func (l *loader) warn(format string, arguments ...any) {
	l.notice(format, arguments...)
	l.summary.Warnings = append(l.summary.Warnings, fmt.Sprintf(format, arguments...))
}

func (l *loader) advance(n int) {
	if l.done += int64(n); l.options.Progress != nil {
		l.options.Progress(min(l.done, l.total), l.total)
	}
}
