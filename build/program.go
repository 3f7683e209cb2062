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

// program compiles the command line for p, under name in the work folder. It also returns
// the program's licences, which take in those of the site that it carries.
func (d *dist) program(p platform, name string) (program, terms []byte, err error) {
	if program, err = p.compile(programPackage, name, "-tags=release", d.carrying, stripped+" -X main.release="+d.stamp.version); err != nil {
		return nil, nil, err
	}
	libraries, err := p.libraries(programPackage)
	if err != nil {
		return nil, nil, err
	}
	terms, err = licences(append(libraries, d.site.libraries...))
	return program, terms, err
}

// carry returns the compiler's flag that puts the site and the single file in the command
// line. It names an overlay, which leaves the sources untouched.
func carry(site folder, single []byte, s stamp, scratch string) (flag string, err error) {
	files := folder{singleName: single}
	for name, content := range site {
		files["site/"+name] = content
	}
	carried, err := zipped(files, s)
	if err != nil {
		return "", err
	}
	zipFile, overlayFile := filepath.Join(scratch, "carried.zip"), filepath.Join(scratch, "overlay.json")
	overlay, err := json.Marshal(map[string]any{"Replace": map[string]string{filepath.Join(programPackage, "carried.zip"): zipFile}})
	return "-overlay=" + overlayFile, errors.Join(err, os.WriteFile(zipFile, carried, 0o644), os.WriteFile(overlayFile, overlay, 0o644))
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
