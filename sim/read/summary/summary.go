// Package summary describes data that has been read. It imports nothing, so a
// program can keep and show a Summary without linking the readers.
package summary

// A Kind is a kind of data.
type Kind string

// The kinds of data.
const (
	Ratings Kind = "ratings"
	Slates  Kind = "slates"
)

// A Summary is what read.Load understood, for the user to check.
type Summary struct {
	Name     string   `json:"name"` // of the zip, the folder or the main file
	Kind     Kind     `json:"kind"`
	Format   string   `json:"format"`   // in words
	Files    []string `json:"files"`    // those used, the main table first
	Encoding string   `json:"encoding"` // the main table's
	Rows     int      `json:"rows"`     // ratings that count, or candidates
	Users    int      `json:"users"`    // 0 for a log
	Items    int      `json:"items"`
	Rounds   int      `json:"rounds"` // 0 for ratings
	// Scale is the ratings or scores that become rewards 0 and 1. The first is the
	// higher if the rewards were reversed.
	Scale   [2]float64 `json:"scale"`
	Header  []string   `json:"header"`  // the main table's columns
	Columns []Column   `json:"columns"` // every role of this kind, mapped or not
	// Groups are a log's groups in its own order, or the genres with the most
	// rated first.
	Groups  []Group  `json:"groups"`
	Notices []string `json:"notices"`
	// Warnings are those of the Notices that put the results in doubt. Give them
	// to study.Options, and they go wherever the results do.
	Warnings []string `json:"warnings,omitempty"`
	// Samples holds a few of the values read, by role.
	Samples map[string][]string `json:"samples,omitempty"`
	// Unused names the main table's columns that affect nothing.
	Unused []string `json:"unused,omitempty"`
	// Example is one round of a log as it was understood. It is nil for ratings, and
	// in data that was packed without it.
	Example *Round `json:"example,omitempty"`
	// Skipped counts the rows that Options.SkipBadRows left out, alone or with
	// their round.
	Skipped int `json:"skipped,omitempty"`
	// Shuffle means that a log's row order predicts its rewards, or which item a
	// production log showed, so that its scenarios should start with Shuffle set.
	Shuffle bool `json:"shuffle,omitempty"`
	// Positions is the length of the lists that a log showed, up to 50, at which its
	// scenarios should start. It is 0 for a log that has no column of positions.
	Positions int `json:"positions,omitempty"`
	// Fitted means that a production log's advice is off the scale of its rewards, so
	// that its scenarios should start with a fitted baseline.
	Fitted bool `json:"fitted,omitempty"`
	// ItemFile is the file that describes the items, or that might if its
	// columns were chosen.
	ItemFile *ItemFile `json:"item_file,omitempty"`
	// Production means that a log knows only the rewards of the items shown.
	Production bool `json:"production,omitempty"`
	// Fingerprint is 16 hex digits that depend only on what affects results.
	Fingerprint string `json:"fingerprint"`
	// Extras is a second fingerprint, of a log's decisions and stock, or empty if
	// it has neither. They add results and change none, so Fingerprint leaves
	// them out, and a link made without them still finds its log.
	Extras string `json:"extras,omitempty"`
	// Lines says how a log's "advice" and "fallback" were taken to [0, 1]. A role's line
	// means nothing if it has no column. Lines is nil for ratings, and in data that was
	// packed without it.
	Lines map[string]Line `json:"lines,omitempty"`
}

// A Column is a role and the column of the main table that plays it.
type Column struct {
	Role     string `json:"role"`
	Header   string `json:"header"` // empty if the role has no column; a round's several are joined by commas
	Number   int    `json:"number"` // from 1; 0 if the role has no column
	Required bool   `json:"required"`
}

// A Round is a small table of one round's candidates, the highest advice first.
type Round struct {
	Number     int      `json:"number"`     // from 1
	Candidates int      `json:"candidates"` // in the whole round, of which Rows has the first few
	Columns    []Column `json:"columns"`
	Rows       [][]Cell `json:"rows"`
}

// A Cell is what a candidate has for one role.
type Cell struct {
	Value   string `json:"value"`
	Written string `json:"written,omitempty"` // the file's text, if that says something else
}

// An ItemFile is a table of items' groups, titles or years.
type ItemFile struct {
	Name    string   `json:"name"`
	Used    bool     `json:"used"`
	Header  []string `json:"header"`
	Columns []Column `json:"columns"` // item, group, title and year, mapped or not
}

// A Group is a name, and how many ratings or candidates fall under it.
type Group struct {
	Name  string `json:"name"`
	Count int    `json:"count"`
}
