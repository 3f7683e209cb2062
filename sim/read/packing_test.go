package read_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/read"
)

func TestAGzipMayBePaddedWithZeros(t *testing.T) {
	want := load(t, read.Options{}, "ratings.csv", ratingsCSV).Ratings
	first, second := gzipped(ratingsCSV[:40]), gzipped(ratingsCSV[40:])
	for _, count := range []int{0, 1, 9, 512, 100_000} {
		zeros := strings.Repeat("\x00", count)
		equal(t, "one member", load(t, read.Options{}, "ratings.csv.gz", gzipped(ratingsCSV)+zeros).Ratings, want)
		equal(t, "two members", load(t, read.Options{}, "ratings.csv.gz", first+zeros+second+zeros).Ratings, want)
		for _, broken := range []string{first + zeros + "stray bytes", first + second[:len(second)-9] + zeros} {
			if e := refusal(t, read.Options{}, "ratings.csv.gz", broken); !strings.Contains(e.Cause, "truncated or damaged") {
				t.Errorf("with %d zeros: %v", count, e)
			}
		}
	}
}

func TestAZipThatCannotBeUnpackedSaysWhy(t *testing.T) {
	for cause, header := range map[string]zip.FileHeader{
		"with bzip2": {Method: 12}, "with Deflate64": {Method: 9}, "with LZMA": {Method: 14}, "with method 77": {Method: 77},
		"a password": {Method: zip.Deflate, Flags: 1}, "protected": {Method: 99, Flags: 1},
	} {
		var file bytes.Buffer
		w := zip.NewWriter(&file)
		header.Name, header.CompressedSize64, header.UncompressedSize64 = "ratings.csv", 6, 100
		must(io.WriteString(must(w.CreateRaw(&header)), "packed"))
		must(0, w.Close())
		e := refusal(t, read.Options{}, "ml.zip", file.String())
		if !strings.Contains(e.Cause, cause) || strings.Contains(e.Cause, "damaged") || e.Mend != "Unpack it first" {
			t.Errorf("want %q, got %v", cause, e)
		}
	}
}

func TestHiddenFilesDoNotFillAZip(t *testing.T) {
	project := func(folder string) string {
		pairs := []string{"./project/ratings.csv", ratingsCSV}
		for i := range 1100 {
			pairs = append(pairs, fmt.Sprintf("project/%s/%d.py", folder, i), "")
		}
		return zipped(pairs...)
	}
	equal(t, "files", load(t, read.Options{}, "p.zip", project(".venv")).Summary.Files, []string{"p.zip/./project/ratings.csv"})
	_, err := read.Load(t.Context(), files("p.zip", project("venv")), read.Options{})
	if e, ok := errors.AsType[*read.LimitError](err); !ok || e.Unit != "files" {
		t.Errorf("got %v, want the limit on files", err)
	}
}
