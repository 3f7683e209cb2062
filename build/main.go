// Command build assembles the static site, and the files of a release. Run it
// from the root of a clone, after `npm ci` in web:
//
//	go run ./build site            writes build/site
//	go run ./build dist            writes build/site and build/dist
//	go run ./build release         writes build/site and build/release, for every system
//	go run ./build test PACKAGES   runs their tests as wasm, built as the engine is
//
// The same sources and toolchains give the same bytes.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

const (
	siteFolder    = "build/site"
	distFolder    = "build/dist"
	releaseFolder = "build/release"
	workFolder    = "build/work"
)

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) error {
	switch {
	case len(args) == 1 && (args[0] == "site" || args[0] == "dist" || args[0] == "release"):
		return assemble(args[0], out)
	case len(args) > 1 && args[0] == "test":
		return testAsWasm(args[1:])
	case len(args) > 1 && args[0] == "run-module":
		return runModule(args[1], args[2:])
	}
	return errors.New("usage: go run ./build site|dist|release|test PACKAGES")
}

// assemble writes the site, and then any further files that the target names.
func assemble(target string, out io.Writer) error {
	if _, err := os.Stat(filepath.Join("web", "package.json")); err != nil {
		return errors.New("run this from the root of a clone")
	}
	if _, err := os.Stat(esbuildPath); err != nil {
		return errors.New("esbuild is not installed: run `make build`, or `npm ci` in web")
	}
	if err := os.MkdirAll(workFolder, 0o755); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(workFolder, "run-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	shared, err := buildParts(scratch)
	if err != nil {
		return err
	}
	built, err := buildSite(shared, scratch)
	if err != nil {
		return err
	}
	if err := built.files.replace(siteFolder, scratch); err != nil {
		return err
	}
	printWeights(out, built.weigh())

	if target == "site" {
		return nil
	}
	d, err := newDist(shared, built, scratch)
	if err != nil {
		return err
	}
	dir, build := distFolder, d.forThisSystem
	if target == "release" {
		dir, build = releaseFolder, d.forEverySystem
	}
	files, err := build()
	if err != nil {
		return err
	}
	if err := files.replace(dir, scratch); err != nil {
		return err
	}
	fmt.Fprintln(out)
	for _, name := range files.names() {
		fmt.Fprintf(out, "%10d  %s/%s\n", len(files[name]), dir, name)
	}
	return nil
}
