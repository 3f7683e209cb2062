package read_test

import (
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/slatewise/slatewise/internal/synthetic"
	"github.com/slatewise/slatewise/sim/read"
)

var rows = flag.Int("rows", 1_000_000, "rows in the benchmarks' files")

func generate(write func(io.Writer, int) error, count int) string {
	var b strings.Builder
	must(0, write(&b, count))
	return b.String()
}

func benchmark(b *testing.B, pairs ...string) {
	b.ReportAllocs()
	size := 0
	for pair := range slices.Chunk(pairs, 2) {
		size += len(pair[1])
	}
	b.SetBytes(int64(size))
	for b.Loop() {
		if got := load(b, read.Options{}, pairs...).Summary.Rows; got != *rows {
			b.Fatalf("read %d rows of %d", got, *rows)
		}
	}
}

func BenchmarkRatings(b *testing.B) {
	benchmark(b, "ratings.dat", generate(synthetic.Ratings, *rows), "movies.dat", generate(synthetic.Movies, *rows))
}

func BenchmarkRatingsZipped(b *testing.B) {
	benchmark(b, "ml.zip", zipped("ratings.dat", generate(synthetic.Ratings, *rows), "movies.dat", generate(synthetic.Movies, *rows)))
}

func BenchmarkRatingsShuffled(b *testing.B) {
	lines := strings.SplitAfter(generate(synthetic.Ratings, *rows), "\n")
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	benchmark(b, "ratings.dat", strings.Join(lines, ""), "movies.dat", generate(synthetic.Movies, *rows))
}

func BenchmarkLog(b *testing.B) { benchmark(b, "log.csv", generate(synthetic.Log, *rows)) }

// The first of every ten rows is shown, and only it keeps its reward.
func BenchmarkProductionLog(b *testing.B) {
	benchmark(b, "log.csv", eachLine(generate(synthetic.Log, *rows), func(number int, line string) string {
		if number == 0 {
			return line + ",shown,propensity"
		} else if number%10 == 1 {
			return line + ",1,0.1"
		}
		cells := strings.Split(line, ",")
		cells[3] = ""
		return strings.Join(cells, ",") + ",0,"
	}))
}

func BenchmarkLogParquet(b *testing.B) {
	log, _ := parquetLog(*rows)
	benchmark(b, "log.parquet", asParquet(log, parquet.Compression(&parquet.Snappy)))
}

// The same log in each shape. Shards and lists should take at most 1.3 times the time
// and the memory of the single table in their format.
func BenchmarkShapes(b *testing.B) {
	log, text := parquetLog(*rows)
	header, body, _ := strings.Cut(text, "\n")
	var textShards, parquetShards []string
	for i, lines := range slices.Collect(slices.Chunk(strings.SplitAfter(body, "\n")[:*rows], *rows/100)) {
		textShards = append(textShards, fmt.Sprintf("log/%d.csv", i), header+"\n"+strings.Join(lines, ""))
		parquetShards = append(parquetShards, fmt.Sprintf("log/%d.parquet", i), asParquet(log[i*len(lines):][:len(lines)]))
	}
	var flat []map[string]any
	for _, c := range log {
		flat = append(flat, map[string]any{"round": c.Round, "item": c.Item, "group": c.Group, "click": c.Click, "advice": c.Advice})
	}
	shapes := [][]string{
		{"CSV", "log.csv", text}, append([]string{"CSV shards"}, textShards...),
		{"Parquet", "log.parquet", asParquet(log)}, append([]string{"Parquet shards"}, parquetShards...),
		{"Parquet lists", "log.parquet", asParquet(listed(log))},
		{"JSON", "log.jsonl", jsonLines(flat)}, {"JSON lists", "log.jsonl", jsonLines(listed(log))},
	}
	for _, shape := range shapes {
		b.Run(shape[0], func(b *testing.B) { benchmark(b, shape[1:]...) })
	}
}
