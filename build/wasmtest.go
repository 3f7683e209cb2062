package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/slatewise/slatewise/internal/wasmsize"
)

// testAsWasm runs go test on modules that are compiled and rewritten as the engine
// is. Go hands each module back to this program, which passes it to runModule.
func testAsWasm(args []string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	command := exec.Command("go", slices.Concat([]string{"test", "-trimpath", "-exec", `"` + self + `" run-module`}, wasmsize.Flags(), args)...)
	command.Env, command.Stdout, command.Stderr = append(os.Environ(), browser...), os.Stdout, os.Stderr
	return command.Run()
}

// runModule rewrites a module, and runs it in Node.
func runModule(file string, args []string) error {
	module, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "slatewise-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	shipped := filepath.Join(scratch, filepath.Base(file))
	if err := os.WriteFile(shipped, rewritten(filepath.Base(file), module, os.Stderr), 0o644); err != nil {
		return err
	}
	root, err := goRoot()
	if err != nil {
		return err
	}
	node, err := execute(nil, "node", "-p", "process.execPath") // a version manager's shim needs the environment
	if err != nil {
		return err
	}
	glue := filepath.Join(root, "lib", "wasm", "wasm_exec_node.js")
	command := exec.Command(node, append([]string{"--stack-size=8192", glue, shipped}, args...)...)
	// Go's wasm runtime has only 8 KB for its arguments and environment, so it gets an empty one.
	command.Env, command.Stdout, command.Stderr = []string{}, os.Stdout, os.Stderr
	return command.Run()
}
