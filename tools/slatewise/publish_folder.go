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

func nameIn(line string) string {
	_, name, _ := strings.Cut(line, "  ")
	return name
}

func openPublished(dir string) (*publishedFolder, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("--out must be a folder, or with --single-file a file: %w", err)
	}
	// A first run that was killed may have left nothing but a part of its manifest.
	entries = slices.DeleteFunc(entries, func(entry fs.DirEntry) bool {
		_, isPart := partOf(entry.Name())
		return isPart
	})
	if len(entries) == 0 {
		return &publishedFolder{dir: dir}, nil
	}
	manifest, err := fs.ReadFile(rooted(dir), manifestName)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s holds files that publish did not write, so it was left alone: give --out a new or empty folder", dir)
	}
	lines := strings.FieldsFunc(string(manifest), func(c rune) bool { return c == '\n' || c == '\r' })
	return &publishedFolder{dir, lines}, err
}

// write makes the folder hold files, and removes what an earlier call wrote and
// this one does not, but for the data, which may be the only copy. If the author
// has changed a file that it would write, it keeps that file where editable names
// it, and otherwise writes nothing.
func (f *publishedFolder) write(files map[string][]byte, editable ...string) (kept []string, err error) {
	var names, lines []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		line := manifestLine(name, files[name])
		switch old, err := fs.ReadFile(rooted(f.dir), name); {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return nil, fmt.Errorf("%s cannot be updated, so nothing was written: %w", f.dir, err)
		case manifestLine(name, old) == line || f.wrote(name, old):
		case slices.Contains(editable, name):
			kept = append(kept, name)
			continue
		default:
			return nil, fmt.Errorf("%s is not as publish wrote it, so nothing was written: move it away, or give --out another folder", f.path(name))
		}
		names, lines = append(names, name), append(lines, line)
	}
	if _, replaced := files[publishedData]; !replaced {
		lines = append(lines, slices.DeleteFunc(slices.Clone(f.written), func(line string) bool { return nameIn(line) != publishedData })...)
	}
	both := slices.Concat(f.written, lines)
	f.clearParts(both)
	// Until the end the manifest lists both editions, so an interrupted run can be repeated.
	if err := f.record(both); err != nil {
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

// wrote reports whether an earlier call wrote this very content under name.
func (f *publishedFolder) wrote(name string, content []byte) bool {
	return slices.Contains(f.written, manifestLine(name, content))
}

// after returns what an editable file will hold once write has been given content for it.
func (f *publishedFolder) after(name string, content []byte) []byte {
	if old, err := fs.ReadFile(rooted(f.dir), name); err == nil && !f.wrote(name, old) {
		return old
	}
	return content
}

func (f *publishedFolder) path(name string) string {
	return filepath.Join(f.dir, filepath.FromSlash(name))
}

func (f *publishedFolder) record(lines []string) error {
	return replaceFile(f.path(manifestName), []byte(strings.Join(lines, "\n")+"\n"))
}

// holdsData reports whether the folder has a study's data.
func (f *publishedFolder) holdsData() bool {
	_, err := fs.Stat(rooted(f.dir), publishedData)
	return err == nil
}

// clearParts clears the folders that the manifest's lines name. Only one run at a
// time can publish to a folder, so any part there is abandoned.
func (f *publishedFolder) clearParts(lines []string) {
	dirs := map[string]bool{".": true}
	for _, line := range lines {
		dirs[path.Dir(nameIn(line))] = true
	}
	for dir := range dirs {
		if _, err := fs.Stat(rooted(f.dir), dir); err == nil {
			clearParts(f.path(dir), func(int) bool { return true })
		}
	}
}

// removeStale reads through rooted, so no line of a manifest leads out of the folder.
func (f *publishedFolder) removeStale(wanted map[string][]byte) error {
	for _, line := range f.written {
		name := nameIn(line)
		if _, ok := wanted[name]; ok || name == publishedData {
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
