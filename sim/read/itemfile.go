package read

import (
	"path"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/table"
	"github.com/slatewise/slatewise/sim/read/summary"
)

// pickCatalogue returns nil if there is no item file. One that is named as such
// but cannot be read is an error, since going without it would change the groups.
// The key is the header of the main table's item column.
func (l *loader) pickCatalogue(all []*candidate, main *candidate, key string) (*candidate, error) {
	others := keep(all, func(c *candidate) bool { return c != main && !c.document() })
	for _, c := range others {
		l.mapItems(c, main, key)
	}
	found := keep(others, func(c *candidate) bool {
		if len(l.options.ItemColumns) > 0 {
			return c.items != nil
		}
		return c.items != nil && sharesKey(c, main, key) || (c.namedAsItems() || c.keyedByItem()) && !c.fromTMDB()
	})
	if len(l.options.ItemColumns) > 0 {
		found = prefer(found, func(c *candidate) bool { return c.items.Fault == nil })
		found = prefer(found, func(c *candidate) bool { return describesItems(c.items) })
	}
	found = likeliestItemFiles(found, main)
	if len(found) > 1 && len(l.options.ItemColumns) > 0 {
		found = prefer(found, func(c *candidate) bool { return sharesKey(c, main, key) || c.keyedByItem() })
	}
	switch {
	case len(found) == 0:
		l.offerItemFile(others, main, key)
		return nil, nil
	case len(found) > 1:
		return nil, fault.New("", 0, "several files could describe the items: "+names(found), "Give only one of them")
	case found[0].err != nil:
		return nil, found[0].err
	}
	c := found[0]
	l.summary.ItemFile = summariseItemFile(c)
	const mend = "An item file needs a column for the item, and one for the group, title or year: name them so, or choose them"
	switch {
	case c.items != nil && c.items.Fault != nil:
		return nil, fault.New(c.entry.Name, c.table.Line, c.items.Fault.Cause, mend).With("item-column")
	case c.items == nil || !describesItems(c.items):
		return nil, fault.New(c.entry.Name, c.table.Line, "no title, group or year was found in this item file", mend).With("item-column")
	}
	l.summary.ItemFile.Used = true
	return c, nil
}

// mapItems maps a table as an item file again, now that the main table's key is
// known, and with the columns that the user chose.
func (l *loader) mapItems(c, main *candidate, key string) {
	if c.err != nil || c.items == nil && (len(l.options.ItemColumns) == 0 || perEvent(c.table)) {
		return
	}
	chosen := map[string]string{}
	if sharesKey(c, main, key) {
		chosen["item"] = key
	}
	for role, header := range l.options.ItemColumns {
		chosen[strings.ToLower(role)] = header
	}
	c.items = schema.Catalogue().Map(c.table, chosen, schema.UsualCatalogue(c.table))
}

func sharesKey(c, main *candidate, key string) bool {
	return c.table.Named && main.table.Named && slices.Contains(c.table.Header, key)
}

func likeliestItemFiles(found []*candidate, main *candidate) []*candidate {
	found = prefer(found, func(c *candidate) bool { return path.Dir(c.entry.Name) == path.Dir(main.entry.Name) })
	found = prefer(found, (*candidate).namedAsItems)
	found = prefer(found, func(c *candidate) bool { return c.items != nil })
	found = prefer(found, func(c *candidate) bool { return c.stem() == main.stem() })
	return prefer(found, func(c *candidate) bool { return path.Ext(c.entry.Base()) == path.Ext(main.entry.Base()) })
}

