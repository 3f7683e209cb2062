package source

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// A Budget bounds a stream and watches it.
type Budget struct {
	Bytes, Unpacked int64
	Advance         func(n int) // told of each part of Entry.Size read; may be nil
}

// A Stream is an entry's unpacked bytes. It ends in io.EOF, the context's
// error, or an error of package fault.
type Stream struct {
	Parquet bool // the bytes are not text: take them with Entry.Whole

	ctx    context.Context
	entry  *Entry
	budget Budget
	done   int64
	gzip   bool
	reader *bufio.Reader
	io.Closer
}

const bufferSize = 64 << 10

// Open starts to read the entry. It refuses formats that are neither text nor Parquet.
func (e *Entry) Open(ctx context.Context, budget Budget) (*Stream, error) {
	s := &Stream{ctx: ctx, entry: e, budget: budget}
	if e.stored > budget.Bytes {
		return nil, &fault.Limit{File: e.Name, Unit: "bytes", Max: budget.Bytes}
	}
	if e.Size > budget.Unpacked {
		return nil, s.tooLarge()
	}
	if err := e.checkMethod(); err != nil {
		return nil, err
	}
	raw, err := e.open()
	if err != nil {
		return nil, s.explain(err)
	}
	s.Closer, s.reader = raw, bufio.NewReaderSize(meter{raw, budget.Advance}, bufferSize)
	if err := s.unwrap(); err != nil {
		raw.Close()
		return nil, err
	}
	return s, nil
}

func (s *Stream) unwrap() error {
	head, err := s.reader.Peek(512)
	if strings.HasPrefix(string(head), "\x1f\x8b") {
		s.gzip = true
		var unpacked io.Reader
		if unpacked, err = gunzip(s.reader); err != nil {
			return s.explain(err)
		}
		s.reader = bufio.NewReaderSize(unpacked, bufferSize)
		head, err = s.reader.Peek(512)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return s.explain(err)
	}
	s.Parquet = isParquet(head)
	return refuseForeign(s.entry.Name, string(head))
}

func (s *Stream) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := s.reader.Read(p)
	if s.done += int64(n); s.done > s.budget.Unpacked {
		return 0, s.tooLarge()
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = s.explain(err)
	}
	return n, err
}

// Blame returns what lies behind a fault in the stream's content. Damage to a
// packed file garbles rows long before the checksum at its end gives it away.
func (s *Stream) Blame(err error) error {
	if _, ok := errors.AsType[*fault.Error](err); ok && !s.Parquet && (s.gzip || s.entry.Archive != "") {
		_, rest := io.Copy(io.Discard, s)
		if damage, ok := errors.AsType[*fault.Error](rest); ok {
			return damage
		}
	}
	return err
}

func (s *Stream) tooLarge() error {
	return &fault.Limit{File: s.entry.Name, Unit: "unpacked bytes", Max: s.budget.Unpacked}
}

func (s *Stream) explain(err error) error {
	cause := "the file could not be read"
	switch {
	case s.gzip:
		cause = "the gzip file is truncated or damaged"
	case s.entry.Archive != "":
		cause = "the zip is truncated or damaged"
	}
	return fault.New(s.entry.Name, 0, cause+" ("+err.Error()+")", "Download or copy it again")
}

type meter struct {
	reader  io.Reader
	advance func(int)
}

func (m meter) Read(p []byte) (int, error) {
	n, err := m.reader.Read(p)
	if m.advance != nil && n > 0 {
		m.advance(n)
	}
	return n, err
}
