package main

import (
	"archive/tar"
	"bytes"
	"encoding/base64"
	"time"
)

const (
	programName    = "slatewise"
	programPackage = "./tools/slatewise"
	archiveFolder  = "slatewise-site"
)

// buildDist returns the files of a release. The archive and the single file
// hold their own licences; the program's lie beside it.
func buildDist(p parts, s *site, scratch string) (release folder, err error) {
	release = folder{}
	if release[archiveFolder+".tar.gz"], err = archive(archiveFolder, s.files); err != nil {
		return nil, err
	}
	if release["slatewise.html"], err = singleFile(p, string(s.files[licencesName]), scratch); err != nil {
		return nil, err
	}
	if release[programName], err = native.compile(programPackage, programName); err != nil {
		return nil, err
	}
	libraries, err := native.libraries(programPackage)
	if err != nil {
		return nil, err
	}
	release[licencesName], err = licences(libraries)
	return release, err
}

// archive returns files as a gzipped tar with one folder at its top.
func archive(top string, files folder) ([]byte, error) {
	// A fixed date keeps the bytes reproducible. Zip cannot hold one before
	// 1980, and the files may well be zipped again.
	date := time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)
	var out bytes.Buffer
	writer := tar.NewWriter(&out)
	for _, name := range files.names() {
		header := &tar.Header{Name: top + "/" + name, Mode: 0o644, Size: int64(len(files[name])), ModTime: date}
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
	embedded := func(content []byte) download {
		return download{dataURL("application/gzip", gzipped(content)), len(content)}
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
