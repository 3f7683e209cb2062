package registry_test

import (
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/internal/registry"
	"github.com/slatewise/slatewise/sim/policy"
	"github.com/slatewise/slatewise/sim/scenario"
)

func TestEveryRowIsWholeAndLooksLikeNoOther(t *testing.T) {
	seen := map[string]string{}
	for _, p := range registry.BuiltIn() {
		ways := slices.DeleteFunc([]bool{p.Rule != nil, p.New != nil, p.Maximises != nil}, func(has bool) bool { return !has })
		if _, known := scenario.Lookup(string(p.Knob)); len(ways) != 1 || p.Help == "" || p.Knob != "" && !known {
			t.Errorf("%s has %d ways to run, the help %q and the knob %q", p.ID, len(ways), p.Help, p.Knob)
		}
		for _, part := range []string{p.ID, p.Label, p.Mark, p.Light, p.Dark} {
			if other, taken := seen[part]; taken || part == "" {
				t.Errorf("%s has %q, which is empty or %s's", p.ID, part, other)
			}
			seen[part] = p.ID
		}
	}
	for _, id := range []string{"custom", "logged:a", "logged:b", "logged:shown"} {
		if p := registry.Describe(id); p.Mark == "" || seen[p.Mark] != "" || seen[p.Light] != "" {
			t.Errorf("%s has no look of its own: %+v", id, p.Look)
		}
	}
}

func TestIDsFromElsewhereJoinWithoutChangingTheBuiltInOnes(t *testing.T) {
	popular := func(registry.Settings) (alloc.Policy, error) { return policy.Popularity{}, nil }
	before := registry.BuiltIn().IDs()
	one, err := registry.BuiltIn().With(registry.Policy{ID: "logged:My ranker", New: popular}, registry.Policy{ID: "custom", New: popular, Knob: registry.Lambda})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := registry.BuiltIn().With(registry.Policy{ID: "another", New: popular}); err != nil {
		t.Fatal(err)
	}
	for id, label := range map[string]string{"logged:My ranker": "LOGGED:My ranker", "custom": "CUSTOM", "fair-la": "FAIR-LA"} {
		if p, err := one.Find(id); err != nil || p.Label != label || p.Look != registry.Describe(id).Look {
			t.Errorf("%s is %+v (%v)", id, p, err)
		}
	}
	if _, err := one.With(registry.Policy{ID: "custom", New: popular}); err == nil || !slices.Equal(registry.BuiltIn().IDs(), before) {
		t.Errorf("a second custom gave %v, and the built-in ones are %v", err, registry.BuiltIn().IDs())
	}
}
