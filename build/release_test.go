package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

func TestAnUnpackedProgramRuns(t *testing.T) {
	name, content, err := system{"macos", "darwin", "arm64"}.pack([]byte("#!/bin/sh\necho ran\n"), []byte("terms"), stamp{date: time.Unix(1e9, 0)})
	if err != nil || name != "slatewise-macos-arm64.tar.gz" {
		t.Fatal(name, err)
	}
	dir := t.TempDir()
	unpack := exec.CommandContext(t.Context(), "tar", "-xzf", "-", "-C", dir)
	unpack.Stdin = bytes.NewReader(content)
	if out, err := unpack.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	dir = filepath.Join(dir, "slatewise-macos-arm64")
	if out, err := exec.CommandContext(t.Context(), filepath.Join(dir, "slatewise")).Output(); string(out) != "ran\n" {
		t.Errorf("the program printed %q (%v)", out, err)
	}
	if terms, err := os.ReadFile(filepath.Join(dir, "licences.txt")); string(terms) != "terms" {
		t.Errorf("the licences are %q (%v)", terms, err)
	}
}

func TestWindowsGetsAnExeInAZip(t *testing.T) {
	name, content, err := system{"windows", "windows", "amd64"}.pack([]byte("program"), []byte("terms"), stamp{date: time.Unix(1e9, 0)})
	if err != nil || name != "slatewise-windows-amd64.zip" {
		t.Fatal(name, err)
	}
	files, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"slatewise.exe": "program", "licences.txt": "terms"} {
		if got, err := fs.ReadFile(files, name); string(got) != want {
			t.Errorf("%s holds %q (%v)", name, got, err)
		}
	}
}

func TestChecksumsAreListedAsSha256sumListsThem(t *testing.T) {
	const want = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  a.zip\n" // printf abc > a.zip; sha256sum a.zip
	if got := checksums(folder{"a.zip": []byte("abc")}); string(got) != want {
		t.Errorf("got %q", got)
	}
}
