package parquet_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	library "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

func soundFiles(t testing.TB) [][]byte {
	rows, _ := encodedRows(rand.New(rand.NewPCG(2, 2)), 40)
	files := [][]byte{write(t, rows), write(t, rows, library.DataPageVersion(1)), write(t, nestedRows)}
	for _, codec := range []compress.Codec{&library.Snappy, &library.Gzip, &library.Zstd, &library.Brotli, &library.Lz4Raw} {
		files = append(files, write(t, slices.Repeat([]genre{{"Folk"}, {"Opera"}}, 30), library.Compression(codec)))
	}
	return files
}

// withoutChecksums leaves a file as most writers do, so that damage reaches the
// decoders. A checksum of 0 counts as none, and padding keeps its length.
func withoutChecksums(t testing.TB, file []byte) []byte {
	end := len(file) - 8 - int(binary.LittleEndian.Uint32(file[len(file)-8:]))
	for at := 4; at < end; {
		var header format.PageHeader
		reader := new(thrift.CompactProtocol).NewReaderFromBytes(file[at:])
		if thrift.NewDecoder(reader).Decode(&header) != nil || header.CompressedPageSize == 0 {
			return file // the page index, after the last page
		}
		sum := binary.AppendVarint(nil, int64(header.CRC))
		place := bytes.Index(file[at:at+reader.BytesRead()], sum)
		if place < 0 {
			t.Fatal("a page has no checksum")
		}
		copy(file[at+place:], append(bytes.Repeat([]byte{0x80}, len(sum)-1), 0))
		at += reader.BytesRead() + int(header.CompressedPageSize)
	}
	return file
}

func allocated() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.TotalAlloc
}

func TestDamageCostsNeitherAPanicNorMemory(t *testing.T) {
	// A count of 2^27, as a run's or a list's, is a gigabyte to one who trusts it.
	huge := binary.AppendUvarint(nil, 1<<28)
	reached := 0
	for i, file := range soundFiles(t) {
		file = withoutChecksums(t, file)
		if _, err := readAll(file); err != nil {
			t.Fatal(err)
		}
		for at := range file {
			before := allocated()
			for _, damage := range [][]byte{{^file[at]}, huge, append([]byte{0xfc}, huge...)} {
				damaged := slices.Clone(file)
				copy(damaged[at:], damage)
				_, err := readAll(damaged)
				if _, ok := errors.AsType[*fault.Error](err); err != nil && !ok {
					t.Fatalf("file %d, byte %d: an untyped error: %v", i, at, err)
				}
				if err != nil && strings.Contains(err.Error(), "a page") {
					reached++
				}
			}
			if used := allocated() - before; used > 64<<20 {
				t.Fatalf("file %d, byte %d: %d bytes were allocated", i, at, used)
			}
		}
	}
	if reached < 100 {
		t.Errorf("only %d cases got as far as a page's contents", reached)
	}
}

func withFooter(footer []byte) []byte {
	return slices.Concat([]byte("PAR1"), footer, binary.LittleEndian.AppendUint32(nil, uint32(len(footer))), []byte("PAR1"))
}

// edited returns a file whose footer has been changed.
func edited(t *testing.T, edit func(*format.FileMetaData)) []byte {
	file := write(t, []genre{{"Folk"}, {"Opera"}}, library.DataPageVersion(1))
	start := len(file) - 8 - int(binary.LittleEndian.Uint32(file[len(file)-8:]))
	var footer format.FileMetaData
	if err := thrift.Unmarshal(new(thrift.CompactProtocol), file[start:len(file)-8], &footer); err != nil {
		t.Fatal(err)
	}
	edit(&footer)
	encoded, err := thrift.Marshal(new(thrift.CompactProtocol), &footer)
	if err != nil {
		t.Fatal(err)
	}
	return append(file[:start], withFooter(encoded)[4:]...)
}

func TestRefusalsNameTheCause(t *testing.T) {
	sound := write(t, []genre{{"Folk"}, {"Opera"}})
	rows := func(n int64) []byte {
		return edited(t, func(f *format.FileMetaData) { f.NumRows, f.RowGroups[0].NumRows = n, n })
	}
	for cause, file := range map[string][]byte{
		"its footer is missing":                        sound[:len(sound)-1],
		"is encrypted":                                 append(slices.Clone(sound[:len(sound)-4]), "PARE"...),
		"a checksum is wrong":                          bytes.Replace(sound, []byte("FolkOpera"), []byte("FunkOpera"), 1),
		"cannot be decoded":                            withFooter(bytes.Repeat([]byte{0xfc}, 1<<20)),
		"counts of rows disagree":                      edited(t, func(f *format.FileMetaData) { f.RowGroups = nil }),
		"more values than rows":                        rows(1),
		`row 3 of the column "name" (it has fewer val`: rows(3),
		"uses LZO, which cannot be read":               edited(t, func(f *format.FileMetaData) { f.RowGroups[0].Columns[0].MetaData.Codec = format.LZO }),
	} {
		if _, err := readAll(file); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
	for length := range sound {
		if _, err := readAll(sound[:length]); err == nil || !strings.Contains(err.Error(), "truncated or damaged") {
			t.Fatalf("cut to %d bytes: %v", length, err)
		}
	}
}

func FuzzParquet(f *testing.F) {
	for _, file := range soundFiles(f) {
		f.Add(withoutChecksums(f, file))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		_, err := readAll(file)
		if _, ok := errors.AsType[*fault.Error](err); err != nil && !ok {
			t.Fatalf("an untyped error: %v", err)
		}
	})
}
