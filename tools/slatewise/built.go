package main

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

// `make dist` fills these in. Any other build leaves them empty, and so needs
// no Node.
var (
	carried string // a zip of the folder site and of the single file
	release string // the version
)

const (
	singleFileName = "slatewise.html"
	howToGetSite   = "use the program from a release, which carries it, or run `make dist` in a clone (it needs Node) to build one"
)

// builtSite returns the site's files, and their place in words. A program's own
// copy comes first, as only that is sure to read the data that it packs.
func builtSite() (files fs.FS, place string, err error) {
	if carried != "" {
		files, err = carriedFolder("site")
		return files, "the site that this program carries", err
	}
	for _, dir := range []string{filepath.Join("build", "site"), besideProgram("site")} {
		if holdsSite(dir) {
			return rooted(dir), dir, nil
		}
	}
	return nil, "", errors.New("there is no built site in this program, in build/site, or in a folder named site beside the program: " + howToGetSite)
}

// builtSingleFile returns the playground as one page.
func builtSingleFile() ([]byte, error) {
	if carried != "" {
		files, err := carriedFolder(".")
		if err != nil {
			return nil, err
		}
		return fs.ReadFile(files, singleFileName)
	}
	for _, file := range []string{filepath.Join("build", "dist", singleFileName), besideProgram(singleFileName)} {
		if page, err := os.ReadFile(file); !errors.Is(err, fs.ErrNotExist) {
			return page, err
		}
	}
	return nil, errors.New("there is no " + singleFileName + " in this program, in build/dist, or beside the program: " + howToGetSite)
}

func carriedFolder(dir string) (fs.FS, error) {
	files, err := zip.NewReader(strings.NewReader(carried), int64(len(carried)))
	if err != nil {
		return nil, fmt.Errorf("the site in this program is damaged, so download the program again: %w", err)
	}
	return fs.Sub(files, dir)
}

// besideProgram returns "" if the system does not say where the program is.
func besideProgram(name string) string {
	program, err := os.Executable()
	if err != nil {
		return ""
	}
	return filepath.Join(filepath.Dir(program), name)
}

func holdsSite(dir string) bool {
	info, err := os.Stat(filepath.Join(dir, "index.html"))
	return dir != "" && err == nil && info.Mode().IsRegular()
}

// rooted is a folder that no link leads out of. Unlike an os.Root it is found
// afresh for each file, so it can be deleted and built again.
type rooted string

func (dir rooted) Open(name string) (fs.File, error) {
	root, err := os.OpenRoot(string(dir))
	if err != nil {
		return nil, err
	}
	defer root.Close()
	return root.FS().Open(name)
}

// versionLine is what --version prints.
func versionLine() string {
	version, site := release, "with the site"
	if build, ok := debug.ReadBuildInfo(); ok && version == "" {
		version = build.Main.Version // `go install` records it
	}
	if version == "" || version == "(devel)" {
		version = "unreleased"
	}
	if carried == "" {
		site = "without the site"
	}
	return fmt.Sprintf("slatewise %s (%s %s/%s, %s)\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH, site)
}
