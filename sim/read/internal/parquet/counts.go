package parquet

import (
	"encoding/binary"
	"slices"

	"github.com/parquet-go/parquet-go/encoding/delta"
)

// A few bytes of the run-length and delta encodings can ask for billions of
// values, and the library would allocate them. The functions here read only the
// counts, and hold them to what the page's header promised.

// A cursor gives zeros once it has failed.
type cursor struct {
	rest   []byte
	failed bool
}

func (c *cursor) number() uint64 {
	n, size := binary.Uvarint(c.rest)
	if size <= 0 {
		c.rest, c.failed = nil, true
		return 0
	}
	c.rest = c.rest[size:]
	return n
}

// skip returns the bytes that it passes, which are fewer at the end.
func (c *cursor) skip(size int) []byte {
	passed := c.rest[:min(size, len(c.rest))]
	c.rest = c.rest[len(passed):]
	return passed
}

// mostPadding is more values than a writer adds to fill its last run or block.
const mostPadding = 1 << 16

// trimRuns returns the runs that hold the first count values of width bits.
func trimRuns(data []byte, width, count int) ([]byte, error) {
	c := cursor{rest: data}
	for count > 0 {
		header := c.number()
		if c.failed || header>>1 > uint64(count+mostPadding) {
			return nil, errValues
		}
		length, size := int(header>>1), (width+7)/8
		needed := size
		if header&1 == 1 { // bit-packed, in groups of eight
			length, size = 8*length, length*width
			needed = (min(length, count)*width + 7) / 8
		}
		found := len(c.skip(size))
		if length == 0 || length > count+mostPadding || found < needed {
			return nil, errValues
		}
		if found < size { // some writers leave off the padding
			return slices.Concat(data, make([]byte, size-found)), nil
		}
		count -= length
	}
	return data[:len(data)-len(c.rest)], nil
}

// skipDeltas returns what follows count delta-coded numbers of at most width bits.
func skipDeltas(data []byte, count, width int) ([]byte, error) {
	c := cursor{rest: data}
	block, parts, total := c.number(), c.number(), c.number()
	c.number() // the first value
	if block > mostPadding || parts == 0 || parts > block || total != uint64(count) {
		return nil, errValues
	}
	each := int(block / parts)
	for left := count - 1; left > 0 && !c.failed; {
		c.number() // the least difference
		widths := c.skip(int(parts))
		for i := 0; i < len(widths) && left > 0; i, left = i+1, left-each {
			bits := int(widths[i])
			// Some writers take the differences of int32s in 64 bits.
			if bits > min(width+1, 64) || 8*len(c.skip(each*bits/8)) < min(each, left)*bits {
				return nil, errValues
			}
		}
	}
	if c.failed {
		return nil, errValues
	}
	return c.rest, nil
}

// deltaLengths returns the sum of count delta-coded lengths, and what follows them.
func deltaLengths(data []byte, count int) (sum int64, rest []byte, err error) {
	if rest, err = skipDeltas(data, count, 31); err != nil {
		return 0, nil, err
	}
	lengths, err := new(delta.BinaryPackedEncoding).DecodeInt32(nil, data)
	for _, length := range lengths {
		sum += int64(uint32(length))
	}
	if err != nil || sum > mostHeld/4 {
		return 0, nil, errValues
	}
	return sum, rest, nil
}

// checkPrefixed checks strings that each share a prefix with the one before.
func checkPrefixed(data []byte, count int) error {
	_, data, err := deltaLengths(data, count)
	if err != nil {
		return err
	}
	suffixes, data, err := deltaLengths(data, count)
	if err != nil || suffixes > int64(len(data)) {
		return errValues
	}
	return nil
}
