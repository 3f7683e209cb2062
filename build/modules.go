package main

import (
	"fmt"
	"io"
	"os"

	"github.com/slatewise/slatewise/internal/wasmsize"
)

// compileLoader leaves inlining on, as the readers' speed matters more than
// their size.
func compileLoader() ([]byte, error) {
	module, err := browser.compile(loaderPackage, "loader.wasm")
	if err != nil {
		return nil, err
	}
	return rewritten("the loader", module, os.Stderr), nil
}

// compileEngine builds the one module that the first view waits for.
func compileEngine() ([]byte, error) {
	module, err := browser.compile(enginePackage, "engine.wasm", wasmsize.Flags()...)
	if err != nil {
		return nil, err
	}
	return rewritten("the engine", module, os.Stderr), nil
}

// rewritten returns module as it ships. A later Go may write code that wasmsize
// does not know, and the site must still build.
func rewritten(name string, module []byte, notices io.Writer) []byte {
	smaller, err := wasmsize.Rewrite(module)
	if err != nil {
		fmt.Fprintf(notices, "build: %s is left as Go compiled it, because %v. It gives the same numbers, but is larger and slower.\n", name, err)
		return module
	}
	return smaller
}
