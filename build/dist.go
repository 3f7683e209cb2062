package main

import (
	"archive/tar"
	"bytes"
	"encoding/base64"
	"maps"
	"time"
)

const (
	archiveFolder = "slatewise-site"
	singleName    = "slatewise.html"
)

// A dist is what a release holds whatever the system, ready for a program to be added.
type dist struct {
	site     *site
	shared   folder // the site's archive and the single file, which hold their own licences
	stamp    stamp
	carrying string // the compiler's flag that puts the site and the single file in a program
}

func newDist(p parts, s *site, scratch string) (d *dist, err error) {
	d = &dist{site: s, shared: folder{}}
	if d.stamp, err = stampOf("."); err != nil {
		return nil, err
	}
	if d.shared[archiveFolder+".tar.gz"], err = archive(archiveFolder, s.files, d.stamp.date); err != nil {
		return nil, err
	}
	if d.shared[singleName], err = singleFile(p, string(s.files[licencesName]), scratch); err != nil {
		return nil, err
	}
	d.carrying, err = carry(s.files, d.shared[singleName], d.stamp, scratch)
	return d, err
}

// forThisSystem returns the files of `make dist`.
func (d *dist) forThisSystem() (folder, error) {
	program, terms, err := d.program(native, programName)
	files := folder{programName: program, licencesName: terms}
	maps.Copy(files, d.shared)
	return files, err
}

// archive returns files as a gzipped tar with one folder at its top.
func archive(top string, files folder, date time.Time) ([]byte, error) {
	var out bytes.Buffer
	writer := tar.NewWriter(&out)
	for _, name := range files.names() {
		header := &tar.Header{Name: top + "/" + name, Mode: int64(modeOf(name)), Size: int64(len(files[name])), ModTime: date}
		if err := writer.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := writer.Write(files[name]); err != nil {
			return nil, err
		}
	}
	if err := writer.Close(); err != nil {
		return nil, err
	}
	return gzipped(out.Bytes()), nil
}

// singleFile returns the playground as one page that asks for no other file.
func singleFile(p parts, licences, scratch string) ([]byte, error) {
	embedded := func(file packed) download {
		return download{dataURL("application/gzip", file.gzipped), file.size}
	}
	modules, err := generatedModules(locations{
		Single: true, Worker: dataURL("text/javascript", p.worker),
		Engine: embedded(p.engine), Loader: embedded(p.loader), Ratings: embedded(p.ratings),
	}, p.first)
	if err != nil {
		return nil, err
	}
	source, err := readPage(indexPage)
	if err != nil {
		return nil, err
	}
	text, err := source.inline(bundler{scratch: scratch, modules: modules, inline: true}.bundle, licences)
	return []byte(text), err
}

func dataURL(kind string, content []byte) string {
	return "data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(content)
}
