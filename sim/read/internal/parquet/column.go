package parquet

import (
	"bytes"
	"errors"

	"github.com/parquet-go/parquet-go/format"

	"github.com/slatewise/slatewise/sim/read/internal/cell"
)

// A column is a position in one field's values.
type column struct {
	field
	reader    *Reader
	wholeUpTo int // the bytes of a row that its lists may fill; 0 to cut them short

	chunk      *chunkMetaData // the field's part of the current group of rows
	pages      section
	unread     int64 // the chunk's entries in the pages to come
	dictionary values
	page       page
	entry      int // the page's next entry, which is a value, a null or an empty list
	value      int // the page's next value
}

func firstPage(chunk *chunkMetaData) int64 {
	if at := chunk.DictionaryPageOffset; at > 0 && at < chunk.DataPageOffset {
		return at
	}
	return chunk.DataPageOffset
}

func (c *column) start(chunk *chunkMetaData) {
	c.chunk, c.unread = chunk, chunk.NumValues
	c.pages = c.pages.moved(c.reader.data, firstPage(chunk), chunk.TotalCompressedSize)
	c.reader.held -= c.dictionary.cost
	c.dictionary = values{}
}

func (c *column) finished() bool { return c.entry == c.page.entries && c.unread == 0 }

// reach makes sure that the page has a next entry.
func (c *column) reach() error {
	for c.entry == c.page.entries {
		if c.unread <= 0 {
			return errors.New("it has fewer values than rows")
		}
		if err := c.readPage(); err != nil {
			return err
		}
	}
	return nil
}

// take passes an entry, and returns its value if it has one.
func (c *column) take() (value []byte, ok bool) {
	c.entry++
	if c.defined > 0 && c.page.definitions[c.entry-1] != c.defined {
		return nil, false
	}
	c.value++
	if c.page.indexed {
		return c.dictionary.at(int(c.page.indexes[c.value-1])), true
	}
	return c.page.values.at(c.value - 1), true
}

func (c *column) appendCell(text []byte) ([]byte, error) {
	if err := c.reach(); err != nil {
		return nil, err
	}
	if c.repeats > 0 {
		return c.appendList(text)
	}
	if value, ok := c.take(); ok {
		text = c.write(text, value)
	}
	return text, nil
}

// mostShown cuts lists short. Only the first genre of a list counts, and an
// embedding would take far longer to write than the rest of its row.
const mostShown = 8

// appendList writes a list as Python does, less its nulls and any inner brackets,
// or else whole.
func (c *column) appendList(text []byte) ([]byte, error) {
	if c.page.repetitions[c.entry] != 0 {
		return nil, errors.New("a row starts in the middle of a list")
	}
	if c.page.definitions[c.entry] < c.listed {
		c.entry++
		return text, nil
	}
	whole := c.wholeUpTo > 0 && c.page.definitions[c.entry] > c.listed
	if !whole {
		text = append(text, '[')
	}
	for count := 0; ; {
		outer := c.page.repetitions[c.entry] <= 1 // of an inner list, only the first value counts
		switch value, ok := c.take(); {
		case whole && outer && len(text) <= c.wholeUpTo:
			if text = append(text, cell.Entry); ok {
				text = c.write(text, value)
			}
		case !whole && ok:
			text = c.appendMember(text, value, count)
			count++
		}
		if c.finished() {
			break
		}
		if err := c.reach(); err != nil {
			return nil, err
		}
		if c.page.repetitions[c.entry] == 0 {
			break
		}
	}
	if !whole {
		text = append(text, ']')
	}
	return text, nil
}

func (c *column) appendMember(text, value []byte, place int) []byte {
	switch {
	case place > mostShown:
		return text
	case place == mostShown:
		return append(text, ", ..."...)
	case place > 0:
		text = append(text, ", "...)
	}
	if c.kind != format.ByteArray {
		return c.write(text, value)
	}
	quote := byte('\'')
	if bytes.IndexByte(value, quote) >= 0 {
		quote = '"'
	}
	return append(c.write(append(text, quote), value), quote)
}

// inherit takes over the buffers of a column that is done with.
func (c *column) inherit(old *column) {
	p := &old.page
	c.pages = old.pages
	c.page = page{
		repetitions: p.repetitions, definitions: p.definitions, indexes: p.indexes, packed: p.packed, unpacked: p.unpacked,
		values: values{buffer: p.values.buffer, offsets: p.values.offsets},
	}
}
