package registry

import (
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/ration"
)

// The policies that need limited stock.
var (
	balance = Policy{
		ID: "balance", Label: "BALANCE", Help: "Discounts an item as its stock runs down.",
		Look: Look{scales, "#7a4a9e", "#cfa6ee"}, Reads: Advised | Cautious, Knob: Lambda, Beyond: true,
		New:   func(s Settings) (alloc.Policy, error) { return ration.NewBalance(s.Config()) },
		Unfit: needsStock("BALANCE discounts an item as its stock runs down, so it needs limited stock."),
	}
	pricedLA = Policy{
		ID: "priced-la", Label: "PRICED-LA", Help: "FAIR-LA that charges each item what its stock was worth in the past.",
		Look: Look{tag, "#3f7a12", "#9bd96a"}, Reads: Advised | Cautious, Knob: Lambda, Beyond: true,
		New:   func(s Settings) (alloc.Policy, error) { return ration.NewPriced(s.Config(), s.Prices(s.Alpha)) },
		Unfit: needsStock("PRICED-LA charges for items that can sell out, so it needs limited stock."),
	}
)

// Their marks.
const (
	scales = "M0 1H12V4H6L10 12H2L6 4H0Z"
	tag    = "M0 0H6L12 6L6 12L0 6Z"
)

func needsStock(why string) func(Conditions) string {
	return func(c Conditions) string {
		if c.SellsOut {
			return ""
		}
		return why
	}
}
