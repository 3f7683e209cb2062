package packed_test

import (
	"encoding/binary"
	"hash/crc32"
	"runtime"
	"slices"
	"testing"
)

// A published file may be anyone's. This claims, at each place in turn, as many
// records as there are bytes after it.
func TestAFalseCountCannotAskForMuchMemory(t *testing.T) {
	const padding = 20_000
	for _, k := range kinds(t) {
		for at := range len(k.packed) - crc32.Size {
			body := append(binary.AppendVarint(slices.Clone(k.packed[:at]), padding-100), make([]byte, padding)...)
			file := binary.LittleEndian.AppendUint32(body, crc32.ChecksumIEEE(body))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, _ = k.unpack(file)
			runtime.ReadMemStats(&after)
			if ratio := (after.TotalAlloc - before.TotalAlloc) / padding; ratio > 24 {
				t.Errorf("%s: a count at byte %d took %d times the file's size", k.name, at, ratio)
			}
		}
	}
}
