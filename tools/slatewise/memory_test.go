package main

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/synthetic"
)

func TestALackOfMemoryGetsAMessageAndCodeOne(t *testing.T) {
	dir := t.TempDir()
	ratings, packed := generated(t, dir, "ratings.dat", synthetic.Ratings, 50_000), filepath.Join(dir, "log.slatewise")
	output(t, "pack --slates", exportedLog(t, dir, "1"), "--out", packed)
	const spare = 500e6
	for _, c := range []struct {
		room       int
		line, want string
	}{
		{1e6, "run --ratings " + ratings, "this data needs about"},
		{1e3, "run --slates " + packed, "log.slatewise needs about"},
		{held(0) + spare, "run --horizon 1000000 --seeds 1 --stock 500", "one sequence needs about 1,808 MB of memory"},
		{held(0) + spare, "export decisions --horizon 1000000", "lower horizon"},
		{held(0) + spare, "run --ratings " + ratings + small, ""},
	} {
		var stderr strings.Builder
		code := (&call{stdout: io.Discard, stderr: &meter{out: &stderr}, room: room(c.room)}).execute(t.Context(), strings.Fields(c.line))
		if fits := c.want == ""; fits && code != 0 || !fits && code != exitFailed || !strings.Contains(stderr.String(), c.want) {
			t.Errorf("%s exited with %d: %s", c.line, code, &stderr)
		}
	}
}
