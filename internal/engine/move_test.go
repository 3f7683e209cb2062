package engine_test

import (
	"fmt"
	"testing"

	"github.com/slatewise/slatewise/internal/engine"
)

// BenchmarkMove is all the Go behind one move of a slider, with its workers taking turns.
func BenchmarkMove(b *testing.B) {
	for name, link := range map[string]string{
		"alpha":  "v=1&alpha=0.3%d1",
		"lambda": "v=1&lambda=0.002%d1",
		"sigma":  "v=1&sigma=0.1%d1",
		"stock":  "v=1&stock=1&policies=balance,priced-la&alpha=0.3%d1",
		"rule":   "v=1&rule=0.7*advice%%2B0.3*fallback-lambda*max(0,queue-1.%d1)",
		"list":   "v=1&slate=20&positions=10&alpha=0.3%d1",
	} {
		b.Run(name, func(b *testing.B) {
			e, _, _ := team()
			moves := 0
			move := func() {
				moves++
				state := e.Resolve(engine.Request{Link: fmt.Sprintf(link, moves)})
				if err := e.Render(b.Context(), state.Link, func([]byte) {}); err != nil {
					b.Fatal(err)
				}
			}
			move()
			for b.Loop() {
				move()
			}
		})
	}
}
