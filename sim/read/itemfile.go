package read

import (
	"path"
	"slices"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// pickCatalogue returns nil if there is no item file. One that is named as such
// but cannot be read is an error, since going without it would change the groups.
// The key is the header of the main table's item column.
func (l *loader) pickCatalogue(all []*candidate, main *candidate, key string) (*candidate, error) {
	found := keep(all, func(c *candidate) bool {
		if c == main || c.document() {
			return false
		}
		if c.items != nil && c.table.Named && main.table.Named && slices.Contains(c.table.Header, key) {
			c.items = schema.Catalogue().Map(c.table, map[string]string{"item": key}, nil)
			return true
		}
		return c.namedAsItems() || c.keyedByItem()
	})
	found = prefer(found, func(c *candidate) bool { return path.Dir(c.entry.Name) == path.Dir(main.entry.Name) })
	found = prefer(found, (*candidate).namedAsItems)
	found = prefer(found, func(c *candidate) bool { return c.items != nil })
	found = prefer(found, func(c *candidate) bool { return c.stem() == main.stem() })
	found = prefer(found, func(c *candidate) bool { return path.Ext(c.entry.Base()) == path.Ext(main.entry.Base()) })
	if len(found) == 0 {
		return nil, nil
	}
	const mend = "An item file needs one column named item, and one named group, title or year"
	switch c := found[0]; {
	case len(found) > 1:
		return nil, fault.New("", 0, "several files could describe the items: "+names(found), "Give only one of them")
	case c.err != nil:
		return nil, c.err
	case c.items == nil:
		return nil, fault.New(c.entry.Name, c.table.Line, "no title, group or year was found in this item file", mend)
	case c.items.Fault != nil:
		return nil, fault.New(c.entry.Name, c.table.Line, c.items.Fault.Cause, mend)
	}
	return found[0], nil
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
	items := schema.Catalogue().Map(t, nil, schema.UsualCatalogue(t))
	describes := items.Has(schema.Genre) || items.Has(schema.Title) || items.Has(schema.Year)
	perEvent := schema.Ratings().Map(t, nil, nil).Has(schema.User) || schema.Log().Map(t, nil, nil).Found() > 2
	if describes && !perEvent {
		return items
	}
	return nil
}
