// Package lines turns a stream of bytes into lines of UTF-8, whatever its
// encoding and line ends.
package lines

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// A Reader reads lines that end in LF, CRLF or CR.
type Reader struct {
	Number      int // of the latest line, from 1
	GuessedLine int // the first line read in the Guessed encoding, or 0

	file     string
	source   io.Reader
	encoding Encoding
	limit    int
	buffer   []byte
	rest     []byte // the unread part of buffer
	err      error  // what ended source
	afterCR  bool
	decoded  []byte

	recording bool
	recorded  [][]byte
}

const bufferSize = 256 << 10

// buffers lets the files of a table that is kept in many share one buffer.
var buffers = sync.Pool{New: func() any { return new([bufferSize]byte) }}

// New returns a reader of lines of at most limit bytes. It remembers the lines
// that it returns until Replay.
func New(file string, source io.Reader, chosen Encoding, limit int) (*Reader, error) {
	buffered := bufio.NewReader(source)
	head, err := buffered.Peek(1024)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	r := &Reader{
		file: file, source: buffered, encoding: detect(head, chosen), limit: limit,
		buffer: buffers.Get().(*[bufferSize]byte)[:], recording: true,
	}
	if r.encoding.codec != nil {
		r.source = r.encoding.codec.NewDecoder().Reader(buffered)
	}
	return r, nil
}

// Encoding names the encoding of what has been read so far.
func (r *Reader) Encoding() string {
	switch {
	case r.encoding.Name != "":
		return r.encoding.Name
	case r.GuessedLine > 0:
		return Guessed
	}
	return "UTF-8"
}

// Replay goes back, once, so that the next line is number skip+1.
func (r *Reader) Replay(skip int) {
	r.recording, r.recorded, r.Number = false, r.recorded[skip:], skip
}

// Next returns a line without its end, or io.EOF. The next call overwrites it.
func (r *Reader) Next() ([]byte, error) {
	if !r.recording && len(r.recorded) > 0 {
		line := r.recorded[0]
		r.recorded = r.recorded[1:]
		r.Number++
		return line, nil
	}
	line, plain, err := r.scan()
	if err != nil {
		return nil, err
	}
	r.Number++
	if !plain {
		if line, err = r.decode(line); err != nil {
			return nil, err
		}
	}
	if r.recording {
		line = bytes.Clone(line)
		r.recorded = append(r.recorded, line)
	}
	return line, nil
}

// scan also reports whether the line is all printable ASCII and tabs.
func (r *Reader) scan() (line []byte, plain bool, err error) {
	for {
		if r.afterCR && len(r.rest) > 0 {
			r.afterCR, r.rest = false, bytes.TrimPrefix(r.rest, []byte{'\n'})
		}
		plain = true
		end := len(r.rest)
		for i, b := range r.rest {
			if b-' ' < 0x60 || b == '\t' {
				continue
			}
			if b == '\n' || b == '\r' {
				end = i
				break
			}
			plain = false
		}
		line = r.rest[:end]
		switch {
		case end > r.limit && bytes.IndexByte(line, 0) >= 0:
			return nil, false, r.binary(r.Number + 1)
		case end > r.limit:
			return nil, false, &fault.Limit{File: r.file, Line: r.Number + 1, Unit: "bytes in a line", Max: int64(r.limit)}
		case end < len(r.rest):
			r.afterCR, r.rest = r.rest[end] == '\r', r.rest[end+1:]
			return line, plain, nil
		case r.err == nil:
			r.fill()
		case end > 0 && errors.Is(r.err, io.EOF):
			r.rest = nil
			return line, plain, nil
		default:
			return nil, false, r.err
		}
	}
}

func (r *Reader) fill() {
	if 2*len(r.rest) > len(r.buffer) {
		r.buffer = make([]byte, 2*len(r.buffer))
	}
	end := copy(r.buffer, r.rest)
	for end < len(r.buffer) && r.err == nil {
		var n int
		n, r.err = r.source.Read(r.buffer[end:])
		end += n
	}
	r.rest = r.buffer[:end]
}

// decode takes as Windows-1252 just the bytes that are not UTF-8, because the
// first accent can come millions of rows in, and edited files can mix the two.
func (r *Reader) decode(line []byte) ([]byte, error) {
	if bytes.IndexByte(line, 0) >= 0 {
		return nil, r.binary(r.Number)
	}
	// Joined files leave byte-order marks at the start of later lines too, and
	// DOS ends a file with Ctrl-Z.
	line = bytes.TrimSuffix(bytes.TrimPrefix(line, []byte("\ufeff")), []byte{0x1a})
	if utf8.Valid(line) {
		return line, nil
	}
	if r.encoding.Name != "" {
		return nil, fault.New(r.file, r.Number, "the line is not valid "+r.encoding.Name,
			"Set the encoding, or save the file again as UTF-8").With("encoding")
	}
	if r.GuessedLine == 0 {
		r.GuessedLine = r.Number
	}
	r.decoded = r.decoded[:0]
	for len(line) > 0 {
		char, size := utf8.DecodeRune(line)
		if size == 1 {
			if char = charmap.Windows1252.DecodeByte(line[0]); char == utf8.RuneError {
				char = rune(line[0]) // as browsers do; it keeps different ids apart
			}
		}
		r.decoded, line = utf8.AppendRune(r.decoded, char), line[size:]
	}
	return r.decoded, nil
}

func (r *Reader) binary(line int) error {
	return fault.New(r.file, line, "the file holds zero bytes, so it is damaged or is not text", "Save the table as CSV")
}

// Release frees the buffers. Next then returns io.EOF.
func (r *Reader) Release() {
	if len(r.buffer) == bufferSize {
		buffers.Put((*[bufferSize]byte)(r.buffer))
	}
	r.source, r.buffer, r.rest, r.recorded, r.err = nil, nil, nil, nil, io.EOF
}
