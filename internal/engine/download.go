package engine

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"github.com/slatewise/slatewise/internal/service"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// A Download asks for a file.
type Download struct {
	// Kind is csv, json or latex for Table; png to stamp an image; slates or
	// decisions for Link's first sequence; allocator for the file that serves Link's
	// settings; or sample for a small slate log.
	Kind      string       `json:"kind"`
	Link      string       `json:"link"`
	Permalink string       `json:"permalink"` // an image may go without
	Table     *table.Table `json:"table"`
	Name      string       `json:"name"`     // of Table, for its label in LaTeX
	Warnings  []string     `json:"warnings"` // for an allocator to carry, beside those of Link
}

// Write writes the file that d asks for as it is made, for a sequence's text may
// not fit in memory. Only png reads image.
func (e *Engine) Write(out io.Writer, d Download, image []byte) error {
	switch d.Kind {
	case "csv", "json", "latex":
		return e.writeTable(out, d)
	case "png":
		return writeStamped(out, image, d.Permalink)
	case "sample":
		return writeSample(out)
	case "slates", "decisions":
		return e.writeSequence(out, d)
	case "allocator":
		return e.writeAllocator(out, d)
	default:
		return fmt.Errorf("there is no download %q", d.Kind)
	}
}

// writeTable checks the table's shape first, as a panic would end the worker.
func (e *Engine) writeTable(out io.Writer, d Download) error {
	t := d.Table
	if t == nil || len(t.Columns) == 0 || slices.ContainsFunc(t.Rows, func(row table.Row) bool { return len(row.Cells) != len(t.Columns) }) {
		return fmt.Errorf("a %s download needs a table, with a cell for each column in every row", d.Kind)
	}
	switch d.Kind {
	case "csv":
		return t.WriteCSV(out, d.Permalink)
	case "json":
		return t.WriteJSON(out, d.Permalink)
	}
	if d.Link != "" {
		link, err := scenario.ParseStrict(d.Link)
		if err != nil {
			return err
		}
		t.Scenario = view.DescribeShown(t, link, e.knownShape)
	}
	t.Name = d.Name
	return table.WriteLaTeX(out, d.Permalink, t)
}

// knownShape returns the shape of s, or none if its data is no longer in use. A
// table may be saved while another view is rendered, so it must not change the lab.
func (e *Engine) knownShape(s scenario.Scenario) (shape study.Shape) {
	if e.lab != nil && s.Source == e.source {
		shape, _ = e.lab.Shape(s)
	}
	return shape
}

func (e *Engine) writeSequence(out io.Writer, d Download) error {
	link, err := e.open(d.Link)
	if err != nil {
		return err
	}
	if d.Kind == "slates" {
		return table.WriteSlates(out, e.lab, link.Scenario)
	}
	replay, err := e.lab.Replay(link.Scenario, table.Deciders(e.lab, link.Scenario))
	if err != nil {
		return err
	}
	return table.WriteDecisions(out, replay)
}

func (e *Engine) writeAllocator(out io.Writer, d Download) error {
	link, err := e.open(d.Link)
	if err != nil {
		return err
	}
	file, err := service.Source{Lab: e.lab, Summary: e.viewer.Summary}.File(link.Scenario, d.Warnings)
	if err == nil {
		_, err = out.Write(file)
	}
	return err
}

// writeSample writes a small log from the bundle, whatever data is in use.
func writeSample(out io.Writer) error {
	lab, err := study.NewLab(slates.Data{Model: movielens.Model()}, study.Options{})
	if err != nil {
		return err
	}
	s := scenario.Default()
	s.Horizon, s.Slate = 300, 6
	return table.WriteSlates(out, lab, s)
}

// writeStamped adds a density of 300 dots to the inch, and any permalink, to a PNG
// that a canvas made.
func writeStamped(w io.Writer, image []byte, permalink string) error {
	const header = 8 + 4 + 4 + 13 + 4 // the signature and the IHDR chunk
	if len(image) < header || string(image[1:4]) != "PNG" {
		return errors.New("the browser did not give a PNG image")
	}
	const dotsPerMetre = "\x00\x00\x2e\x23" // 11,811
	chunks := []string{"pHYs" + dotsPerMetre + dotsPerMetre + "\x01"}
	if permalink != "" {
		chunks = append(chunks, "iTXt"+"Source\x00\x00\x00\x00\x00"+permalink)
	}
	out := bytes.Clone(image[:header])
	for _, chunk := range chunks {
		out = binary.BigEndian.AppendUint32(out, uint32(len(chunk)-4))
		out = binary.BigEndian.AppendUint32(append(out, chunk...), crc32.ChecksumIEEE([]byte(chunk)))
	}
	_, err := w.Write(append(out, image[header:]...))
	return err
}
