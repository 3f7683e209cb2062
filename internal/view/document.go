// Package view says what each of the page's views shows: it runs the studies
// and turns them into documents of sentences, figures and tables. The page
// lays a document out and computes nothing; the command line prints the same
// tables.
//
// It imports study, dataset, service, figure and table.
package view

import (
	"github.com/slatewise/slatewise/internal/figure"
	"github.com/slatewise/slatewise/internal/table"
)

// A Document is a view's content, whole or so far.
type Document struct {
	Blocks   []Block   `json:"blocks"`
	Progress *Progress `json:"progress,omitempty"` // nil once it is whole
	Timings  []Timing  `json:"timings,omitempty"`
	// Caveats are not a block, so that an embed's choice of blocks cannot drop them.
	table.Caveats
}

// Progress says which of a view's steps is under way. A step is one pass over
// the seeds, and the page fills in the progress within it.
type Progress struct {
	Label string `json:"label"`
	Done  int    `json:"done"`
	Total int    `json:"total"`
}

// A Timing is how long one computation took.
type Timing struct {
	Name         string  `json:"name"`
	Milliseconds float64 `json:"milliseconds"`
}

// A Look sets a block apart from plain prose.
type Look string

// The looks.
const (
	Lead Look = "lead" // the sentence that sums a view up
	Note Look = "note" // small print
	Card Look = "card" // boxed
)

// A Width is the part of a row that a block takes on a wide screen.
type Width string

// The widths, beside the whole row.
const (
	Half  Width = "half"
	Third Width = "third"
)

// A Block shows whichever of its fields are set, in this order. All text is
// plain.
type Block struct {
	// ID is unique in its view and the same from one result to the next.
	// Embeds name blocks by it, so it must never change.
	ID    string `json:"id"`
	Look  Look   `json:"look,omitempty"`
	Width Width  `json:"width,omitempty"`
	// Fold puts the block behind a disclosure with this label. Blocks with the
	// same label share one, which stays as the reader left it. An embed that
	// names a block shows it unfolded.
	Fold string `json:"fold,omitempty"`
	// Spare keeps the block off the page. Only an embed that names it shows it.
	Spare bool `json:"spare,omitempty"`
	// Pending marks a stand-in for a block that is being measured. The page gives it the
	// height that the block had before, so that nothing below it jumps.
	Pending bool `json:"pending,omitempty"`

	Title    string         `json:"title,omitempty"`
	Status   *table.Cell    `json:"status,omitempty"`   // a verdict beside the title
	Switch   *Action        `json:"switch,omitempty"`   // a button beside the title
	Text     []string       `json:"text,omitempty"`     // paragraphs
	Formulas []string       `json:"formulas,omitempty"` // one to a line; the page sets them in MathML
	Controls []string       `json:"controls,omitempty"` // keys of parameters that belong here
	Figure   *figure.Figure `json:"figure,omitempty"`
	Cursor   *float64       `json:"cursor,omitempty"` // where on the figure's X axis to draw a line
	Table    *table.Table   `json:"table,omitempty"`
	Caption  string         `json:"caption,omitempty"` // small print under the figure or table
	Actions  []Action       `json:"actions,omitempty"`
	Code     []Listing      `json:"code,omitempty"`
}

// folded returns blocks behind one disclosure.
func folded(label string, blocks ...Block) []Block {
	for i := range blocks {
		blocks[i].Fold = label
	}
	return blocks
}

// An Action is a button. It has one of Set, Link and Download, except that the download
// of an allocator has the Link that it serves.
type Action struct {
	Label    string            `json:"label"`
	Set      map[string]string `json:"set,omitempty"`      // parameters to change
	Link     string            `json:"link,omitempty"`     // a scenario's link to open
	Download string            `json:"download,omitempty"` // a file that the engine writes
	Warnings []string          `json:"warnings,omitempty"` // for an allocator's file to carry
}
