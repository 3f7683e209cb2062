package parquet

import (
	"encoding/binary"
	"errors"
	"math/bits"
	"slices"

	"github.com/parquet-go/parquet-go/encoding/bytestreamsplit"
	"github.com/parquet-go/parquet-go/encoding/delta"
	"github.com/parquet-go/parquet-go/encoding/plain"
	"github.com/parquet-go/parquet-go/encoding/rle"
	"github.com/parquet-go/parquet-go/format"
)

// values are those of a page or a dictionary, end to end.
type values struct {
	count   int
	width   int
	bytes   []byte
	offsets []uint32 // where each starts and the last ends, if width is 0
	buffer  []byte   // holds bytes, unless the page does
	cost    int64    // its share of Reader.held
}

var errValues = errors.New("a page's values cannot be decoded")

func (v *values) at(i int) []byte {
	if v.width == 0 {
		return v.bytes[v.offsets[i]:v.offsets[i+1]]
	}
	return v.bytes[i*v.width : (i+1)*v.width]
}

// decode makes sure of count values, so that at cannot fail.
func (v *values) decode(f *field, encoding format.Encoding, data []byte, count int) (err error) {
	v.count, v.width = count, f.width
	switch {
	case f.kind == format.Boolean && (encoding == format.Plain || encoding == format.RLE):
		err = v.decodeBooleans(encoding, data)
	case encoding == format.Plain && f.width > 0:
		v.bytes = data
		return v.check()
	case encoding == format.Plain:
		v.buffer, v.offsets, err = new(plain.Encoding).DecodeByteArray(v.buffer, slices.Clip(data), v.offsets)
	case encoding == format.ByteStreamSplit && f.width > 0:
		v.buffer, err = new(bytestreamsplit.Encoding).DecodeFixedLenByteArray(v.buffer, data, f.width)
	case encoding == format.DeltaBinaryPacked && (f.kind == format.Int32 || f.kind == format.Int64):
		err = v.decodeDeltas(data)
	case encoding == format.DeltaLengthByteArray && f.width == 0:
		if _, _, err = deltaLengths(data, count); err == nil {
			v.buffer, v.offsets, err = new(delta.LengthByteArrayEncoding).DecodeByteArray(v.buffer, data, v.offsets)
		}
	case encoding == format.DeltaByteArray && (f.width == 0 || f.kind == format.FixedLenByteArray):
		if err = checkPrefixed(data, count); err == nil {
			v.buffer, v.offsets, err = new(delta.ByteArrayEncoding).DecodeByteArray(v.buffer[:0], data, v.offsets)
		}
	default:
		return unsupported(encoding)
	}
	if v.bytes = v.buffer; err != nil {
		return errValues
	}
	return v.check()
}

func (v *values) check() error {
	if v.width > 0 && len(v.bytes)/v.width < v.count ||
		v.width == 0 && (len(v.offsets) <= v.count || !slices.IsSorted(v.offsets) || int(v.offsets[v.count]) > len(v.bytes)) {
		return errValues
	}
	return nil
}

func (v *values) decodeBooleans(encoding format.Encoding, data []byte) (err error) {
	if encoding == format.RLE {
		if data, _, err = cutSized(data); err == nil {
			v.buffer, err = decodeLevels(v.buffer, data, 1, v.count)
		}
		return err
	}
	v.buffer = resized(v.buffer, min(v.count, 8*len(data)))
	for i := range v.buffer {
		v.buffer[i] = data[i/8] >> (i % 8) & 1
	}
	return nil
}

func (v *values) decodeDeltas(data []byte) error {
	if _, err := skipDeltas(data, v.count, 8*v.width); err != nil {
		return err
	}
	// Sums wrap round alike at both widths, so the low half serves for an int32.
	numbers, err := new(delta.BinaryPackedEncoding).DecodeInt64(nil, data)
	v.buffer = v.buffer[:0]
	for _, n := range numbers {
		v.buffer = binary.LittleEndian.AppendUint64(v.buffer, uint64(n))[:len(v.buffer)+v.width]
	}
	return err
}

// decodeLevels returns count levels, or none if the highest is 0.
func decodeLevels(levels, data []byte, highest uint8, count int) ([]byte, error) {
	if highest == 0 || count == 0 {
		return levels[:0], nil
	}
	width := bits.Len8(highest)
	data, err := trimRuns(data, width, count)
	if err == nil {
		levels, err = (&rle.Encoding{BitWidth: width}).DecodeLevels(levels, data)
	}
	if err != nil || len(levels) < count || slices.Max(levels[:count]) > highest {
		return nil, errValues
	}
	return levels[:count], nil
}

// decodeIndexes returns count indexes into a dictionary of the given size.
func decodeIndexes(indexes []int32, data []byte, count, size int) ([]int32, error) {
	if len(data) == 0 || data[0] > 32 {
		return nil, errValues
	}
	width := int(data[0])
	data, err := trimRuns(data[1:], width, count)
	if err == nil {
		indexes, err = (&rle.Encoding{BitWidth: width}).DecodeInt32(indexes, data)
	}
	if err != nil || len(indexes) < count || slices.Min(indexes[:count]) < 0 || int(slices.Max(indexes[:count])) >= size {
		return nil, errValues
	}
	return indexes[:count], nil
}
