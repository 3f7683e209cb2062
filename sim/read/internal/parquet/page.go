package parquet

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"

	"github.com/parquet-go/parquet-go/format"
)

// A page is a run of a column's entries, decoded. The next page reuses its
// buffers.
type page struct {
	entries                  int
	repetitions, definitions []uint8 // the entries' levels, if the field has them
	indexed                  bool    // it has indexes into the dictionary, not values
	indexes                  []int32
	values                   values
	packed, unpacked         []byte
}

// mostHeld bounds the pages in hand at one time, which are one for each column
// and its dictionary. Writers make pages of about a megabyte.
const mostHeld = 800e6

var errHeld = unreadable{"the pages of this Parquet file are too large to hold", "Save it again with smaller row groups, or fewer columns"}

// readPage reads the next page of a chunk, which may be its dictionary.
func (c *column) readPage() (err error) {
	// The library's decoders index past the end of some malformed input.
	defer func() {
		if recover() != nil {
			err = errValues
		}
	}()
	var header format.PageHeader
	if err := c.pages.decode(&header); err != nil {
		return err
	}
	packed, size := int64(header.CompressedPageSize), int64(header.UncompressedPageSize)
	if packed < 0 || packed > c.pages.left() || size < 0 || size > c.chunk.TotalUncompressedSize {
		return errSize
	}
	target, count := &c.page.values, int64(header.DataPageHeader.V.NumValues)
	switch header.Type {
	case format.DataPage:
	case format.DataPageV2:
		count = int64(header.DataPageHeaderV2.V.NumValues)
	case format.DictionaryPage:
		target, count = &c.dictionary, int64(header.DictionaryPageHeader.V.NumValues)
	default:
		_, err := c.pages.Discard(int(packed))
		return err
	}
	if count < 0 || target == &c.page.values && count > c.unread || target == &c.dictionary && count > 8*size {
		return errSize
	}
	cost := max(packed, size) + 8*count
	if c.reader.held, target.cost = c.reader.held-target.cost+cost, cost; c.reader.held > mostHeld {
		return errHeld
	}
	c.page.packed = resized(c.page.packed, int(packed))
	if _, err := io.ReadFull(c.pages, c.page.packed); err != nil {
		return err
	}
	if header.CRC != 0 && uint32(header.CRC) != crc32.ChecksumIEEE(c.page.packed) {
		return errors.New("a checksum is wrong")
	}
	switch header.Type {
	case format.DictionaryPage:
		return c.decodeDictionary(int(count), int(size))
	case format.DataPageV2:
		return c.decodeVersion2(&header.DataPageHeaderV2.V, int(size))
	}
	return c.decodeVersion1(&header.DataPageHeader.V, int(size))
}

func resized(buffer []byte, size int) []byte { return slices.Grow(buffer[:0], size)[:size] }

func (c *column) unpack(packed []byte, size int) ([]byte, error) {
	if c.chunk.Codec == format.Uncompressed || size == 0 {
		return packed[:min(size, len(packed))], nil
	}
	c.page.unpacked = resized(c.page.unpacked, size)
	return c.page.unpacked, c.reader.unpacker.unpack(c.chunk.Codec, c.page.unpacked, packed)
}

func (c *column) decodeDictionary(count, size int) error {
	data, err := c.unpack(c.page.packed, size)
	if err != nil {
		return err
	}
	// Values may lie in the bytes that they came from, which the next page overwrites.
	return c.dictionary.decode(&c.field, format.Plain, slices.Clone(data), count)
}

// decodeVersion1 reads a page that was compressed whole, with a length before
// each kind of level.
func (c *column) decodeVersion1(header *format.DataPageHeader, size int) error {
	data, err := c.unpack(c.page.packed, size)
	if err != nil {
		return err
	}
	var levels [2][]byte
	encodings := [2]format.Encoding{header.RepetitionLevelEncoding, header.DefinitionLevelEncoding}
	for i, highest := range [2]uint8{c.repeats, c.defined} {
		if highest == 0 {
			continue
		}
		if encodings[i] != format.RLE {
			return unsupported(encodings[i])
		}
		if levels[i], data, err = cutSized(data); err != nil {
			return err
		}
	}
	return c.decodeEntries(int(header.NumValues), levels[0], levels[1], header.Encoding, data)
}

func cutSized(data []byte) (piece, rest []byte, err error) {
	if len(data) < 4 || int64(binary.LittleEndian.Uint32(data)) > int64(len(data)-4) {
		return nil, nil, errSize
	}
	end := 4 + int(binary.LittleEndian.Uint32(data))
	return data[4:end], data[end:], nil
}

// decodeVersion2 reads a page whose levels stand uncompressed before its values.
func (c *column) decodeVersion2(header *format.DataPageHeaderV2, size int) (err error) {
	packed, middle := c.page.packed, int(header.RepetitionLevelsByteLength)
	end := middle + int(header.DefinitionLevelsByteLength)
	if middle < 0 || end < middle || end > min(size, len(packed)) {
		return errSize
	}
	data := packed[end:]
	if compressed, stated := header.IsCompressed.Get(); compressed || !stated {
		if data, err = c.unpack(data, size-end); err != nil {
			return err
		}
	}
	return c.decodeEntries(int(header.NumValues), packed[:middle], packed[middle:end], header.Encoding, data)
}

func (c *column) decodeEntries(entries int, repetitions, definitions []byte, encoding format.Encoding, data []byte) (err error) {
	p, count := &c.page, entries
	if p.repetitions, err = decodeLevels(p.repetitions, repetitions, c.repeats, entries); err != nil {
		return err
	}
	if p.definitions, err = decodeLevels(p.definitions, definitions, c.defined, entries); err != nil {
		return err
	}
	for _, level := range p.definitions {
		if level != c.defined {
			count--
		}
	}
	p.indexed = encoding == format.RLEDictionary || encoding == format.PlainDictionary //nolint:staticcheck // Spark still writes the older name.
	switch {
	case count == 0:
	case p.indexed:
		p.indexes, err = decodeIndexes(p.indexes, data, count, c.dictionary.count)
	default:
		err = p.values.decode(&c.field, encoding, data, count)
	}
	if err == nil {
		p.entries, c.entry, c.value, c.unread = entries, 0, 0, c.unread-int64(entries)
	}
	return err
}
