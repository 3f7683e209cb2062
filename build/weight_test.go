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
		if err := checkBudgets([]weight{{gzipped: c.page - 1}, {gzipped: 1}, {gzipped: c.engine, stage: forView}, {gzipped: 3_000_000, stage: forFiles}}); err != nil {
			message = err.Error()
		}
		if strings.Contains(message, "1 over its budget of 350000") != c.overPicture ||
			strings.Contains(message, "1 over its budget of 2200000") != c.overView ||
			(message != "") != (c.overPicture || c.overView) {
			t.Errorf("%+v: got %q", c, message)
		}
	}
	for extra := range 2 {
		err := checkBudgets([]weight{{plain: 800_000}, {plain: 2_000_000 + extra, stage: forView}, {plain: 1, stage: forFiles}})
		if (err != nil) != (extra > 0) || err != nil && !strings.Contains(err.Error(), "compresses nothing, loads 2800001 bytes") {
			t.Errorf("%d past the budget of a host that compresses nothing gave %v", extra, err)
		}
	}
	if err := checkBudgets([]weight{{gzipped: 3_000_001, stage: forFiles}}); err == nil || !strings.Contains(err.Error(), "1 over its budget of 3000000") {
		t.Errorf("a heavy loader gave %v", err)
	}
}

func TestEachFileIsWeighedWhereItIsNeeded(t *testing.T) {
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
		where: locations{Worker: "worker", Engine: download{URL: "engine"}, Loader: download{URL: "loader"}},
	}
	if picture, view, loader := totals(s.weigh()); picture/1000 != 30 || view/1000 != 150 || loader/1000 != 5 {
		t.Errorf("the picture weighs %d, the view %d and the loader %d, want just over 30,000, 150,000 and 5,000", picture, view, loader)
	}
}
