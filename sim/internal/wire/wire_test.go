package wire_test

import (
	"flag"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/internal/wire"
)

// Property tests repeat from run to run. Pass -rapid.seed=0 to explore.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

func sameBits(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }

func TestValuesComeBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, text := rapid.Int().Draw(t, "n"), rapid.String().Draw(t, "text")
		// Around 256 distinct values, a column stops fitting a palette.
		column := rapid.SliceOf(rapid.SampledFrom([]float64{0, math.Copysign(0, -1), math.NaN(), math.Inf(1), 0.1})).Draw(t, "column")
		for i := range rapid.SampledFrom([]int{0, 255, 256, 257}).Draw(t, "distinct") {
			column = append(column, float64(i)/3)
		}
		whole, texts := rapid.SliceOf(rapid.Int()).Draw(t, "whole"), rapid.SliceOf(rapid.String()).Draw(t, "texts")
		starts := []int{0, 0, len(column) / 2, len(column)}

		w := wire.NewWriter("kind", 1)
		w.Int(n)
		w.Starts(starts)
		w.Floats(column)
		w.Ints(whole)
		w.Texts(texts)
		w.Text(text)
		r, err := wire.NewReader(w.Close(), "kind", 2)
		if err != nil {
			t.Fatal(err)
		}
		if r.Int() != n || !slices.Equal(r.Starts(), starts) || !slices.EqualFunc(r.Floats(len(column)), column, sameBits) ||
			!slices.Equal(r.Ints(len(whole), math.MinInt, math.MaxInt), whole) || !slices.Equal(r.Texts(len(texts)), texts) || r.Text() != text {
			t.Fatal("a value changed")
		}
		if err := r.Close(); err != nil {
			t.Fatal(err)
		}
	})
}

func TestAnotherKindOrVersionIsRefused(t *testing.T) {
	for want, w := range map[string]*wire.Writer{
		"not a kind file": wire.NewWriter("else", 1), "format version 2": wire.NewWriter("kind", 2), "damaged": wire.NewWriter("kind", 0),
	} {
		if _, err := wire.NewReader(w.Close(), "kind", 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAFileMustHoldExactlyWhatIsRead(t *testing.T) {
	w := wire.NewWriter("kind", 1)
	w.Int(1 << 40)
	for name, read := range map[string]func(*wire.Reader){
		"too little":   func(*wire.Reader) {},
		"too much":     func(r *wire.Reader) { r.Int(); r.Float() },
		"a huge count": func(r *wire.Reader) { r.Starts() },
	} {
		r, err := wire.NewReader(w.Close(), "kind", 1)
		if err != nil {
			t.Fatal(err)
		}
		if read(r); r.Close() == nil {
			t.Errorf("reading %s went unnoticed", name)
		}
	}
}
