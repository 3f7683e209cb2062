package read_test

import (
	"flag"
	"io"
	"math/rand/v2"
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
	b.SetBytes(int64(len(pairs[1])))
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
