package main

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestTheBudgetsHoldToTheByte(t *testing.T) {
	for _, c := range []struct {
		page, engine          int
		overPicture, overView bool
	}{
		{350_000, 1_850_000, false, false},
		{350_001, 1_000_000, true, false},
		{350_000, 1_850_001, false, true},
		{350_001, 1_850_000, true, true},
	} {
		var message string
		if err := checkBudgets([]weight{{gzipped: c.page - 1}, {gzipped: 1}, {gzipped: c.engine, engine: true}}); err != nil {
			message = err.Error()
		}
		if strings.Contains(message, "1 over its budget of 350000") != c.overPicture ||
			strings.Contains(message, "1 over its budget of 2200000") != c.overView ||
			(message != "") != (c.overPicture || c.overView) {
			t.Errorf("%+v: got %q", c, message)
		}
	}
}

func TestOnlyTheFirstViewIsWeighed(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	incompressible := func(size int) []byte {
		content := make([]byte, size)
		_, _ = random.Read(content)
		return content
	}
	s := &site{
		files: folder{
			indexPage: make([]byte, 100_000), "page.js": incompressible(10_000), "font": incompressible(20_000),
			"worker": incompressible(40_000), "engine": incompressible(80_000),
			"loader": incompressible(5_000), "frame.js": incompressible(5_000),
		},
		loads: map[string][]string{indexPage: {"font", "page.js", "font"}, "embed.html": {"frame.js"}},
		where: locations{Worker: "worker", Engine: wasmModule{URL: "engine"}, Loader: wasmModule{URL: "loader"}},
	}
	if picture, view := totals(s.weigh()); picture/1000 != 30 || view/1000 != 150 {
		t.Errorf("the picture weighs %d and the view %d, want just over 30,000 and 150,000", picture, view)
	}
}
