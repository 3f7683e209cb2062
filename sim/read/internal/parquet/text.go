package parquet

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"
)

// A writer appends the text of a value, given its little-endian bytes.
type writer func(text, value []byte) []byte

func writerFor(element *format.SchemaElement) writer {
	kind, length := element.Type.V, element.TypeLength.V
	whole := kind == format.Int32 || kind == format.Int64
	switch logical := logicalType(element).(type) {
	case *format.DecimalType:
		if whole || kind == format.ByteArray || kind == format.FixedLenByteArray {
			return decimalWriter(int(logical.Scale), whole)
		}
	case *format.IntType:
		if whole && !logical.IsSigned {
			return writeUnsigned
		}
	case *format.DateType:
		if whole {
			return func(text, value []byte) []byte {
				return time.Unix(signed(value)*day, 0).UTC().AppendFormat(text, time.DateOnly)
			}
		}
	case *format.TimestampType:
		if whole {
			return timestampWriter(logical.Unit)
		}
	case *format.Float16Type:
		if kind == format.FixedLenByteArray && length == 2 {
			return writeHalf
		}
	case *format.UUIDType:
		if kind == format.FixedLenByteArray && length == 16 {
			return func(text, v []byte) []byte {
				return fmt.Appendf(text, "%x-%x-%x-%x-%x", v[:4], v[4:6], v[6:8], v[8:10], v[10:])
			}
		}
	}
	return plainWriter(kind)
}

// logicalType also understands the annotations of older writers.
func logicalType(element *format.SchemaElement) format.LogicalTypeValue {
	if element.LogicalType.Value != nil || !element.ConvertedType.Valid {
		return element.LogicalType.Value
	}
	switch element.ConvertedType.V {
	case deprecated.Decimal:
		return &format.DecimalType{Scale: element.Scale.V}
	case deprecated.Date:
		return &format.DateType{}
	case deprecated.TimestampMillis:
		return &format.TimestampType{Unit: format.TimeUnit{Value: &format.MilliSeconds{}}}
	case deprecated.TimestampMicros:
		return &format.TimestampType{Unit: format.TimeUnit{Value: &format.MicroSeconds{}}}
	case deprecated.Uint32, deprecated.Uint64:
		return &format.IntType{}
	}
	return nil
}

func plainWriter(kind format.Type) writer {
	switch kind {
	case format.Boolean:
		return func(text, value []byte) []byte { return strconv.AppendBool(text, value[0] != 0) }
	case format.Int32, format.Int64:
		return func(text, value []byte) []byte { return strconv.AppendInt(text, signed(value), 10) }
	case format.Int96:
		return writeJulianTime
	case format.Float:
		return func(text, value []byte) []byte {
			return appendFloat(text, float64(math.Float32frombits(binary.LittleEndian.Uint32(value))), 32)
		}
	case format.Double:
		return func(text, value []byte) []byte {
			return appendFloat(text, math.Float64frombits(binary.LittleEndian.Uint64(value)), 64)
		}
	}
	return writeBytes
}

func signed(value []byte) int64 {
	if len(value) == 4 {
		return int64(int32(binary.LittleEndian.Uint32(value)))
	}
	return int64(binary.LittleEndian.Uint64(value))
}

func writeUnsigned(text, value []byte) []byte {
	var padded [8]byte
	copy(padded[:], value)
	return strconv.AppendUint(text, binary.LittleEndian.Uint64(padded[:]), 10)
}

// appendFloat writes the fewest digits that identify x among floats of its
// size, so a float32 of 0.1 is 0.1. As in pandas, NaN is a missing value.
func appendFloat(text []byte, x float64, bits int) []byte {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return text
	case size < 1<<24 && x == math.Trunc(x):
		return strconv.AppendInt(text, int64(x), 10)
	case size < 1e-9 || size >= 1e21:
		return strconv.AppendFloat(text, x, 'e', -1, bits)
	}
	return strconv.AppendFloat(text, x, 'f', -1, bits)
}

func writeHalf(text, value []byte) []byte {
	bits := binary.LittleEndian.Uint16(value)
	exponent, fraction := int(bits>>10&31), float64(bits&1023)
	x := math.Ldexp(1024+fraction, exponent-25)
	switch {
	case exponent == 0:
		x = math.Ldexp(fraction, -24)
	case exponent == 31 && fraction == 0:
		x = math.Inf(1)
	case exponent == 31:
		x = math.NaN()
	}
	if bits>>15 == 1 {
		x = -x
	}
	return appendFloat(text, x, 64)
}

// writeBytes writes what is not text in hex, which keeps binary ids apart.
func writeBytes(text, value []byte) []byte {
	if utf8.Valid(value) && bytes.IndexByte(value, 0) < 0 {
		return append(text, value...)
	}
	return hex.AppendEncode(text, value)
}

// decimalWriter is for whole numbers, or else for big-endian two's complement.
func decimalWriter(scale int, whole bool) writer {
	const mostBytes, mostPlaces = 64, 160 // twice what any database has
	var n big.Int
	return func(text, value []byte) []byte {
		switch {
		case len(value) > mostBytes || scale < 0 || scale > mostPlaces:
			return append(text, "(a malformed decimal)"...)
		case whole:
			n.SetInt64(signed(value))
		case len(value) > 0 && value[0] >= 0x80:
			n.Sub(n.SetBytes(value), new(big.Int).Lsh(big.NewInt(1), uint(8*len(value))))
		default:
			n.SetBytes(value)
		}
		if n.Sign() < 0 {
			text = append(text, '-')
		}
		digits := n.Abs(&n).Append(bytes.Repeat([]byte{'0'}, scale+1), 10)
		point := len(digits) - scale
		text = append(append(text, bytes.TrimLeft(digits[:point-1], "0")...), digits[point-1])
		if fraction := bytes.TrimRight(digits[point:], "0"); len(fraction) > 0 {
			text = append(append(text, '.'), fraction...)
		}
		return text
	}
}

const day = 24 * 60 * 60

func timestampWriter(unit format.TimeUnit) writer {
	perSecond := int64(1e9)
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		perSecond = 1e3
	case *format.MicroSeconds:
		perSecond = 1e6
	}
	return func(text, value []byte) []byte {
		ticks := signed(value)
		return appendTime(text, ticks/perSecond, ticks%perSecond*(1e9/perSecond))
	}
}

// writeJulianTime reads Spark's timestamps: nanoseconds, then a Julian day.
func writeJulianTime(text, value []byte) []byte {
	const unixEpoch = 2440588
	return appendTime(text, (signed(value[8:])-unixEpoch)*day, signed(value[:8]))
}

func appendTime(text []byte, seconds, nanoseconds int64) []byte {
	return time.Unix(seconds, nanoseconds).UTC().AppendFormat(text, time.RFC3339Nano)
}
