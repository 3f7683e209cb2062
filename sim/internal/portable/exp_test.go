package portable_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/slatewise/slatewise/sim/internal/portable"
)

func TestExpIsWithinAFewUlpsOfTheStandardLibrary(t *testing.T) {
	random := rand.NewPCG(1, 2)
	for range 50_000 {
		u := portable.Signed(random)
		for _, x := range []float64{u, 700 * u, 1e-9 * u} {
			if got, want := portable.Exp(x), math.Exp(x); math.Abs(got-want) > 4*0x1p-52*want {
				t.Fatalf("Exp(%v) = %v, want %v", x, got, want)
			}
		}
	}
}

func TestExpAtTheEndsOfItsRange(t *testing.T) {
	inf := math.Inf(1)
	for x, want := range map[float64]float64{0: 1, inf: inf, 709.9: inf, 1e300: inf, -inf: 0, -745.5: 0, -745: 0x1p-1074} {
		if got := portable.Exp(x); got != want {
			t.Errorf("Exp(%v) = %v, want %v", x, got, want)
		}
	}
	if got := portable.Exp(math.NaN()); !math.IsNaN(got) {
		t.Errorf("Exp(NaN) = %v", got)
	}
}

// The tests also run as wasm, so this holds the two platforms to the same bits.
// The sum must never change: stored links' results rest on it.
func TestLogAndExpKeepTheirBits(t *testing.T) {
	random, sum := rand.NewPCG(3, 4), uint64(0)
	for range 10_000 {
		x := 40 * portable.Signed(random)
		sum = 31*sum + math.Float64bits(portable.Exp(x))
		sum = 31*sum + math.Float64bits(portable.Log(math.Abs(x)))
	}
	if want := uint64(0x51d236c400d52b64); sum != want {
		t.Errorf("the checksum is %#x, want %#x", sum, want)
	}
}
