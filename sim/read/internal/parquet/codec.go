package parquet

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"
)

// An unpacker decompresses pages, and never past the size that they state.
type unpacker struct {
	gzip gzip.Reader
	zstd *zstd.Decoder
}

var errPacking = errors.New("a page cannot be decompressed")

// unpack fills page exactly.
func (u *unpacker) unpack(codec format.CompressionCodec, page, packed []byte) error {
	var ok bool
	switch codec {
	case format.Snappy:
		if size, err := snappy.DecodedLen(packed); err == nil && size == len(page) {
			_, err = snappy.Decode(page, packed)
			ok = err == nil
		}
	case format.Gzip:
		ok = u.gzip.Reset(bytes.NewReader(packed)) == nil && fills(page, &u.gzip)
	case format.Brotli:
		ok = fills(page, brotli.NewReader(bytes.NewReader(packed)))
	case format.Zstd:
		ok = u.unpackZstd(page, packed)
	case format.Lz4Raw:
		ok = unpackLZ4(page, packed)
	case format.Lz4: // writers disagree on whether it has Hadoop's framing
		ok = unpackHadoop(page, packed) || unpackLZ4(page, packed)
	default:
		return unsupported(codec)
	}
	if !ok {
		return errPacking
	}
	return nil
}

// fills reads on to the stream's end, where its checksum is.
func fills(page []byte, stream io.Reader) bool {
	if _, err := io.ReadFull(stream, page); err != nil {
		return false
	}
	_, err := io.ReadFull(stream, make([]byte, 1))
	return errors.Is(err, io.EOF)
}

func (u *unpacker) unpackZstd(page, packed []byte) bool {
	var err error
	if u.zstd == nil {
		// With a concurrency of 1 it starts no goroutine, and need not be closed.
		if u.zstd, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true)); err != nil {
			return false
		}
	}
	unpacked, err := u.zstd.DecodeAll(packed, page[:0:len(page)])
	return err == nil && len(unpacked) == len(page) && copy(page, unpacked) > 0
}

func unpackLZ4(page, packed []byte) bool {
	size, err := lz4.UncompressBlock(packed, page)
	return err == nil && size == len(page)
}

// unpackHadoop reads LZ4 blocks that each follow their two sizes.
func unpackHadoop(page, packed []byte) bool {
	for len(packed) >= 8 {
		size, end := int64(binary.BigEndian.Uint32(packed)), 8+int64(binary.BigEndian.Uint32(packed[4:]))
		if size > int64(len(page)) || end > int64(len(packed)) || !unpackLZ4(page[:size], packed[8:end]) {
			return false
		}
		page, packed = page[size:], packed[end:]
	}
	return len(page) == 0 && len(packed) == 0
}
