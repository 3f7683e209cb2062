package read

import (
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/foreign"
	"github.com/slatewise/slatewise/sim/read/internal/lines"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/source"
)

// refuse says why the main table cannot be read, if it cannot.
func (l *loader) refuse(c *candidate) error {
	file, want := c.entry.Name, l.options.Kind
	switch {
	case c.predictions() && c.mapping.Has(schema.Advice) && slices.Contains(c.mapping.Missing(), "reward"):
		return l.refuseRecommendations(c)
	case want == Ratings && c.predictions():
		return fault.New(file, 0, "this is a model's predictions, not a table of ratings",
			"Load it as slates, with a round for each user"+ratingsAfterAll(c)).With("kind")
	case want == Slates && c.kind == Ratings && c.usable():
		return fault.New(file, 0, "this is a table of ratings, not a slate log",
			"Load it as ratings or, if it has a model's predictions too, name their column advice").With("kind")
	case want == Ratings && c.kind == Slates:
		return fault.New(file, 0, "this is a slate log, not a table of ratings",
			"Load it as slates; ratings need the columns user, item and rating").With("kind")
	case c.mapping.Fault == nil:
		return nil
	}
	if what := companion(c); what != "" && len(l.options.Columns) == 0 {
		return fault.New(file, 0, "this file holds "+what+", not ratings or a slate log",
			"Give the file of ratings (such as ratings.csv, ratings.dat or u.data), or the whole folder or zip").With("column")
	}
	if err := foreign.Impressions(c.table, schema.MapLog(c.table, l.options.Columns)); err != nil && c.lists == nil {
		return err
	}
	if err := foreign.Table(c.table); err != nil && len(l.options.Columns) == 0 {
		return err
	}
	if slices.Equal(c.mapping.Missing(), []string{"group"}) && c.mapping.Has(schema.Candidate) {
		c.mapping.Fault.Mend += ". With group=none, the groups come from an item file, or else from popularity"
	}
	if slices.Equal(c.mapping.Missing(), []string{"reward"}) && likeRewards(c) != nil {
		c.mapping.Fault.Mend += ". " + offerRewards(c)
	}
	if slices.Contains(c.mapping.Missing(), "advice") && c.spare(c.holdsNumbers) != nil {
		c.mapping.Fault.Mend += ". A log of shown lists needs no advice: choose the column of their positions, with position=HEADER"
	}
	return c.mapping.Fault
}

// refuseForeign names a well-known format among files that cannot be read.
func (l *loader) refuseForeign(all []*candidate) error {
	var openings []foreign.Opening
	for _, c := range all {
		if c.err == nil && (!c.usable() || c.mapping.Assumed) {
			openings = append(openings, foreign.Opening{File: c.entry.Name, Lines: l.firstLines(c.entry)})
		}
	}
	return foreign.Text(openings)
}

// firstLines returns what it can: a fault in the file is reported elsewhere.
func (l *loader) firstLines(entry *source.Entry) (first []string) {
	const most = 20
	limits := l.options.Limits
	stream, err := entry.Files()[0].Open(l.ctx, source.Budget{Bytes: limits.Bytes, Unpacked: limits.Unpacked})
	if err != nil {
		return nil
	}
	defer stream.Close()
	reader, err := lines.New(entry.Name, stream, l.encoding, limits.Line)
	for n := 0; err == nil && n < most; n++ {
		var line []byte
		if line, err = reader.Next(); err == nil {
			first = append(first, string(line))
		}
	}
	return first
}

// companion recognises the files that come with a data set's ratings.
func companion(c *candidate) string {
	t := c.table
	header := strings.ToLower(strings.Join(t.Header, ","))
	switch {
	case c.usable():
		return ""
	case strings.Contains(header, "movieid,tag"), !t.Named && t.Separator == "::" && len(t.Header) == 4:
		return "tags"
	case strings.Contains(header, "movieid,imdbid"):
		return "links to other sites"
	case !t.Named && len(t.Header) == 5 && (t.Separator == "::" || t.Separator == "|"):
		return "users' details"
	case c.items != nil && c.items.Has(schema.Item) && c.items.Has(schema.Title) && c.mapping.Found() < 2:
		return "items' titles and genres"
	}
	return ""
}
