package read_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"

	"github.com/slatewise/slatewise/sim/read"
)

func asParquet[T any](rows []T, options ...parquet.WriterOption) string {
	var file bytes.Buffer
	must(0, parquet.Write(&file, rows, options...))
	return file.String()
}

type parquetRating struct {
	User   int32     `parquet:"user_id,dict"`
	Item   float64   `parquet:"item_id"`
	Rating *float32  `parquet:"rating"`
	Time   time.Time `parquet:"timestamp,timestamp(microsecond)"`
	Index  int64     `parquet:"__index_level_0__,delta"`
}

type parquetItem struct {
	Item   int64    `parquet:"item_id"`
	Title  string   `parquet:"title"`
	Genres []string `parquet:"genres,list"`
}

// parquetRatings returns the same ratings as rows and as CSV. Many are repeats,
// so their times matter.
func parquetRatings(count int) ([]parquetRating, string) {
	random := rand.New(rand.NewPCG(1, 2))
	rows, text := make([]parquetRating, count), []byte(",user_id,item_id,rating,timestamp\n")
	for i := range rows {
		user, item, tenths, second := random.IntN(40), 1_000_000*random.IntN(30), 10+random.IntN(41), random.Int64N(1e9)
		rows[i] = parquetRating{int32(user), float64(item), new(float32(tenths) / 10), time.Unix(second, 0), int64(i)}
		text = fmt.Appendf(text, "%d,%d,%d,%d.%d,%d\n", i, user, item, tenths/10, tenths%10, second)
	}
	return rows, string(text)
}

type parquetCandidate struct {
	Round  int64   `parquet:"round"`
	Item   string  `parquet:"item"`
	Group  string  `parquet:"group,dict"`
	Click  bool    `parquet:"click"`
	Advice float32 `parquet:"advice"`
}

func parquetLog(count int) ([]parquetCandidate, string) {
	random := rand.New(rand.NewPCG(3, 4))
	rows, text := make([]parquetCandidate, count), []byte("round,item,group,click,advice\n")
	for i := range rows {
		group, click, advice := []string{"Indie, small", " Major ", "Café"}[random.IntN(3)], random.IntN(2), random.IntN(1000)
		rows[i] = parquetCandidate{int64(i / 5), fmt.Sprint("item ", i%17), group, click == 1, float32(advice) / 1000}
		text = fmt.Appendf(text, "%d,item %d,\"%s\",%d,0.%03d\n", i/5, i%17, group, click, advice)
	}
	return rows, string(text)
}

func parquetCodecs() []compress.Codec {
	return []compress.Codec{&parquet.Uncompressed, &parquet.Snappy, &parquet.Gzip, &parquet.Zstd, &parquet.Brotli, &parquet.Lz4Raw}
}

func TestParquetReadsAsItsCSV(t *testing.T) {
	ratings, ratingsText := parquetRatings(900)
	log, logText := parquetLog(900)
	wantRatings, wantLog := load(t, read.Options{}, "r.csv", ratingsText), load(t, read.Options{}, "l.csv", logText)
	for _, codec := range parquetCodecs() {
		for version := 1; version <= 2; version++ {
			what := fmt.Sprint(codec, ", version ", version)
			options := []parquet.WriterOption{
				parquet.Compression(codec), parquet.DataPageVersion(version), parquet.PageBufferSize(512), parquet.MaxRowsPerRowGroup(400),
			}
			got := load(t, read.Options{}, "r", asParquet(ratings, options...))
			equal(t, what, got.Ratings, wantRatings.Ratings)
			equal(t, what, got.Summary.Fingerprint, wantRatings.Summary.Fingerprint)
			got = load(t, read.Options{}, "l", asParquet(log, options...))
			equal(t, what, got.Log, wantLog.Log)
			equal(t, what, got.Summary.Fingerprint, wantLog.Summary.Fingerprint)
			equal(t, what, got.Summary.Format, "Slate log, Parquet")
		}
	}
}

