package source

import (
	"archive/zip"
	"bufio"
	"cmp"
	"compress/gzip"
	"errors"
	"io"
	"strconv"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// otherMethods names the zip format's ways of packing that are not read.
var otherMethods = map[uint16]string{
	1: "Shrink", 6: "Implode", 9: "Deflate64", 12: "bzip2", 14: "LZMA", 20: "Zstandard", 93: "Zstandard", 95: "xz", 98: "PPMd",
}

func (e *Entry) checkMethod() error {
	if e.method == zip.Store || e.method == zip.Deflate {
		return nil
	}
	name := cmp.Or(otherMethods[e.method], "method "+strconv.Itoa(int(e.method)))
	return fault.New(e.Name, 0, "the zip packs this file with "+name+", and only Deflate can be read", "Unpack it first")
}

// A paddedGzip reads a series of gzip members and, as gzip itself does, passes
// over the zeros that tar, dd and some storage services add to fill a block.
type paddedGzip struct {
	packed *bufio.Reader
	member *gzip.Reader
	err    error
}

func gunzip(packed *bufio.Reader) (io.Reader, error) {
	member, err := gzip.NewReader(packed)
	if err != nil {
		return nil, err
	}
	member.Multistream(false)
	return &paddedGzip{packed: packed, member: member}, nil
}

func (g *paddedGzip) Read(p []byte) (n int, err error) {
	for n == 0 && len(p) > 0 && g.err == nil {
		if n, g.err = g.member.Read(p); errors.Is(g.err, io.EOF) {
			g.err = g.nextMember()
		}
	}
	return n, g.err
}

func (g *paddedGzip) nextMember() error {
	for {
		b, err := g.packed.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			_ = g.packed.UnreadByte() // it cannot fail just after a read
			err = g.member.Reset(g.packed)
			g.member.Multistream(false)
			return err
		}
	}
}
