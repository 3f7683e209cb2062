package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// execute runs a program with more environment variables, and returns its
// output. Its warnings pass through to standard error.
func execute(environment []string, program string, args ...string) (string, error) {
	command := exec.Command(program, args...)
	command.Env, command.Stderr = append(os.Environ(), environment...), os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", program, strings.Join(args, " "), err)
	}
	return string(bytes.TrimSpace(out)), nil
}

// A platform is the environment that makes Go build for it.
type platform []string

var (
	browser = platform{"GOOS=js", "GOARCH=wasm"}
	native  = platform{"CGO_ENABLED=0"}
)

const stripped = "-ldflags=-s -w"

// compile builds a main package. The output stays in the work folder, where Go
// finds it up to date next time and does not link it again.
func (p platform) compile(pkg, name string, flags ...string) ([]byte, error) {
	output := filepath.Join(workFolder, name)
	args := slices.Concat([]string{"build", "-trimpath", "-buildvcs=false", stripped}, flags, []string{"-o", output, pkg})
	if _, err := execute(p, "go", args...); err != nil {
		return nil, err
	}
	return os.ReadFile(output)
}

// libraries lists the modules that are linked into the packages, and Go itself.
func (p platform) libraries(packages ...string) ([]library, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	listed, err := execute(p, "go", append([]string{"list", "-buildvcs=false", "-deps", "-f", format}, packages...)...)
	if err != nil {
		return nil, err
	}
	root, err := goRoot()
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(filepath.Join(root, "LICENSE")); err != nil {
		// Debian and Homebrew move Go's licence. The same text stays here.
		root = filepath.Join(root, "src", "vendor", "golang.org", "x", "net")
	}
	libraries := []library{{"Go's runtime and standard library", root}}
	for line := range strings.SplitSeq(listed, "\n") {
		if name, dir, ok := strings.Cut(line, "\t"); ok {
			libraries = append(libraries, library{name, dir})
		}
	}
	return libraries, nil
}

func goRoot() (string, error) { return execute(nil, "go", "env", "GOROOT") }

// wasmExec returns Go's glue script, which works only with modules from the
// same toolchain.
func wasmExec() ([]byte, error) {
	root, err := goRoot()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
}
