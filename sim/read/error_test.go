package read_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/synthetic"
	"github.com/slatewise/slatewise/sim/read"
)

func TestRefusalsNameTheLineAndTheCause(t *testing.T) {
	long := generate(synthetic.Ratings, 30_000)
	archive, packed := zipped("ratings.dat", long), gzipped(long)
	columns := func(role, header string) read.Options { return read.Options{Columns: map[string]string{role: header}} }
	for _, c := range []struct {
		text    string
		options read.Options
		line    int
		cause   string
	}{
		{text: "", cause: "empty"},
		{text: "\ufeff\n \n", cause: "empty"},
		{text: logHeader, cause: "no rows"},
		{text: "hello\nworld\n", line: 1, cause: "not a table"},
		{text: "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", line: 3, cause: "not text"},
		{text: archive[:len(archive)/2], cause: "zip is truncated"},
		{text: archive[:9000] + "damage" + archive[9006:], cause: "zip is truncated"},
		{text: packed[:len(packed)-3], cause: "gzip file is truncated"},
		{text: packed[:40], cause: "gzip file is truncated"},
		{text: zipped(), cause: "no files"},
		{text: zipped("[Content_Types].xml", "", "xl/workbook.xml", ""), cause: "Excel"},
		{text: "PAR1\x15\x04", cause: "Parquet"},
		{text: "<!DOCTYPE html>\n", cause: "web page"},
		{text: `[{"round": 1}]`, line: 1, cause: "JSON array"},
		{text: tagsCSV, cause: "holds tags"},
		{text: tagsDat, cause: "holds tags"},
		{text: linksCSV, cause: "holds links"},
		{text: usersDat, cause: "holds users"},
		{text: moviesCSV, cause: "holds items"},
		{text: moviesDat, cause: "holds items"},
		{text: uItem, cause: "holds items"},
		{text: ratingsCSV, options: read.Options{Kind: read.Slates}, cause: "ratings, not a slate log"},
		{text: logCSV, options: read.Options{Kind: read.Ratings}, cause: "slate log, not a table of ratings"},
		{text: logRows, options: read.Options{Kind: read.Slates}, line: 1, cause: "6 columns and no header"},
		{text: logCSV, options: columns("advice", "guess"), line: 1, cause: `no column "guess"`},
		{text: logCSV, options: columns("colour", "1"), line: 1, cause: `no role "colour"`},
		{text: logCSV, options: columns("advice", "none"), line: 1, cause: "found for advice"},
		{text: "round,group,click,label,advice\n1,A,1,0,1\n", line: 1, cause: "could be the reward"},
		{text: logCSV + "3,a,A,,0,0\n", line: 6, cause: "reward is empty"},
		{text: logCSV + "3,a,A,1,NaN,0\n", line: 6, cause: "not a finite number"},
		{text: logCSV + "\r\n3,a,A,1,0,-inf\n", line: 7, cause: "not a finite number"},
		{text: logCSV + "3,a,A,1,0,\"0,5\"\n", line: 6, cause: "decimal mark"},
		{text: logCSV + "3,a,,1,0,0\n", line: 6, cause: "group is empty"},
		{text: logCSV + "3,a,A,1,0\n", line: 6, cause: "5 cells"},
		{text: logCSV + "3,a,A,1,0,5,0\n", line: 6, cause: "7 cells"},
		{text: logCSV + "3,\"a,A,1,0,0\n4,b,A,1,0,0\n", line: 6, cause: "never closed"},
		{text: logCSV + "3,\"a,A,1,0,0\n4,\"b\",A,1,0,0\n", line: 6, cause: "never closed"},
		{text: logCSV + "1.23457E+17,a,A,1,0,0\n", line: 6, cause: "rounded"},
		{text: logHeader + "1,a,A,0,1,1\n", cause: "every reward is 0"},
		{text: logJSON[:len(logJSON)-2], line: 5, cause: "JSON object"},
		{text: logJSON + "\n{\"round\": 3, \"round\": 4}", line: 6, cause: "twice"},
		{text: latin1(logCSV), options: read.Options{Encoding: "utf-8"}, line: 2, cause: "not valid UTF-8"},
		{text: "user,item,rating\n1,1,1\n2,1,1\n", cause: "every rating is 1"},
		{text: "user,item,rating\n1,1,4,5\n2,1,3,5\n3,1,2,0\n", line: 2, cause: "4 cells"},
		{text: "user,item,rating,note\n1,1,3,\n1,2,4,5,\n", line: 3, cause: "5 cells"},
		{text: "user;item;rating\n1;1;1,250\n2;1;3\n", line: 2, cause: "thousands separator"},
		{text: "0,7,31,4\n1,7,32,5\n2,8,31,1\n", line: 1, cause: "no header"},
		{text: "7,31,978300001,4\n7,32,978300002,5\n", cause: "looks like times"},
		{text: "1::1::x::978300001\n" + ratingsDat, line: 1, cause: `"x" is not a number`},
	} {
		t.Run(c.cause, func(t *testing.T) {
			e := refusal(t, c.options, "given", c.text)
			if !strings.HasPrefix(e.File, "given") || e.Line != c.line || !strings.Contains(e.Cause, c.cause) || e.Mend == "" {
				t.Errorf("got %q, want line %d and %q", e, c.line, c.cause)
			}
		})
	}
}

