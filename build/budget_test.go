//go:build budget

package main

import (
	"go/version"
	"os"
	"runtime"
	"testing"
)

// It builds the whole site, so it has a tag of its own. Each release of Go gives
// modules of another size, so the budgets hold for the one in go.mod alone.
func TestTheSiteIsWithinItsBudgets(t *testing.T) {
	t.Chdir("..")
	pinned, err := execute(nil, "go", "list", "-m", "-f", "go{{.GoVersion}}")
	if err != nil {
		t.Fatal(err)
	}
	if version.Lang(runtime.Version()) != version.Lang(pinned) {
		t.Skipf("the budgets are for %s, and this is %s", version.Lang(pinned), runtime.Version())
	}
	if err := os.MkdirAll(workFolder, 0o755); err != nil {
		t.Fatal(err)
	}
	scratch := t.TempDir()
	shared, err := buildParts(scratch)
	if err != nil {
		t.Fatal(err)
	}
	built, err := buildSite(shared, scratch)
	if err != nil {
		t.Fatal(err)
	}
	picture, view, loader := totals(built.weigh())
	for _, c := range []struct {
		what          string
		bytes, budget int
	}{
		{"the first picture, gzipped", picture, 350_000},
		{"the first view, gzipped", view, 2_800_000},
		{"the first view, from a host that compresses nothing", plainView(built.weigh()), 3_400_000},
		{"the readers", loader, 3_000_000},
	} {
		if c.bytes > c.budget {
			t.Errorf("%s: %d bytes, which is %d over the budget of %d", c.what, c.bytes, c.bytes-c.budget, c.budget)
		}
	}
}
