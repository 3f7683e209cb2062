package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
)

const (
	programName    = "slatewise"
	programPackage = "./tools/slatewise"
)

// buildProgram compiles the command line with the site and the single file in
// it. An overlay lends them to the compiler, and leaves the sources untouched.
func buildProgram(site folder, single []byte, s stamp, scratch string) ([]byte, error) {
	files := folder{singleName: single}
	for name, content := range site {
		files["site/"+name] = content
	}
	carried, err := zipped(files, s)
	if err != nil {
		return nil, err
	}
	zipFile, overlayFile := filepath.Join(scratch, "carried.zip"), filepath.Join(scratch, "overlay.json")
	overlay, err := json.Marshal(map[string]any{"Replace": map[string]string{filepath.Join(programPackage, "carried.zip"): zipFile}})
	if err := errors.Join(err, os.WriteFile(zipFile, carried, 0o644), os.WriteFile(overlayFile, overlay, 0o644)); err != nil {
		return nil, err
	}
	return native.compile(programPackage, programName, "-tags=release", "-overlay="+overlayFile, stripped+" -X main.release="+s.version)
}

func zipped(files folder, s stamp) ([]byte, error) {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, name := range files.names() {
		file, err := writer.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: s.date})
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := writer.Close()
	return out.Bytes(), err
}
