//go:build !js

package read_test

import (
	"os/exec"
	"strings"
	"testing"
)

// A program that only allocates should not have to build Parquet's codecs.
func TestOnlyTheReadersLinkParquet(t *testing.T) {
	const opener = "github.com/slatewise/slatewise/sim"
	const sim = opener + "/"
	listed := must(exec.CommandContext(t.Context(), "go", "list", "-f", "{{.ImportPath}} {{.Deps}}", sim+"...", "../../internal/engine").Output())
	var linking []string
	for line := range strings.Lines(string(listed)) {
		if name, imports, _ := strings.Cut(line, " "); strings.Contains(imports, "parquet-go") && !strings.HasPrefix(name, sim+"read/internal/") {
			linking = append(linking, name)
		}
	}
	equal(t, "packages that link parquet-go", linking, []string{opener, sim + "read"})
}
