package main

import (
	"archive/tar"
	"bytes"
	"encoding/base64"
	"time"
)

const (
	archiveFolder = "slatewise-site"
	singleName    = "slatewise.html"
)

// buildDist returns the files of a release. The archive and the single file
// hold their own licences; the program's, which take in the site's, lie beside it.
func buildDist(p parts, s *site, scratch string) (release folder, err error) {
	stamped, err := stampOf(".")
	if err != nil {
		return nil, err
	}
	release = folder{}
	if release[archiveFolder+".tar.gz"], err = archive(archiveFolder, s.files, stamped.date); err != nil {
		return nil, err
	}
	if release[singleName], err = singleFile(p, string(s.files[licencesName]), scratch); err != nil {
		return nil, err
	}
	if release[programName], err = buildProgram(s.files, release[singleName], stamped, scratch); err != nil {
		return nil, err
	}
	libraries, err := native.libraries(programPackage)
	if err != nil {
		return nil, err
	}
	release[licencesName], err = licences(append(libraries, s.libraries...))
	return release, err
}

// archive returns files as a gzipped tar with one folder at its top.
func archive(top string, files folder, date time.Time) ([]byte, error) {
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
