package read

import (
	"path"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/extras"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/source"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// A candidate is a file as its first lines show it.
type candidate struct {
	entry   *source.Entry
	beside  bool
	err     error        // why it is no table; then the fields below are unset
	table   *table.Table // closed: only its layout is of use
	kind    Kind
	mapping *schema.Mapping // as a main table of that kind
	items   *schema.Mapping // as an item file; nil if it is none

	// The table's Header may go on past the columns that its files have.
	first      *source.Entry  // the file that was inspected
	own        []string       // its header
	keys       []string       // the columns that folders' names give
	fileColumn int            // the column of the files' names, or 0
	lists      *spreader      // nil unless a row lists its candidates
	test       *testSet       // nil unless the rewards come from a test set
	placing    extras.Placing // how the column of positions is written, if there is one
	replaces   []*candidate   // the tables that were joined for their columns alone

	lenient  bool   // its bad rows are always skipped
	encoding string // once it has been scanned
	starts   []int  // for each file scanned, the lines in those before it
}

func (c *candidate) usable() bool { return c.err == nil && len(c.mapping.Missing()) == 0 }

// predictions reports whether the file is to be read as a model's output, with
// a round for each user.
func (c *candidate) predictions() bool { return c.kind == Slates && schema.ByUser(c.table, c.mapping) }

// headerOf returns the header of a role's column, or nothing if it has none.
func (c *candidate) headerOf(role int) string {
	if !c.mapping.Has(role) {
		return ""
	}
	return c.table.Header[c.mapping.Columns[role]]
}

// hasPolicy reports whether a log has a column for the policy of that name.
func (c *candidate) hasPolicy(name string) bool {
	role := slices.IndexFunc(c.mapping.Schema, func(r schema.Role) bool { return r.Name == schema.PolicyPrefix+name })
	return role >= 0 && c.mapping.Has(role)
}

// hasExtras reports whether a log has a column for stock or for any policy.
func (c *candidate) hasExtras() bool {
	return c.mapping.Has(schema.Stock) || slices.ContainsFunc(c.mapping.Columns[schema.FirstPolicy:], func(column int) bool { return column >= 0 })
}

// stem returns the file's name without its extension.
func (c *candidate) stem() string {
	return strings.TrimSuffix(c.entry.Base(), path.Ext(c.entry.Base()))
}

// namedAsRatings knows the names that data sets use. Names only
// choose among files whose content fits.
func (c *candidate) namedAsRatings() bool {
	base := c.entry.Base()
	return base == "u.data" || path.Ext(base) == ".inter" || c.stem() == "ratings" || c.stem() == "rating"
}

// document recognises a data set's description, which may quote its header.
func (c *candidate) document() bool {
	return c.stem() == "readme" || c.stem() == "license" || path.Ext(c.entry.Base()) == ".md"
}

func (l *loader) known(header string) bool {
	for _, chosen := range l.options.Columns {
		if header != "" && (header == chosen || slices.Contains(strings.Split(chosen, ","), header)) && !cell.IsNumber(header) {
			return true
		}
	}
	return schema.Known(header)
}

// inspect reads the start of a file and decides what kind of table it is.
func (l *loader) inspect(entry *source.Entry, beside bool) *candidate {
	c := &candidate{entry: entry, beside: beside}
	var sample [][]string
	for _, c.first = range entry.Files() {
		var stream *source.Stream
		if c.table, stream, c.err = l.open(c.first, nil, table.ParquetOptions{}); c.err != nil {
			return c
		}
		if sample = c.table.Sample; len(sample) == 0 {
			sample = sampleRows(c.table)
		}
		stream.Close()
		if c.table.Release(); len(sample) > 0 {
			break
		}
	}
	t, chosen := c.table, l.options.Columns
	if m := schema.MapLog(t, chosen); m.Has(schema.Advice) || m.Has(schema.Position) || m.Has(schema.Round) && !schema.ByUser(t, m) {
		t.Sample = sample // only the values tell a model's scores from people's ratings, or find the positions
	}
	t.File, c.own = entry.Name, t.Header
	if c.addPartColumns(); l.inspectLists(c, sample) {
		return c
	}

	asRatings, asLog := schema.Ratings().Map(t, chosen, schema.UsualRatings(t)), schema.MapLog(t, chosen)
	isRatings, isLog := len(asRatings.Missing()) == 0, len(asLog.Missing()) == 0
	c.kind, c.mapping = Ratings, asRatings
	switch want := l.options.Kind; {
	case schema.ByUser(t, asLog):
		if l.readsAsPredictions(t, asRatings, asLog) {
			c.kind, c.mapping = Slates, asLog
		}
	case want == Ratings && (isRatings || !isLog || len(chosen) > 0):
	case isLog, want == Slates && (!isRatings || asLog.Has(schema.Round) || len(chosen) > 0),
		!asRatings.Schema.Allows(chosen) && asLog.Schema.Allows(chosen),
		!isRatings && asLog.Found() > asRatings.Found():
		c.kind, c.mapping = Slates, asLog
	}
	c.items = l.asItemFile(t)
	return c
}

// sampleRows returns the first rows of a table that opens without a Sample, as JSON
// Lines does.
func sampleRows(t *table.Table) (sample [][]string) {
	defer func(line int) { t.Line = line }(t.Line)
	for range table.SampleRows {
		row, err := t.Next()
		if err != nil {
			break // scan reports it
		}
		sample = append(sample, texts(row[:len(t.Header)]))
	}
	return sample
}

func texts(row [][]byte) []string {
	cells := make([]string, len(row))
	for i := range cells {
		cells[i] = string(row[i])
	}
	return cells
}
