package main

import (
	"archive/zip"
	"io"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
)

// asReleased makes the program a released one until the test ends.
func asReleased(t *testing.T, files fstest.MapFS) {
	t.Helper()
	var archive strings.Builder
	writer := zip.NewWriter(&archive)
	if err := writer.AddFS(files); err != nil {
		t.Fatal(err)
	}
	if err := writer.Close(); err != nil {
		t.Fatal(err)
	}
	carried, release = archive.String(), "v9.8.7"
	t.Cleanup(func() { carried, release = "", "" })
}

func TestBuiltFilesComeFromTheProgramBeforeTheFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	found := func() string {
		files, _, err := builtSite()
		if err != nil {
			t.Fatal(err)
		}
		index, _ := fs.ReadFile(files, "index.html")
		single, _ := builtSingleFile()
		return string(index) + ", " + string(single)
	}
	_, _, noSite := builtSite()
	_, noSingle := builtSingleFile()
	for _, err := range []error{noSite, noSingle} {
		if err == nil || !strings.Contains(err.Error(), "`make dist` in a clone (it needs Node)") {
			t.Errorf("with nothing built it said %v", err)
		}
	}
	saved(t, "build/site", "index.html", "built site")
	saved(t, "build/dist", "slatewise.html", "built file")
	if got := found(); got != "built site, built file" {
		t.Errorf("in a clone it found %q", got)
	}
	asReleased(t, fstest.MapFS{"site/index.html": {Data: []byte("own site")}, "slatewise.html": {Data: []byte("own file")}})
	if got := found(); got != "own site, own file" {
		t.Errorf("a released program found %q", got)
	}
}

func TestVersionSaysWhetherTheSiteIsCarried(t *testing.T) {
	version := func() string {
		var out strings.Builder
		if code := execute(t.Context(), []string{"--version"}, &out, io.Discard); code != 0 {
			t.Errorf("it exited with %d", code)
		}
		return out.String()
	}
	if got := version(); !strings.HasSuffix(got, ", without the site)\n") {
		t.Errorf("a plain build printed %q", got)
	}
	asReleased(t, fstest.MapFS{})
	if got := version(); !strings.HasPrefix(got, "slatewise v9.8.7 (go") || !strings.HasSuffix(got, ", with the site)\n") {
		t.Errorf("a release printed %q", got)
	}
}
