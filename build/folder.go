package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A folder holds files' contents by their slash-separated paths.
type folder map[string][]byte

// names lists the files in order. Assets come before the pages that name them.
func (f folder) names() []string { return slices.Sorted(maps.Keys(f)) }

// addAsset adds a file under a name that holds a hash of its content, so that
// no cache can mix two releases. It returns the path.
func (f folder) addAsset(name string, content []byte) string {
	sum := sha256.Sum256(content)
	stem, extensions, _ := strings.Cut(name, ".")
	hashed := fmt.Sprintf("assets/%s-%x.%s", stem, sum[:5], extensions)
	f[hashed] = content
	return hashed
}

// modeOf returns the permissions of a folder's file. Only the command line may be run.
func modeOf(name string) fs.FileMode {
	if name == programName {
		return 0o755
	}
	return 0o644
}

// hashedAsset matches the names that addAsset and esbuild give.
var hashedAsset = regexp.MustCompile(`^assets/[^/]+-([0-9a-f]{10}|[0-9A-Z]{8})\.[^/]+$`)

// replace writes these files to dir, and removes the assets of earlier builds. It
// leaves what someone else put there, such as a host's CNAME. Each file arrives by a
// rename from scratch and the stale ones go last, so a server that is serving dir
// never sees half a file, or a page without its assets.
func (f folder) replace(dir, scratch string) error {
	for _, name := range f.names() {
		target := filepath.Join(dir, name)
		if old, err := os.ReadFile(target); err == nil && bytes.Equal(old, f[name]) {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			return err
		}
		next := filepath.Join(scratch, "next")
		if err := os.WriteFile(next, f[name], modeOf(name)); err != nil {
			return err
		}
		if err := os.Rename(next, target); err != nil {
			return err
		}
	}
	return fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if _, wanted := f[name]; err != nil || wanted || entry.IsDir() || !hashedAsset.MatchString(name) {
			return err
		}
		return os.Remove(filepath.Join(dir, name))
	})
}
