// Package wire writes and reads the columns of Slatewise's packed files. Like
// values stay together, so that a host's gzip does well on them. A file ends
// with a CRC-32 of the rest: a damaged number would otherwise read as another.
package wire

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
)

// A Writer builds a packed file.
type Writer struct{ data []byte }

// NewWriter starts a file of the given kind and format version.
func NewWriter(kind string, version int) *Writer {
	w := &Writer{data: []byte(kind)}
	w.Int(version)
	return w
}

// Reserve makes room for more bytes at once. A large file that grew by steps would
// leave several times its size as garbage.
func (w *Writer) Reserve(bytes int) { w.data = slices.Grow(w.data, bytes) }

// Close returns the finished file.
func (w *Writer) Close() []byte {
	return binary.LittleEndian.AppendUint32(w.data, crc32.ChecksumIEEE(w.data))
}

// Int writes a whole number, in fewer bytes the nearer it is to 0.
func (w *Writer) Int(n int) { w.data = binary.AppendVarint(w.data, int64(n)) }

// Float writes a number exactly.
func (w *Writer) Float(x float64) {
	w.data = binary.LittleEndian.AppendUint64(w.data, math.Float64bits(x))
}

// Text writes a string.
func (w *Writer) Text(s string) {
	w.Int(len(s))
	w.data = append(w.data, s...)
}

// Bytes writes a run of bytes.
func (w *Writer) Bytes(b []byte) {
	w.Int(len(b))
	w.data = append(w.data, b...)
}

// Starts writes ascending offsets that begin at 0.
func (w *Writer) Starts(starts []int) {
	w.Int(len(starts) - 1)
	for i := 1; i < len(starts); i++ {
		w.Int(starts[i] - starts[i-1])
	}
}

// Ints writes a column of whole numbers: their low bytes, then the rest of each.
// The two differ so much that gzip codes them better apart.
func (w *Writer) Ints(values []int) {
	for _, n := range values {
		w.data = append(w.data, byte(n))
	}
	for _, n := range values {
		w.Int(n >> 8)
	}
}

// Texts writes a column of strings: their lengths, then their bytes.
func (w *Writer) Texts(texts []string) {
	for _, s := range texts {
		w.Int(len(s))
	}
	for _, s := range texts {
		w.data = append(w.data, s...)
	}
}

// Floats writes a column exactly. One with few distinct values, as ratings
// have, takes a byte per value.
func (w *Writer) Floats(values []float64) {
	var palette []float64
	codes := make([]byte, 0, len(values))
	for _, x := range values {
		code := slices.IndexFunc(palette, func(y float64) bool { return math.Float64bits(x) == math.Float64bits(y) })
		if code < 0 {
			code, palette = len(palette), append(palette, x)
		}
		if code > math.MaxUint8 {
			palette, codes = values, nil
			break
		}
		codes = append(codes, byte(code))
	}
	w.Int(len(palette))
	for _, x := range palette {
		w.Float(x)
	}
	w.Bytes(codes)
}

// A Reader takes values from a packed file. After a fault it returns zeros,
// and Close reports it.
type Reader struct {
	rest    []byte
	version int
	damaged bool
}

// NewReader opens a file of the given kind, of at most the given version.
func NewReader(data []byte, kind string, version int) (*Reader, error) {
	if !bytes.HasPrefix(data, []byte(kind)) {
		return nil, fmt.Errorf("this is not a %s file", kind)
	}
	r := &Reader{rest: data[len(kind):]}
	found := r.Int()
	if found > version {
		return nil, fmt.Errorf("this %s file has format version %d, and this release reads up to %d", kind, found, version)
	}
	if found < 1 || len(r.rest) < crc32.Size {
		return nil, errDamaged
	}
	if end := len(data) - crc32.Size; crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, errDamaged
	}
	r.rest, r.version = r.rest[:len(r.rest)-crc32.Size], found
	return r, nil
}

// Version returns the file's format version.
func (r *Reader) Version() int { return r.version }

var errDamaged = errors.New("the packed data is damaged or cut short")

// Close reports whether the file held exactly what was read.
func (r *Reader) Close() error {
	if r.damaged || len(r.rest) > 0 {
		return errDamaged
	}
	return nil
}

// Require marks the file as damaged unless ok.
func (r *Reader) Require(ok bool) {
	if !ok {
		r.damaged, r.rest = true, nil
	}
}

// Int reads a whole number.
func (r *Reader) Int() int {
	n, size := binary.Varint(r.rest)
	if size <= 0 {
		r.Require(false)
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

// Index reads a whole number in [0, limit).
func (r *Reader) Index(limit int) int {
	n := r.Int()
	if n < 0 || n >= limit {
		r.Require(false)
		return 0
	}
	return n
}

// Count reads how many values follow. It cannot exceed the bytes left, so a
// damaged file cannot ask for much memory.
func (r *Reader) Count() int { return r.Index(len(r.rest)) }

// Room returns count if the bytes left can hold that many records of at least
// size bytes. A record takes far more memory than a byte, so Count is too lax.
func (r *Reader) Room(count, size int) int {
	if r.Require(count <= len(r.rest)/size); r.damaged {
		return 0
	}
	return count
}

// Bytes reads a run of bytes, which shares the file's memory.
func (r *Reader) Bytes() []byte { return r.take(r.Count()) }

func (r *Reader) take(size int) []byte {
	if size > len(r.rest) {
		r.Require(false)
		return make([]byte, size)
	}
	taken := r.rest[:size]
	r.rest = r.rest[size:]
	return taken
}

// Float reads a number.
func (r *Reader) Float() float64 { return math.Float64frombits(binary.LittleEndian.Uint64(r.take(8))) }

// Text reads a string.
func (r *Reader) Text() string { return string(r.Bytes()) }

// Starts reads offsets, of which the last is at most the bytes left.
func (r *Reader) Starts() []int {
	starts := make([]int, r.Count()+1)
	for i := 1; i < len(starts); i++ {
		starts[i] = starts[i-1] + r.Index(len(r.rest)-starts[i-1])
	}
	return starts
}

// Ints reads a column of count whole numbers in [low, high].
func (r *Reader) Ints(count, low, high int) []int {
	values := make([]int, count)
	for i, b := range r.take(count) {
		values[i] = r.Int()<<8 | int(b)
		r.Require(low <= values[i] && values[i] <= high)
	}
	return values
}

// Texts reads a column of count strings.
func (r *Reader) Texts(count int) []string {
	lengths, total := make([]int, count), 0
	for i := range lengths {
		lengths[i] = r.Index(len(r.rest) - total)
		total += lengths[i]
	}
	all, texts := string(r.take(total)), make([]string, count)
	for i, length := range lengths {
		texts[i], all = all[:length], all[length:]
	}
	return texts
}

// Floats reads a column that must hold count values.
func (r *Reader) Floats(count int) []float64 {
	palette := make([]float64, r.Room(r.Count(), 8))
	for i := range palette {
		palette[i] = r.Float()
	}
	codes := r.Bytes()
	if len(codes) == 0 && len(palette) == count {
		return palette
	}
	values := make([]float64, count)
	r.Require(len(codes) == count && count > 0 && int(slices.Max(codes)) < len(palette))
	if !r.damaged {
		for i, code := range codes {
			values[i] = palette[code]
		}
	}
	return values
}
