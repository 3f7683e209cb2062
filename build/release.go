package main

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
)

const checksumsName = "SHA256SUMS"

// A system is one that a release has a program for.
type system struct {
	name         string // as its users know it
	goos, goarch string
}

var systems = []system{
	{"linux", "linux", "amd64"}, {"linux", "linux", "arm64"},
	{"macos", "darwin", "amd64"}, {"macos", "darwin", "arm64"},
	{"windows", "windows", "amd64"}, {"windows", "windows", "arm64"},
}

// String returns the name of the system's archive, less its extension.
func (s system) String() string { return programName + "-" + s.name + "-" + s.goarch }

// forEverySystem returns the files of `make release`.
func (d *dist) forEverySystem() (folder, error) {
	files := maps.Clone(d.shared)
	for _, s := range systems {
		program, terms, err := d.program(slices.Concat(native, platform{"GOOS=" + s.goos, "GOARCH=" + s.goarch}), s.String())
		if err != nil {
			return nil, err
		}
		name, content, err := s.pack(program, terms, d.stamp)
		if err != nil {
			return nil, err
		}
		files[name] = content
	}
	files[checksumsName] = checksums(files)
	return files, nil
}

// pack returns a program and its licences in the kind of archive that the system opens
// unaided. A bare download would lose the permission to be run.
func (s system) pack(program, terms []byte, stamped stamp) (name string, content []byte, err error) {
	if s.goos == "windows" { // which makes a folder of the zip's name when it unpacks one
		content, err = zipped(folder{programName + ".exe": program, licencesName: terms}, stamped)
		return s.String() + ".zip", content, err
	}
	content, err = archive(s.String(), folder{programName: program, licencesName: terms}, stamped.date)
	return s.String() + ".tar.gz", content, err
}

// checksums lists files as sha256sum does.
func checksums(files folder) (list []byte) {
	for _, name := range files.names() {
		list = fmt.Appendf(list, "%x  %s\n", sha256.Sum256(files[name]), name)
	}
	return list
}
