package main

import (
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

// inBuiltClone moves to a folder that holds a log and a stand-in for the built site.
func inBuiltClone(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"index.html", "404.html", "assets/first.js"} {
		saved(t, "build/site", name, "the site's "+name)
	}
	saved(t, "build/dist", singleFileName, "<head></head><body></body>")
	exportedLog(t, ".", "1")
}

func listing(t *testing.T, dir string) (names []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

func TestAPublishedFolderHoldsTheSiteTheDataAndTheScenario(t *testing.T) {
	inBuiltClone(t)
	saved(t, ".", `a<b>&".csv`, contentOf(t, "log.csv"))
	output(t, `publish --slates a<b>&".csv --link v=1&alpha=0.4&view=guarantees --lambda 2 --out study`)
	want := []string{
		manifestName, "404.html", "index.html", "slatewise/404.html", "slatewise/assets/first.js", "slatewise/index.html", "study.slatewise", "style.css",
	}
	if got := listing(t, "study"); !slices.Equal(got, want) {
		t.Errorf("wrote %q", got)
	}
	page := contentOf(t, "study/index.html")
	figures := regexp.MustCompile(`(?s)<slatewise-figure data="study.slatewise" view="(\w+)".*?scenario="(.*?)"`).FindAllStringSubmatch(page, -1)
	if len(figures) != 3 || figures[0][1] != "guarantees" || strings.Contains(page, "<b>") {
		t.Fatalf("the page is\n%s", page)
	}
	got := output(t, "run --format csv --slates study/study.slatewise --link", html.UnescapeString(figures[0][2]))
	if want := output(t, `run --format csv --slates a<b>&".csv --alpha 0.4 --lambda 2 --view guarantees`); got != want {
		t.Errorf("the page's scenario gives\n%s\nwant\n%s", got, want)
	}
}

func TestPublishingAgainKeepsWhatTheAuthorWrote(t *testing.T) {
	inBuiltClone(t)
	const publish = "publish --slates log.csv --out study"
	output(t, publish)
	output(t, publish+" --alpha 0.7")
	if !strings.Contains(contentOf(t, "study/index.html"), "alpha=0.7") {
		t.Error("an unedited page was not replaced")
	}
	first := contentOf(t, "study/study.slatewise")
	saved(t, "study", "index.html", "my article")
	saved(t, "study", "CNAME", "my domain")
	exportedLog(t, ".", "2")
	if err := os.Rename("build/site/assets/first.js", "build/site/assets/second.js"); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		if _, stderr, code := try(t, publish); code != 0 || !strings.Contains(stderr, "Kept your own index.html") {
			t.Fatalf("exited with %d: %s", code, stderr)
		}
	}
	if contentOf(t, "study/index.html") != "my article" || contentOf(t, "study/CNAME") != "my domain" || contentOf(t, "study/study.slatewise") == first {
		t.Error("the author's files changed, or the data did not")
	}
	if got := listing(t, "study/slatewise/assets"); !slices.Equal(got, []string{"second.js"}) {
		t.Errorf("the assets are %q", got)
	}
}

func TestPublishingWithoutTheDataKeepsIt(t *testing.T) {
	for _, edited := range []bool{true, false} {
		inBuiltClone(t)
		output(t, "publish --slates log.csv --out study")
		data := contentOf(t, "study/study.slatewise")
		if edited {
			saved(t, "study", "index.html", "my article")
		}
		for range 2 {
			_, stderr, code := try(t, "publish --alpha 0.5 --force --out study")
			if code != 0 || !strings.Contains(stderr, "Kept study/study.slatewise, although this run was on the bundled ratings") || contentOf(t, "study/study.slatewise") != data {
				t.Fatalf("exited with %d: %s", code, stderr)
			}
		}
		exportedLog(t, ".", "2")
		if output(t, "publish --slates log.csv --out study"); contentOf(t, "study/study.slatewise") == data {
			t.Error("the data that was kept can no longer be replaced")
		}
	}
}

func TestASingleFileThatCannotBeWrittenAgainNeedsForce(t *testing.T) {
	inBuiltClone(t)
	const publish = "publish --single-file --out one.html"
	output(t, publish+" --slates log.csv")
	page := contentOf(t, "one.html")
	unsealed, _, _ := strings.Cut(page, sealOpening)
	for _, c := range []struct{ page, flags, want string }{
		{strings.Replace(page, "<body>", "<body>My text", 1), " --slates log.csv", "was edited after publish wrote it"},
		{page + "My text", " --slates log.csv", "was edited after publish wrote it"},
		{unsealed, " --slates log.csv", "has no checksum"},
		{page, " --alpha 0.5", "holds your data"},
	} {
		saved(t, ".", "one.html", c.page)
		if refused(t, c.want, publish+c.flags); contentOf(t, "one.html") != c.page {
			t.Errorf("%s: the page changed", c.want)
		}
		if output(t, publish+c.flags+" --force"); contentOf(t, "one.html") == c.page {
			t.Errorf("%s: --force did not replace the page", c.want)
		}
	}
	output(t, publish+" --alpha 0.6")
}

