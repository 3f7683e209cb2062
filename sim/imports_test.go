//go:build !js

package sim_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestImportsRunOneWay(t *testing.T) {
	const module = "github.com/slatewise/slatewise/"
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...").Output()
	if err != nil || !strings.Contains(string(listing), module+"sim/study ") {
		t.Fatalf("no listing (%v): %.500s", err, listing)
	}
	for line := range strings.Lines(string(listing)) {
		names := strings.Fields(line)
		ours := slices.DeleteFunc(names[1:], func(name string) bool { return !strings.HasPrefix(name, module) })
		if names[0] == module+"sim" { // it opens files with the code that the command line and the page use
			continue
		}
		for _, name := range ours {
			if !strings.HasPrefix(name, module+"sim/") || names[0] == module+"sim/alloc" {
				t.Errorf("%s imports %s", names[0], name)
			}
		}
	}
}
