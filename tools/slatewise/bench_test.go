package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/synthetic"
)

// These time whole commands, from the arguments to the printed result.

func BenchmarkRatingsToFirstResult(b *testing.B) {
	for _, millions := range []int{1, 10} {
		b.Run(fmt.Sprint(millions, "M"), func(b *testing.B) {
			dir := b.TempDir()
			generated(b, dir, "ratings.dat", synthetic.Ratings, millions*1e6)
			generated(b, dir, "movies.dat", synthetic.Movies, millions*1e6)
			repeat(b, "run --ratings", dir)
		})
	}
}

func BenchmarkMillionRowLogToFirstResult(b *testing.B) {
	repeat(b, "run --slates", generated(b, b.TempDir(), "log.csv", synthetic.Log, 1e6))
}

func BenchmarkMillionRowProductionLogToFrontier(b *testing.B) {
	path := filepath.Join(b.TempDir(), "log.csv")
	if err := os.WriteFile(path, []byte(output(b, "export slates --explore 0.2 --horizon 100000 --slate 10")), 0o600); err != nil {
		b.Fatal(err)
	}
	repeat(b, "frontier --slates", path)
}

func BenchmarkRun(b *testing.B) { scale(b, "run") }

func BenchmarkFrontier(b *testing.B) { scale(b, "frontier") }

// scale starts from 2 seeds, as 100 times that is the most that a scenario has.
func scale(b *testing.B, name string) {
	for _, times := range []int{1, 10, 100} {
		b.Run(fmt.Sprintf("horizon/%dx", times), func(b *testing.B) { repeat(b, fmt.Sprint(name, " --horizon ", 2000*times)) })
		b.Run(fmt.Sprintf("seeds/%dx", times), func(b *testing.B) { repeat(b, fmt.Sprint(name, " --seeds ", 2*times)) })
	}
}

func repeat(b *testing.B, line string, more ...string) {
	b.ReportAllocs()
	for b.Loop() {
		output(b, line, more...)
	}
}

// BenchmarkMillionRowsOfManyGroups should take about as long at every size.
func BenchmarkMillionRowsOfManyGroups(b *testing.B) {
	for _, groups := range []int{1000, 2000, 10_000, 20_000} {
		b.Run(fmt.Sprint(groups), func(b *testing.B) {
			var log strings.Builder
			log.WriteString("round,item,group,reward,advice,fallback\n")
			random := rand.New(rand.NewPCG(1, 2))
			for row := range 1_000_000 {
				item, worth := (row%10)*4000+random.IntN(4000), random.Float64()
				fmt.Fprintf(&log, "%d,i%d,s%d,%.3f,%.3f,0.5\n", row/10, item, item%groups, worth, (worth+random.Float64())/2)
			}
			repeat(b, "run --at-least 0.5 --lambda 0.05 --format json --slates", saved(b, b.TempDir(), "log.csv", log.String()))
		})
	}
}

// BenchmarkFrontierUnderABand is to be read beside its first case, which has none.
func BenchmarkFrontierUnderABand(b *testing.B) {
	for _, flags := range []string{"", " --at-least 0.8", " --at-least 0.8 --at-most 1.2"} {
		b.Run("frontier"+flags, func(b *testing.B) { repeat(b, "frontier"+flags) })
	}
}
