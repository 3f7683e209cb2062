package engine

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// A Download asks for a file.
type Download struct {
	// Kind is csv, json or latex for Table; png to stamp an image; slates or
	// decisions for Link's first sequence; or sample for a small slate log.
	Kind      string       `json:"kind"`
	Link      string       `json:"link"`
	Permalink string       `json:"permalink"`
	Table     *table.Table `json:"table"`
}

// Write returns the file that d asks for. Only png reads image.
func (e *Engine) Write(d Download, image []byte) ([]byte, error) {
	var out bytes.Buffer
	var err error
	switch d.Kind {
	case "csv", "json", "latex":
		err = writeTable(&out, d)
	case "png":
		return stamp(image, d.Permalink)
	case "sample":
		err = writeSample(&out)
	case "slates", "decisions":
		err = e.writeSequence(&out, d)
	default:
		err = fmt.Errorf("there is no download %q", d.Kind)
	}
	return out.Bytes(), err
}

// writeTable checks the table's shape first, as a panic would end the worker.
func writeTable(out *bytes.Buffer, d Download) error {
	t := d.Table
	if t == nil || len(t.Columns) == 0 || slices.ContainsFunc(t.Rows, func(row table.Row) bool { return len(row.Cells) != len(t.Columns) }) {
		return fmt.Errorf("a %s download needs a table, with a cell for each column in every row", d.Kind)
	}
	switch d.Kind {
	case "csv":
		return t.WriteCSV(out, d.Permalink)
	case "json":
		return t.WriteJSON(out, d.Permalink)
	default:
		return t.WriteLaTeX(out, d.Permalink)
	}
}

func (e *Engine) writeSequence(out *bytes.Buffer, d Download) error {
	link, err := e.open(d.Link)
	if err != nil {
		return err
	}
	if d.Kind == "slates" {
		return table.WriteSlates(out, e.lab, link.Scenario)
	}
	replay, err := e.lab.Replay(link.Scenario, e.lab.Policies())
	if err != nil {
		return err
	}
	return table.WriteDecisions(out, replay)
}

// writeSample writes a small log from the bundle, whatever data is in use.
func writeSample(out *bytes.Buffer) error {
	lab, err := study.NewLab(slates.Data{Model: movielens.Model()}, study.Options{})
	if err != nil {
		return err
	}
	s := scenario.Default()
	s.Horizon, s.Slate = 300, 6
	return table.WriteSlates(out, lab, s)
}

// stamp adds the permalink, and a density of 300 dots to the inch, to a PNG
// that a canvas made.
func stamp(image []byte, permalink string) ([]byte, error) {
	const header = 8 + 4 + 4 + 13 + 4 // the signature and the IHDR chunk
	if len(image) < header || string(image[1:4]) != "PNG" {
		return nil, errors.New("the browser did not give a PNG image")
	}
	out := bytes.Clone(image[:header])
	const dotsPerMetre = "\x00\x00\x2e\x23" // 11,811
	for _, chunk := range []string{"pHYs" + dotsPerMetre + dotsPerMetre + "\x01", "iTXt" + "Source\x00\x00\x00\x00\x00" + permalink} {
		out = binary.BigEndian.AppendUint32(out, uint32(len(chunk)-4))
		out = binary.BigEndian.AppendUint32(append(out, chunk...), crc32.ChecksumIEEE([]byte(chunk)))
	}
	return append(out, image[header:]...), nil
}
