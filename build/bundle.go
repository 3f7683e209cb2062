package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
)

const (
	esbuildPath = "web/node_modules/.bin/esbuild"
	// oldestBrowsers are those that web/src/supported.ts lets in.
	oldestBrowsers = "safari16.4,ios16.4,chrome111,firefox121"
)

// A bundle is a source file with all that it imports.
type bundle struct {
	name      string // such as page.js
	content   []byte
	assets    folder // the fonts and images that it names, which belong beside it
	libraries []library
}

// A bundler runs esbuild.
type bundler struct {
	scratch string
	modules map[string][]byte // JSON, by the name that sources import it under
	inline  bool              // fonts and images become data URLs
}

// bundle builds a script or a style sheet. Any other file is taken as it is.
func (b bundler) bundle(source string) (bundle, error) {
	name := path.Base(source)
	if stem, isScript := strings.CutSuffix(name, ".ts"); isScript {
		name = stem + ".js"
	} else if path.Ext(name) != ".css" {
		content, err := os.ReadFile(source)
		return bundle{name: name, content: content}, err
	}

	dir, err := os.MkdirTemp(b.scratch, "bundle-")
	if err != nil {
		return bundle{}, err
	}
	args, err := b.arguments(dir)
	if err != nil {
		return bundle{}, err
	}
	metafile := filepath.Join(dir, "meta.json")
	target := "es2022," + oldestBrowsers
	if source == guardSource {
		target = "es2015" // it tells older browsers that they are too old
	}
	args = append(args, "--target="+target, "--outfile="+filepath.Join(dir, name), "--metafile="+metafile, source)
	if _, err := execute(nil, esbuildPath, args...); err != nil {
		return bundle{}, fmt.Errorf("%s cannot be bundled: %w", source, err)
	}
	built, err := readBundle(name, metafile)
	if err != nil || path.Ext(name) != ".css" {
		return built, err
	}
	lowered, err := lowerColours(string(built.content))
	if err != nil {
		return bundle{}, fmt.Errorf("%s: %w", source, err)
	}
	built.content = []byte(lowered)
	return built, nil
}

// arguments writes the generated modules to dir, and returns esbuild's flags.
func (b bundler) arguments(dir string) ([]string, error) {
	loader := "file"
	if b.inline {
		loader = "dataurl"
	}
	args := []string{
		"--bundle", "--minify", "--format=iife", "--log-level=warning",
		"--legal-comments=none", // licences.txt has them in full
		"--asset-names=[name]-[hash]", "--loader:.woff2=" + loader, "--loader:.svg=" + loader,
	}
	for name, content := range b.modules {
		file, err := filepath.Abs(filepath.Join(dir, name+".json"))
		if err != nil {
			return nil, err
		}
		if err := os.WriteFile(file, content, 0o644); err != nil {
			return nil, err
		}
		args = append(args, "--alias:"+name+"="+file)
	}
	return args, nil
}

// readBundle gathers the files that esbuild says it wrote, and the npm packages
// that it read.
func readBundle(name, metafile string) (bundle, error) {
	var meta struct{ Inputs, Outputs map[string]struct{} }
	if err := readJSON(metafile, &meta); err != nil {
		return bundle{}, err
	}
	built := bundle{name: name, assets: folder{}}
	for output := range meta.Outputs {
		content, err := os.ReadFile(output)
		if err != nil {
			return bundle{}, err
		}
		switch base := path.Base(output); {
		case base == name:
			built.content = content
		case path.Ext(base) == ".css":
			return bundle{}, fmt.Errorf("%s imports a style sheet, which no page would load: link it from the HTML", name)
		default:
			built.assets[base] = content
		}
	}
	seen := map[string]bool{"": true}
	for input := range meta.Inputs {
		dir := packageFolder(input)
		if seen[dir] {
			continue
		}
		seen[dir] = true
		var manifest struct{ Name, Version string }
		if err := readJSON(filepath.Join(dir, "package.json"), &manifest); err != nil {
			return bundle{}, err
		}
		built.libraries = append(built.libraries, library{manifest.Name + " " + manifest.Version, dir})
	}
	return built, nil
}

// packageFolder returns the root of the npm package that holds file, or "".
func packageFolder(file string) string {
	const marker = "node_modules/"
	at := strings.LastIndex(file, marker)
	if at < 0 {
		return ""
	}
	at += len(marker)
	name, rest, _ := strings.Cut(file[at:], "/")
	if strings.HasPrefix(name, "@") {
		scoped, _, _ := strings.Cut(rest, "/")
		name += "/" + scoped
	}
	return file[:at] + name
}

func readJSON(file string, value any) error {
	content, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(content, value); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	return nil
}