// offerItemFile says why the table that most looks like an item file was not
// taken for one, and how to have it taken.
func (l *loader) offerItemFile(others []*candidate, main *candidate, key string) {
	near := keep(others, func(c *candidate) bool {
		return c.err == nil && !perEvent(c.table) && (c.items != nil || sharesKey(c, main, key) || asCatalogue(c.table).Has(schema.Item) && c.table.Named)
	})
	if len(near) == 0 {
		return
	}
	near = prefer(near, func(c *candidate) bool { return c.items != nil && c.items.Has(schema.Genre) })
	c := likeliestItemFiles(near, main)[0]
	l.summary.ItemFile = summariseItemFile(c)

	header, name := c.table.Header, c.entry.Name
	switch alike := slices.IndexFunc(header, func(h string) bool { return schema.Resembles(h, key) }); {
	case c.items == nil:
		l.notice("%s was not used: none of its columns (%s) is named as a group, a title or a year. "+
			"If one holds the groups, choose it with --item-column group=HEADER.", name, fault.List(header))
	case c.fromTMDB():
		l.notice("%s was not used: its ids look like TMDB's, which are not MovieLens's, so items would get other films' genres. "+
			"Only if the ratings use TMDB's ids too, join them with --item-column item=id.", name)
	case c.items.Has(schema.Item):
		id := header[c.items.Columns[schema.Item]]
		l.notice("%s was not used: nothing says that its column %s holds the same ids as %s. If it does, join them with --item-column item=%d.",
			name, fault.Quote(id), fault.Quote(key), c.items.Columns[schema.Item]+1)
	case alike >= 0:
		l.notice("%s was not used: it has no column %s. If %s holds the same ids, join them with --item-column item=%d.",
			name, fault.Quote(key), fault.Quote(header[alike]), alike+1)
	default:
		l.notice("%s was not used: it has no column %s. If one of its columns (%s) holds the same ids, choose it with --item-column item=HEADER.",
			name, fault.Quote(key), fault.List(header))
	}
}

func summariseItemFile(c *candidate) *summary.ItemFile {
	m := c.items
	if m == nil {
		m = asCatalogue(c.table)
	}
	return &summary.ItemFile{Name: c.entry.Name, Header: slices.Clone(c.table.Header), Columns: columnsOf(m, c.table.Header)[schema.Item:]}
}

// fromTMDB recognises The Movie Database's tables, by a bare id and genres that
// are lists of objects. They are handed out with MovieLens's ratings, whose ids
// overlap theirs but mean other films.
func (c *candidate) fromTMDB() bool {
	m := c.items
	return m != nil && m.Has(schema.Item) && m.Has(schema.Genre) && strings.EqualFold(c.table.Header[m.Columns[schema.Item]], "id") &&
		slices.ContainsFunc(c.table.Sample, func(row []string) bool { return strings.HasPrefix(row[m.Columns[schema.Genre]], "[{") })
}

func (c *candidate) namedAsItems() bool {
	return path.Ext(c.entry.Base()) == ".item" || slices.Contains([]string{"movies", "movie", "items", "item"}, c.stem())
}

// keyedByItem is false for a table whose key is a bare "id" or has no header,
// unless its name or form vouches for it: it may as well list users.
func (c *candidate) keyedByItem() bool {
	if c.items == nil || !c.items.Has(schema.Item) {
		return false
	}
	t := c.table
	return schema.NamesItems(t.Header[c.items.Columns[schema.Item]]) || schema.NamesItems(c.stem()) ||
		t.Separator == "::" || schema.Flagged(t)
}

// asItemFile maps a table as an item file, or returns nil if it is none.
func (l *loader) asItemFile(t *table.Table) *schema.Mapping {
	// Judged without the user's choices, which are about the main table.
	if items := asCatalogue(t); describesItems(items) && !perEvent(t) {
		return items
	}
	return nil
}

func asCatalogue(t *table.Table) *schema.Mapping {
	return schema.Catalogue().Map(t, nil, schema.UsualCatalogue(t))
}

func describesItems(m *schema.Mapping) bool {
	return m.Has(schema.Genre) || m.Has(schema.Title) || m.Has(schema.Year)
}

// perEvent reports whether a table has a row for each rating, tag or candidate.
func perEvent(t *table.Table) bool {
	return schema.Ratings().Map(t, nil, nil).Has(schema.User) || schema.Log().Map(t, nil, nil).Found() > 2
}