func TestParquetInEachContainer(t *testing.T) {
	rows, text := parquetRatings(900)
	var items []parquetItem
	itemsText := "item_id,title,genres\n"
	for i := range 30 {
		genres := [][]string{{"Folk", "Opera"}, {"Children's"}, {"Indie, small", "Folk"}, {}}[i%4]
		items = append(items, parquetItem{int64(i) * 1_000_000, fmt.Sprintf("Title (%d)", 1970+i), genres})
		itemsText += fmt.Sprintf("%d,Title (%d),%s\n", i*1_000_000, 1970+i, []string{"Folk", "Children's", `"['Indie, small']"`, ""}[i%4])
	}
	want := load(t, read.Options{}, "ratings.csv", text, "items.csv", itemsText)
	equal(t, "genres", len(want.Summary.Groups), 3)
	whole, itemFile := asParquet(rows), asParquet(items)
	parts := []string{
		"ml/ratings.parquet/part.10.parquet", asParquet(rows[500:]), "ml/ratings.parquet/part.9.parquet", asParquet(rows[:500]),
		"ml/ratings.parquet/part.0.parquet", asParquet(rows[:0]), "ml/ratings.parquet/_SUCCESS", "",
		"ml/items.parquet/part-00000-f81d.snappy.parquet", itemFile,
	}
	for name, pairs := range map[string][]string{
		"loose":        {"ratings.parquet", whole, "items.parquet", itemFile},
		"beside CSV":   {"ml/ratings.csv", text, "ml/items.parquet", itemFile},
		"zipped":       {"ml.zip", zipped("ratings.parquet", whole, "items.parquet", itemFile)},
		"gzipped":      {"ratings.parquet.gz", gzipped(whole), "items.csv", itemsText},
		"parts":        parts,
		"zipped parts": {"ml.zip", zipped(parts...)},
	} {
		var done, total int64
		got := load(t, read.Options{Progress: func(d, t int64) { done, total = d, t }}, pairs...)
		equal(t, name, got.Ratings, want.Ratings)
		equal(t, name, got.Summary.Fingerprint, want.Summary.Fingerprint)
		equal(t, name+": progress", done, total)
	}
}

func TestALogInParts(t *testing.T) {
	rows, text := parquetLog(60)
	first, second := asParquet(rows[:32]), asParquet(rows[32:])
	got := load(t, read.Options{}, "part-10.parquet", second, "part-9.parquet", first)
	equal(t, "log", got.Log, load(t, read.Options{}, "log.csv", text).Log)
	noticed(t, got, "its 2 parts were read as one table")

	ratings, _ := parquetRatings(5)
	for cause, other := range map[string]string{"not those of the first": asParquet(ratings), "truncated or damaged": second[:100], "damaged": ""} {
		e := refusal(t, read.Options{SkipBadRows: true}, "log/part-0.parquet", first, "log/part-1.parquet", other)
		if e.File != "log/part-1.parquet" || !strings.Contains(e.Cause, cause) {
			t.Errorf("want %q, got %v", cause, e)
		}
	}
}

func TestAParquetErrorNamesItsRow(t *testing.T) {
	for _, row := range []int{1, 200, 201, 700} {
		rows, _ := parquetRatings(700)
		rows[row-1].Rating = nil
		file := asParquet(rows, parquet.MaxRowsPerRowGroup(300))
		for _, name := range []string{"r.parquet", "000000_0"} {
			want := fmt.Sprintf("%s, row %d: the rating is empty.", name, row)
			if got := refusal(t, read.Options{}, name, file).Error(); !strings.HasPrefix(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		}
		equal(t, "skipped", load(t, read.Options{SkipBadRows: true}, "r.parquet", file).Summary.Skipped, 1)
	}
}

func TestLimitsHoldForParquet(t *testing.T) {
	ratings, _ := parquetRatings(300)
	log, _ := parquetLog(300)
	log[250].Item = strings.Repeat("x", 100_000)
	logFile := asParquet(log, parquet.Compression(&parquet.Zstd))
	for _, c := range []struct {
		file    string
		limits  read.Limits
		message string
	}{
		{asParquet(ratings), read.Limits{Rows: 299}, "t.parquet: over the limit of 299 rows"},
		{logFile, read.Limits{LogRows: 299}, "t.parquet: over the limit of 299 log rows"},
		{logFile, read.Limits{Bytes: 100}, "over the limit of 100 bytes"},
		{logFile, read.Limits{Unpacked: 90_000}, "over the limit of 90,000 unpacked bytes"},
		{logFile, read.Limits{Line: 90_000}, "t.parquet, row 251: over the limit of 90,000 bytes in a line"},
		{logFile, read.Limits{Groups: 2}, "over the limit of 2 groups"},
	} {
		_, err := read.Load(t.Context(), files("t.parquet", c.file), read.Options{Limits: c.limits})
		if _, ok := errors.AsType[*read.LimitError](err); !ok || !strings.Contains(err.Error(), c.message) {
			t.Errorf("got %v, want %q", err, c.message)
		}
	}
	load(t, read.Options{Limits: read.Limits{Rows: 1, LogRows: 300}}, "t.parquet", logFile)
}

func TestReadingParquetCanBeCancelled(t *testing.T) {
	rows, _ := parquetLog(30_000)
	ctx, cancel := context.WithCancel(t.Context())
	reports := 0
	_, err := read.Load(ctx, files("l.parquet", asParquet(rows)), read.Options{Progress: func(int64, int64) {
		if reports++; reports == 2 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || reports != 2 {
		t.Errorf("got %v after %d reports", err, reports)
	}
}

func TestAHeaderMayStartLikeParquet(t *testing.T) {
	equal(t, "rows", load(t, read.Options{}, "r.csv", "PARENT,user,item,rating\nx,1,1,5\nx,1,2,3\n").Summary.Rows, 2)
}
