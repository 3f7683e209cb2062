package view

import (
	"testing"

	"github.com/slatewise/slatewise/sim/scenario"
)

func TestIdle(t *testing.T) {
	const everyRegime = "This view covers every regime."
	for _, c := range []struct{ settings, key, want string }{
		{"", "alpha", ""}, {"", "regime", ""}, {"", "sigma", ""}, {"", "split", ""}, {"", "cover", ""},
		{"view=paper", "policies", ""}, {tiny, "splits", ""},

		{tiny, "slate", "A slate log has this fixed."}, {"example=corollary4", "split", "A slate log has this fixed."},
		{tiny, "alpha", ""}, {tiny, "shuffle", ""}, {"", "shuffle", "Slates drawn from ratings are always in random order."},

		{"view=paper", "regime", "The Paper view varies this."}, {"view=paper", "sigma", "The Paper view varies this."},
		{"lambda=1&view=paper", "lambda", "The Paper view always uses 0.0002."},
		{"view=paper", "favoured", "The Paper view always uses the largest."},
		{"cover=true&view=paper", "cover", "The Paper view always has this off."},
		{"view=paper", "groups", ""}, {"view=paper", "group-count", ""}, {"view=paper", "slate", ""},
		{"view=paper", "seeds", ""}, {"view=paper", "seed", ""}, {"view=paper", "split", ""},

		{"view=noise", "sigma", "This view varies it."}, {"view=noise", "alpha", ""}, {"sweep=horizon&view=noise", "horizon", ""},
		{"view=noise", "regime", everyRegime}, {"scope=worst&view=tune", "regime", everyRegime},
		{"view=tune", "regime", ""}, {"scope=worst", "regime", ""},

		{"stock=1", "max-gap", "Under limited stock, PLANNER and HINDSIGHT ignore this."}, {"stock=1&view=tune", "max-gap", ""},

		{"view=incentives", "bias", "This view has inflation in place of bias."}, {"view=incentives", "sigma", ""},
		{"", "bias", ""}, {"regime=benign", "bias", "Only the adversarial regime uses this."},
		{"", "shift", "Only the shift regime uses this."}, {"view=noise", "shift", ""}, {"scope=worst&view=tune", "shift", ""},
	} {
		p, _ := scenario.Lookup(c.key)
		if got := Idle(linkOf(t, c.settings).Scenario, p); got != c.want {
			t.Errorf("%s at %q: got %q, want %q", c.key, c.settings, got, c.want)
		}
	}
}
