package source

import (
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

const (
	tableMend = "Open it in the program that wrote it, and save its table as Parquet or CSV"
	arrayMend = "Save its numbers as a table in Parquet or CSV, with a row for each user and item, and columns such as user, item, score and rating"
)

// foreign lists the formats that are not read, by the bytes that open them.
var foreign = []struct {
	offset            int
	magic, name, mend string
}{
	{0, "ARROW1", "an Arrow or Feather file", "Save it as Parquet or CSV"},
	{0, "\xd0\xcf\x11\xe0", "an Excel workbook (.xls)", "Save it as CSV"},
	{0, "SQLite format 3", "an SQLite database", "Save its table as CSV"},
	{0, "\x93NUMPY", "a NumPy array", arrayMend},
	{0, "\x89HDF\r\n", "an HDF5 file", arrayMend},
	{0, "MATLAB 5.0 MAT-file", "a MATLAB file", arrayMend},
	{0, "\x80\x02", "a Python pickle", tableMend},
	{0, "\x80\x03", "a Python pickle", tableMend},
	{0, "\x80\x04\x95", "a Python pickle", tableMend},
	{0, "\x80\x05\x95", "a Python pickle", tableMend},
	{0, "X\n\x00\x00\x00", "an R data file (.rds)", tableMend},
	{4, "\nX\n\x00\x00\x00", "an R data file (.RData)", tableMend},
	{0, "Obj\x01", "an Avro file", tableMend},
	{0, "%PDF-", "a PDF document", "Give the table as CSV"},
	{0, "PK\x03\x04", "a zip or a workbook inside another archive", "Unpack it first"},
	{0, "PK\x07\x08", "one part of a split zip", "Unpack it first"},
	{0, "\x1f\x8b", "gzipped twice", "Unpack it first"},
	{0, "7z\xbc\xaf", "a 7z archive", "Unpack it first"},
	{0, "Rar!\x1a", "a RAR archive", "Unpack it first"},
	{0, "\xfd7zXZ", "an xz file", "Unpack it first"},
	{0, "\x28\xb5\x2f\xfd", "a Zstandard file", "Unpack it first"},
	{4, "1AY&SY", "a bzip2 file", "Unpack it first"},
	{257, "ustar\x00", "a tar archive", "Unpack it first"},
	{257, "ustar  \x00", "a tar archive", "Unpack it first"},
}

// refuseForeign names a file's format, given its first bytes, if that is not read.
func refuseForeign(file, head string) error {
	// A table could begin with the same words, but no summary would follow them.
	if strings.HasPrefix(head, "slatewise data") && strings.Contains(head[:min(len(head), 32)], `{"`) {
		return fault.New(file, 0, "this is a packed Slatewise file, and not a table", "Take it out of any zip or gzip, and open it alone")
	}
	for _, format := range foreign {
		if len(head) > format.offset && strings.HasPrefix(head[format.offset:], format.magic) {
			return fault.New(file, 0, "this is "+format.name, format.mend)
		}
	}
	return nil
}