func TestTheNextRunClearsWhatAKilledOneLeft(t *testing.T) {
	inBuiltClone(t)
	saved(t, "study", ".slatewise-1.part", "half a manifest")
	output(t, "publish --slates log.csv --out study")
	want := listing(t, "study")
	for _, dir := range []string{"study", "study/slatewise", "study/slatewise/assets"} {
		saved(t, dir, ".slatewise-1.part", "half a file")
	}
	saved(t, "study", ".slatewise-1.part.txt", "mine")
	output(t, "publish --slates log.csv --out study")
	if got := listing(t, "study"); !slices.Equal(got, append([]string{".slatewise-1.part.txt"}, want...)) || strings.HasSuffix(want[0], ".part") {
		t.Errorf("the folder holds %q", got)
	}
}

func TestPublishOverwritesNothingThatItDidNotWrite(t *testing.T) {
	inBuiltClone(t)
	saved(t, "mine", "index.html", "my page")
	output(t, "publish --slates log.csv --out study")
	saved(t, "study", "study.slatewise", "my other data")
	saved(t, "study", manifestName, contentOf(t, "study", manifestName)+manifestLine("../mine/index.html", []byte("my page"))+"\n")
	before := listing(t, ".")
	for line, want := range map[string]string{
		"--out mine":                          "holds files that publish did not write",
		"--out .":                             "holds files that publish did not write",
		"--out log.csv":                       "--out must be a folder",
		"--out study":                         "study.slatewise is not as publish wrote it",
		"--single-file --out mine/index.html": "is not a page that publish wrote",
		"--single-file --out mine":            "is not a page that publish wrote",
		"":                                    "publish needs --out",
		"--out new --favoured Opera":          "nothing was published",
		"--out new --link v=1&slates=log.csv&fingerprint=0123456789abcdef": "the link was made on",
	} {
		refused(t, want, "publish --slates log.csv "+line)
	}
	if !slices.Equal(listing(t, "."), before) || contentOf(t, "study/study.slatewise") != "my other data" {
		t.Errorf("the refusals left %q", listing(t, "."))
	}
	output(t, "publish --out study")
	if contentOf(t, "mine/index.html") != "my page" {
		t.Error("a manifest reached outside its folder")
	}
}

func TestASingleFileCarriesThePackedDataAndTheLink(t *testing.T) {
	inBuiltClone(t)
	output(t, "pack --slates log.csv --out study.slatewise")
	output(t, "publish --single-file --out one.html")
	output(t, "publish --slates log.csv --alpha 0.4 --single-file --out one.html")
	found := regexp.MustCompile(`^<head><script [^>]*data-link="[^"]*&amp;alpha=0.4[^"]*">(.*)</script>\n</head>`).FindStringSubmatch(contentOf(t, "one.html"))
	if found == nil {
		t.Fatalf("the page is %.300s", contentOf(t, "one.html"))
	}
	zipped, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(found[1])))
	if err != nil {
		t.Fatal(err)
	}
	if packed, err := io.ReadAll(zipped); err != nil || string(packed) != contentOf(t, "study.slatewise") {
		t.Errorf("it carries %d other bytes: %v", len(packed), err)
	}
}

func TestPublishWithoutTheSiteSaysWhatItNeeds(t *testing.T) {
	out := filepath.Join(t.TempDir(), "study")
	refused(t, "make dist", "publish --slates missing --out", out)
	refused(t, "make dist", "publish --slates missing --single-file --out", out)
}

func TestOnlyAProgramThatCarriesItsSiteStoresTheFiguresOfThePage(t *testing.T) {
	const frame = `<script type="application/json" id="stored">[]</script>`
	inBuiltClone(t)
	saved(t, "build/site", "embed.html", frame)
	if _, stderr, _ := try(t, "publish --slates log.csv --out study"); contentOf(t, "study/slatewise/embed.html") != frame || !strings.Contains(stderr, "will wait for the engine") {
		t.Errorf("with a site of unknown version it said %q", stderr)
	}

	asReleased(t, fstest.MapFS{"site/embed.html": {Data: []byte(frame)}})
	stored := func(want ...string) {
		t.Helper()
		output(t, "publish --slates log.csv --out study")
		data := fmt.Sprintf(`"view":"(\w*)","data":"%x"`, sha256.Sum256([]byte(contentOf(t, "study/study.slatewise"))))
		var views []string
		for _, match := range regexp.MustCompile(data).FindAllStringSubmatch(contentOf(t, "study/slatewise/embed.html"), -1) {
			views = append(views, match[1])
		}
		if files := listing(t, "study/slatewise/assets"); !slices.Equal(views, want) || len(files) != len(want) {
			t.Errorf("it stored %q in %q, want %q", views, files, want)
		}
	}
	stored("frontier", "replay")
	saved(t, "study", "index.html", `<slatewise-figure data="./study.slatewise" view="guarantees"></slatewise-figure><slatewise-figure data="other.slatewise">`)
	stored("guarantees")
}
