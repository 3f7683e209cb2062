package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/loader"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read"
)

func packCommand() *command {
	out := flag{name: "out", value: "FILE", takes: "a new file, or a packed one to replace", help: "Where to write it."}
	sources := slices.DeleteFunc(dataFlags(), func(f flag) bool { return f.name != "ratings" && f.name != "slates" })
	return &command{
		name: "pack", summary: "Write your data as one file, for embeds to load",
		about:    "Whoever gets the file gets the data. --slates, --ratings and the Data view read it back.",
		examples: []string{"pack --slates log.csv --out study.slatewise"},
		flags:    slices.Concat([]flag{out}, sources, readerFlags()), do: pack,
	}
}

func pack(ctx context.Context, c *call) error {
	r, err := c.request()
	if err != nil {
		return err
	}
	if r.files.paths == nil {
		return misuse("pack needs your data: give --slates PATH or --ratings PATH")
	}
	out, err := c.destination("study.slatewise")
	if err != nil {
		return err
	}
	if err := checkReplaceable(out, "a packed file", isPackedFile); err != nil {
		return err
	}
	if _, err := r.load(ctx); err != nil {
		return err
	}
	packed, err := r.packed(1)
	if err != nil {
		return err
	}
	if err := replaceFile(out, packed); err != nil {
		return err
	}
	c.tell("Wrote %s, %s bytes%s. Whoever gets it gets the data.", out, numeral.Count(len(packed)), dataset.Fingerprints(r.files.loaded.Source()))
	return nil
}

// destination returns --out, which has no default, lest a file be replaced unasked.
func (c *call) destination(example string) (string, error) {
	out := c.arguments.last("out", "")
	if out == "" {
		return "", misuse("%s needs --out, such as --out %s", c.command.name, example)
	}
	return out, nil
}

// packed returns the data that was loaded, as a packed file. The caller will come to
// hold this many copies of it.
func (r *request) packed(copies int) ([]byte, error) {
	d := r.files.loaded
	r.stderr.at("Packing", 0)
	rows := d.Summary.Rows
	if d.Data.Model != nil {
		rows = len(d.Data.Model.Reward)
	}
	if err := r.room.check("packing this data", held(int(r.room)/16)+copies*rows*packedRow); err != nil {
		return nil, err
	}
	packed, err := d.Pack()
	if err != nil {
		return nil, fmt.Errorf("%w: give a part of the data", err)
	}
	if d.Data.Model != nil && d.Summary.Rows > dataset.MostKeptRatings {
		r.tell("Past %s ratings only the model of split 0 is packed, so no other split will run.", numeral.Count(dataset.MostKeptRatings))
	}
	return packed, nil
}

func isPackedFile(path string) bool {
	files, closeAll, err := read.Open(path)
	if err != nil {
		return false
	}
	defer closeAll() //nolint:errcheck // they were only read
	return loader.IsPacked(files)
}
