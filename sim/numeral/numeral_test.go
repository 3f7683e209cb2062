package numeral_test

import (
	"testing"

	"github.com/slatewise/slatewise/sim/numeral"
)

func TestPlural(t *testing.T) {
	for n, want := range map[int]string{
		0: "0 rows", 1: "1 row", 999: "999 rows", 1000: "1,000 rows", 12_003_004: "12,003,004 rows", -100: "-100 rows", -1000: "-1,000 rows",
	} {
		if got := numeral.Plural(n, "row"); got != want {
			t.Errorf("%d: got %q, want %q", n, got, want)
		}
	}
}
