package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/slatewise/slatewise/internal/wasmsize"
)

const chartsModule = "github.com/go-echarts/go-echarts/v2"

// compileLoader leaves inlining on, as the readers' speed matters more than
// their size.
func compileLoader() ([]byte, error) {
	module, err := browser.compile(loaderPackage, "loader.wasm")
	if err != nil {
		return nil, err
	}
	return wasmsize.Straighten(module)
}

// compileEngine builds the one module that the first view waits for.
func compileEngine(scratch string) ([]byte, error) {
	modfile, err := leanModfile(scratch)
	if err != nil {
		return nil, err
	}
	module, err := browser.compile(enginePackage, "engine.wasm", append(wasmsize.Flags(), "-modfile="+modfile)...)
	if err != nil {
		return nil, err
	}
	if module, err = wasmsize.Straighten(module); err != nil {
		return nil, err
	}
	return wasmsize.Merge(module)
}

// leanModfile writes a go.mod in which go-echarts lacks opts/js.go. Figures use
// nothing in that file, but it compiles two patterns at start-up, so the linker
// keeps regexp and Unicode's tables of scripts for it.
func leanModfile(scratch string) (string, error) {
	listed, err := execute(nil, "go", "list", "-f", "{{.Module.Dir}}", chartsModule+"/opts")
	if err != nil {
		return "", err
	}
	source, lean := os.DirFS(listed), folder{"go.mod": []byte("module " + chartsModule + "\n\ngo 1.18\n")}
	for _, pkg := range []string{"opts", "types", "util"} {
		names, _ := fs.Glob(source, pkg+"/*.go") // the pattern is well formed
		for _, name := range names {
			if name == "opts/js.go" || strings.HasSuffix(name, "_test.go") {
				continue
			}
			if lean[name], err = fs.ReadFile(source, name); err != nil {
				return "", err
			}
		}
	}
	dir := path.Join(workFolder, "go-echarts") // the module records this path, so it must not vary
	mod, modErr := os.ReadFile("go.mod")
	sum, sumErr := os.ReadFile("go.sum")
	modfile := filepath.Join(scratch, "engine.mod")
	return modfile, errors.Join(modErr, sumErr, lean.replace(dir, scratch),
		os.WriteFile(modfile, fmt.Appendf(mod, "\nreplace %s => ./%s\n", chartsModule, dir), 0o644),
		os.WriteFile(filepath.Join(scratch, "engine.sum"), sum, 0o644))
}
