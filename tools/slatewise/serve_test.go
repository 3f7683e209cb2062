package main

import (
	"bufio"
	"compress/gzip"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func fetch(s *site, path string, headers ...string) *httptest.ResponseRecorder {
	request, response := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	s.ServeHTTP(response, request)
	return response
}

func unzipped(t *testing.T, response *httptest.ResponseRecorder) string {
	t.Helper()
	reader, err := gzip.NewReader(response.Body)
	if err != nil || response.Header().Get("Content-Encoding") != "gzip" {
		t.Fatalf("%v with %v", err, response.Header())
	}
	body, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return string(body)
}

func TestSiteSendsTypesAndCachingRules(t *testing.T) {
	dir := t.TempDir()
	saved(t, dir, "secret.txt", "outside the site")
	for _, name := range []string{"index.html", "embed.js", "assets/a1.wasm", ".hidden"} {
		saved(t, dir, "site/"+name, name)
	}
	s := newSite(rooted(filepath.Join(dir, "site")))
	for path, want := range map[string][3]string{
		"/":               {"index.html", "text/html", "no-cache"},
		"/embed.js":       {"embed.js", "text/javascript", "no-cache"},
		"/assets/a1.wasm": {"assets/a1.wasm", "application/wasm", "immutable"},
	} {
		got := fetch(s, path, "Accept-Encoding", "br, gzip;q=0")
		if h := got.Header(); got.Body.String() != want[0] || !strings.HasPrefix(h.Get("Content-Type"), want[1]) || !strings.Contains(h.Get("Cache-Control"), want[2]) {
			t.Errorf("%s gave %q with %v", path, got.Body, h)
		}
		if body := unzipped(t, fetch(s, path, "Accept-Encoding", "deflate, gzip")); body != want[0] {
			t.Errorf("%s unzips to %q", path, body)
		}
	}
	for _, path := range []string{"/missing", "/assets/", "/assets", "/assets/old.wasm", "/.hidden", "/../secret.txt", "/%2e%2e/secret.txt"} {
		if got := fetch(s, path); got.Code != http.StatusNotFound || got.Header().Get("Cache-Control") != "" {
			t.Errorf("%s gave %d with %v", path, got.Code, got.Header())
		}
	}
}

func TestSiteTellsReleasesOfOneDateAndSizeApart(t *testing.T) {
	dir := t.TempDir()
	s, when := newSite(rooted(dir)), time.Unix(1e9, 0)
	unpack := func(content string) *httptest.ResponseRecorder {
		if err := os.Chtimes(saved(t, dir, "index.html", content), when, when); err != nil {
			t.Fatal(err)
		}
		return fetch(s, "/", "Accept-Encoding", "gzip")
	}
	tag := unpack("one").Header().Get("ETag")
	revalidate := func() int { return fetch(s, "/", "Accept-Encoding", "gzip", "If-None-Match", tag).Code }
	if got := unzipped(t, unpack("one")); got != "one" || revalidate() != http.StatusNotModified {
		t.Errorf("for the same release it sent %q, and %d", got, revalidate())
	}
	if got := unzipped(t, unpack("two")); got != "two" || revalidate() != http.StatusOK {
		t.Errorf("for the next release it sent %q, and %d", got, revalidate())
	}
	if got := fetch(s, "/", "If-Modified-Since", when.UTC().Format(http.TimeFormat)); got.Body.String() != "two" {
		t.Errorf("asked by date, it sent %d", got.Code)
	}
}

func TestServeFindsTheBuiltSiteAndPrintsItsAddress(t *testing.T) {
	t.Chdir(t.TempDir())
	saved(t, "build/site", "index.html", "the page")
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, stdout := io.Pipe()
	code := make(chan int, 1)
	go func() {
		code <- execute(ctx, []string{"serve", "--port", "0"}, stdout, io.Discard)
		stdout.Close()
	}()
	address, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil || !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("it printed %q, %v", address, err)
	}
	response, err := http.Get(strings.TrimSpace(address))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); string(body) != "the page" {
		t.Errorf("it served %q", body)
	}
	if stop(); <-code != 0 {
		t.Error("it did not stop cleanly")
	}
}

func TestOnlyTheDefaultPortGivesWay(t *testing.T) {
	other := httptest.NewServer(http.NotFoundHandler())
	defer other.Close()
	taken := other.Listener.Addr().String()
	listener, err := (&call{stderr: &meter{out: io.Discard}}).listen(taken, true)
	if err != nil || listener.Addr().String() == taken {
		t.Fatalf("got %v, %v", listener, err)
	}
	listener.Close()
	refused(t, "--port 0 picks a free port", "serve --addr "+taken+" --dir", filepath.Dir(saved(t, t.TempDir(), "index.html", "")))
}
