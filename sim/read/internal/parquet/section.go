package parquet

import (
	"bufio"
	"errors"
	"io"

	"github.com/parquet-go/parquet-go/encoding/thrift"
)

// A section is a run of a file's bytes: the footer, or one column of a group
// of rows.
type section struct {
	raw *io.SectionReader
	*bufio.Reader
}

// In a browser each read is a slow call out of wasm.
const mostBuffered = 128 << 10

func newSection(data io.ReaderAt, start, length int64) section {
	raw := io.NewSectionReader(data, start, length)
	return section{raw, bufio.NewReaderSize(raw, int(min(length, mostBuffered)))}
}

// moved returns another section, with the same buffer if that is large enough.
func (s section) moved(data io.ReaderAt, start, length int64) section {
	if s.Reader == nil || int64(s.Size()) < min(length, mostBuffered)/2 {
		return newSection(data, start, length)
	}
	s.raw = io.NewSectionReader(data, start, length)
	s.Reset(s.raw)
	return s
}

// left returns how many bytes are unread.
func (s section) left() int64 {
	position, _ := s.raw.Seek(0, io.SeekCurrent) // it cannot fail without moving
	return s.raw.Size() - position + int64(s.Buffered())
}

var errMetadata = errors.New("its metadata cannot be decoded")

// decode reads one structure of the format's metadata.
func (s section) decode(into any) error {
	reader := &boundedThrift{compact: new(thrift.CompactProtocol).NewReader(s.Reader), section: s, open: []int32{1}}
	if thrift.NewDecoder(reader).Decode(into) != nil {
		return errMetadata
	}
	return nil
}

// compact lets boundedThrift embed an interface that has a method of its own name.
type compact = thrift.Reader

// A boundedThrift refuses the lengths and the depths that no sound file has,
// before the decoder allocates for them.
type boundedThrift struct {
	compact
	section section
	open    []int32 // at each depth, the structures that have yet to end
}

const mostListed, deepest = 200_000, 32

func (b *boundedThrift) ReadBytes() ([]byte, error) {
	length, err := b.ReadLength()
	if err != nil || int64(length) > b.section.left() {
		return nil, errSize
	}
	bytes := make([]byte, length)
	_, err = io.ReadFull(b.section, bytes)
	return bytes, err
}

func (b *boundedThrift) ReadString() (string, error) {
	bytes, err := b.ReadBytes()
	return string(bytes), err
}

func (b *boundedThrift) ReadList() (thrift.List, error) {
	list, err := b.compact.ReadList()
	if err != nil || int64(list.Size) > min(b.section.left(), mostListed) || list.Type == thrift.LIST {
		return list, errSize
	}
	return list, b.enter(list.Type, list.Size)
}

func (b *boundedThrift) ReadField() (thrift.Field, error) {
	field, err := b.compact.ReadField()
	if last := len(b.open) - 1; err == nil && field.Type == thrift.STOP && last >= 0 {
		if b.open[last]--; b.open[last] == 0 {
			b.open = b.open[:last]
		}
	}
	if err != nil {
		return field, err
	}
	return field, b.enter(field.Type, 1)
}

func (b *boundedThrift) enter(kind thrift.Type, count int32) error {
	if kind == thrift.STRUCT && count > 0 {
		b.open = append(b.open, count)
	}
	if len(b.open) > deepest || kind == thrift.SET || kind == thrift.MAP {
		return errSize
	}
	return nil
}