func TestRefusalsOfSeveralFiles(t *testing.T) {
	for words, pairs := range map[string][]string{
		"no file was given":                  nil,
		"could be the data: a.csv, b.csv":    {"a.csv", ratingsCSV, "b.csv", ratingsCSV},
		"could describe the items: a.csv, b": {"r.csv", ratingsCSV, "a.csv", moviesCSV, "b.csv", moviesCSV},
		"u.data: the file is empty":          {"u.data", "", "u1.base", uData, "u.item", uItem},
		"movies.csv: the file is empty":      {"ratings.csv", ratingsCSV, "movies.csv", ""},
		"lists none of the rated items":      {"ratings.csv", ratingsCSV, "movies.dat", "1::Other (1990)::Drama\n"},
	} {
		if e := refusal(t, read.Options{}, pairs...); !strings.Contains(e.Error(), words) {
			t.Errorf("got %q, want %q", e, words)
		}
	}
}

func TestBadOptions(t *testing.T) {
	for option, options := range map[string]read.Options{
		"kind": {Kind: "films"}, "scale": {Scale: &[2]float64{5, 1}}, "encoding": {Encoding: "morse"}, "decimal": {Decimal: "dot"},
	} {
		equal(t, "option", refusal(t, options, "log.csv", logCSV).Option, option)
	}
}

func TestDecimalOption(t *testing.T) {
	for mark, want := range map[string]float64{"comma": 1.25, "point": 1250} {
		equal(t, mark, load(t, read.Options{Decimal: mark}, "r.csv", "user;item;rating\n1;1;1,250\n2;1;3\n").Ratings.Value[0], want)
	}
}

func TestLimitsAreExact(t *testing.T) {
	for _, c := range []struct {
		unit, text string
		need       int
		limits     func(n int) read.Limits
	}{
		{"bytes", logCSV, len(logCSV), func(n int) read.Limits { return read.Limits{Bytes: int64(n)} }},
		{"unpacked bytes", gzipped(logJSON), len(logJSON), func(n int) read.Limits { return read.Limits{Unpacked: int64(n)} }},
		{"unpacked bytes", zipped("a", logCSV), len(logCSV), func(n int) read.Limits { return read.Limits{Unpacked: int64(n)} }},
		{"rows", ratingsCSV, 5, func(n int) read.Limits { return read.Limits{Rows: n} }},
		{"log rows", logCSV, 4, func(n int) read.Limits { return read.Limits{LogRows: n} }},
		{"bytes in a line", logCSV, len(logHeader) - 1, func(n int) read.Limits { return read.Limits{Line: n} }},
		{"groups", logCSV, 3, func(n int) read.Limits { return read.Limits{Groups: n} }},
	} {
		load(t, read.Options{Limits: c.limits(c.need)}, "given", c.text)
		_, err := read.Load(t.Context(), files("given", c.text), read.Options{Limits: c.limits(c.need - 1)})
		if e, ok := errors.AsType[*read.LimitError](err); !ok || e.Unit != c.unit || e.Max != int64(c.need-1) || !e.CommandLine {
			t.Errorf("%s: got %v", c.unit, err)
		}
	}
}

func TestProgressAndCancel(t *testing.T) {
	ratings, movies := generate(synthetic.Ratings, 40_000), generate(synthetic.Movies, 40_000)
	var latest, whole int64
	load(t, read.Options{Progress: func(done, total int64) {
		if done < latest {
			t.Errorf("progress fell from %d to %d", latest, done)
		}
		latest, whole = done, total
	}}, "ml.zip", zipped("ratings.dat", ratings, "movies.dat", movies))
	size := int64(len(ratings) + len(movies))
	equal(t, "last progress", [2]int64{latest, whole}, [2]int64{size, size})

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := read.Load(ctx, files("ratings.dat", ratings), read.Options{Progress: func(done, _ int64) {
		latest = done
		cancel()
	}})
	if !errors.Is(err, context.Canceled) || latest > size/2 {
		t.Errorf("got %v after %d of %d bytes", err, latest, size)
	}
}
