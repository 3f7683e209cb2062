package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// manifestName lists what publish wrote in a folder, as sha256sum would. A file
// is replaced or removed only while it still has the content listed there.
const manifestName = ".slatewise-published"

// A publishedFolder is a folder that is new, empty, or written by publish.
type publishedFolder struct {
	dir     string
	written []string // the manifest's lines
}

func manifestLine(name string, content []byte) string {
	return fmt.Sprintf("%x  %s", sha256.Sum256(content), name)
}

func openPublished(dir string) (*publishedFolder, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("--out must be a folder, or with --single-file a file: %w", err)
	}
	if len(entries) == 0 {
		return &publishedFolder{dir: dir}, nil
	}
	manifest, err := os.ReadFile(filepath.Join(dir, manifestName))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s holds files that publish did not write, so it was left alone: give --out a new or empty folder", dir)
	}
	lines := strings.FieldsFunc(string(manifest), func(c rune) bool { return c == '\n' || c == '\r' })
	return &publishedFolder{dir, lines}, err
}

// write makes the folder hold files, and removes what an earlier call wrote and
// this one does not. If the author has changed a file that it would write, it
// keeps that file where editable names it, and otherwise writes nothing.
func (f *publishedFolder) write(files map[string][]byte, editable ...string) (kept []string, err error) {
	var names, lines []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		line := manifestLine(name, files[name])
		switch old, err := fs.ReadFile(rooted(f.dir), name); {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return nil, fmt.Errorf("%s cannot be updated, so nothing was written: %w", f.dir, err)
		case manifestLine(name, old) == line || slices.Contains(f.written, manifestLine(name, old)):
		case slices.Contains(editable, name):
			kept = append(kept, name)
			continue
		default:
			return nil, fmt.Errorf("%s is not as publish wrote it, so nothing was written: move it away, or give --out another folder", f.path(name))
		}
		names, lines = append(names, name), append(lines, line)
	}
	// Until the end the manifest lists both editions, so an interrupted run can be repeated.
	if err := f.record(slices.Concat(f.written, lines)); err != nil {
		return nil, err
	}
	// Pages come after the files that they name.
	for _, pages := range []bool{false, true} {
		for _, name := range names {
			if (path.Ext(name) == ".html") != pages {
				continue
			}
			if err := replaceFile(f.path(name), files[name]); err != nil {
				return nil, err
			}
		}
	}
	if err := f.removeStale(files); err != nil {
		return nil, err
	}
	return kept, f.record(lines)
}

func (f *publishedFolder) path(name string) string {
	return filepath.Join(f.dir, filepath.FromSlash(name))
}

func (f *publishedFolder) record(lines []string) error {
	return replaceFile(f.path(manifestName), []byte(strings.Join(lines, "\n")+"\n"))
}

// removeStale reads through rooted, so no line of a manifest leads out of the folder.
func (f *publishedFolder) removeStale(wanted map[string][]byte) error {
	for _, line := range f.written {
		_, name, _ := strings.Cut(line, "  ")
		if _, ok := wanted[name]; ok {
			continue
		}
		if old, err := fs.ReadFile(rooted(f.dir), name); err == nil && manifestLine(name, old) == line {
			if err := os.Remove(f.path(name)); err != nil {
				return err
			}
		}
	}
	return nil
}
