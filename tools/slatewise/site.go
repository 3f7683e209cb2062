package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

// A site serves a folder as a good static host would. It opens each file
// afresh, so the site can be rebuilt under it.
type site struct {
	files  fs.FS
	mutex  sync.Mutex
	zipped map[string]zipped // by file name
}

type zipped struct {
	version string
	data    []byte
}

func newSite(files fs.FS) *site { return &site{files: files, zipped: map[string]zipped{}} }

// compressible gives the types worth compressing. They are spelled out because
// the system's own table may lack or misname them.
var compressible = map[string]string{
	".wasm": "application/wasm",
	".html": "text/html; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".json": "application/json",
	".map":  "application/json",
	".svg":  "image/svg+xml",
	".csv":  "text/csv; charset=utf-8",
	".md":   "text/plain; charset=utf-8",
	".txt":  "text/plain; charset=utf-8",
	".bin":  "application/octet-stream",
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "the site is static", http.StatusMethodNotAllowed)
		return
	}
	name := path.Clean("/" + r.URL.Path)
	if strings.HasSuffix(r.URL.Path, "/") {
		name = path.Join(name, "index.html")
	}
	content, err := fs.ReadFile(s.files, name[1:])
	if err != nil || strings.Contains(name, "/.") {
		http.NotFound(w, r)
		return
	}

	header := w.Header()
	// Two releases of a file can agree in date and size, so only its content
	// tells them apart, and no date is sent.
	version := fmt.Sprintf("%.12x", sha256.Sum256(content))
	if kind, ok := compressible[path.Ext(name)]; ok {
		header.Set("Content-Type", kind)
		header.Set("Vary", "Accept-Encoding")
		if acceptsGzip(r.Header.Get("Accept-Encoding")) {
			content, version = s.compress(name, version, content), version+"-gzip"
			header.Set("Content-Encoding", "gzip")
			header.Set("Content-Length", strconv.Itoa(len(content)))
		}
	}
	header.Set("ETag", strconv.Quote(version))
	header.Set("Cache-Control", "no-cache")
	if strings.HasPrefix(name, "/assets/") { // their names hold a hash of their content
		header.Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

// compress gzips each version of a file once. The lock is not held meanwhile,
// so that small files do not wait for the module.
func (s *site) compress(name, version string, content []byte) []byte {
	s.mutex.Lock()
	kept := s.zipped[name]
	s.mutex.Unlock()
	if kept.version == version {
		return kept.data
	}
	var out bytes.Buffer
	zipper := gzip.NewWriter(&out)
	_, _ = zipper.Write(content) // a Buffer takes everything
	_ = zipper.Close()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.zipped[name] = zipped{version, out.Bytes()}
	return out.Bytes()
}

func acceptsGzip(accepted string) bool {
	for coding := range strings.SplitSeq(strings.ReplaceAll(accepted, " ", ""), ",") {
		if name, weight, weighted := strings.Cut(coding, ";q="); name == "gzip" {
			return !weighted || strings.Trim(weight, "0.") != ""
		}
	}
	return false
}
