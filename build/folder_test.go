package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func writeFolder(t *testing.T, files folder) string {
	t.Helper()
	dir := t.TempDir()
	if err := files.replace(dir, t.TempDir()); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestReplacingRemovesStaleAssetsAndNothingElse(t *testing.T) {
	old := folder{"index.html": []byte("old"), "assets/font-55WT6UWF.woff2": nil, "CNAME": []byte("mine"), "assets/my-logo.png": []byte("mine")}
	want := folder{"index.html": []byte("new")}
	old.addAsset("page.js", []byte("old"))
	old.addAsset("engine.wasm.gz", []byte("same"))
	want.addAsset("page.js", []byte("new"))
	want.addAsset("engine.wasm.gz", []byte("same"))
	dir := writeFolder(t, old)
	if err := want.replace(dir, t.TempDir()); err != nil {
		t.Fatal(err)
	}
	want["CNAME"], want["assets/my-logo.png"] = []byte("mine"), []byte("mine")
	got := folder{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			got[name], err = os.ReadFile(filepath.Join(dir, name))
		}
		return err
	})
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the folder holds %q, %v; want %q", got, err, want)
	}
}
