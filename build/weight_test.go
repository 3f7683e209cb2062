package main

import (
	"math/rand/v2"
	"testing"
)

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
	if got := plainView(s.weigh()); got != 250_000 {
		t.Errorf("uncompressed, the view weighs %d, want 250,000", got)
	}
}
