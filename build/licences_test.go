package main

import (
	"strings"
	"testing"
)

func TestEachLibrarysTermsAppearOnce(t *testing.T) {
	t.Chdir(writeFolder(t, folder{"LICENSE": []byte("our terms")}))
	charts := library{"charts 1.0", writeFolder(t, folder{
		"LICENCE.txt": []byte("their terms"), "NOTICE": []byte("their notice"), "licenses/d3": []byte("borrowed terms"),
		"README.md": []byte("unrelated"), "src/license.js": []byte("unrelated"),
	})}
	codecs := library{"codecs v1.0.0", writeFolder(t, folder{
		"go.mod": []byte("unrelated"), "LICENSE": []byte("the module's"), "zip/hash/LICENSE.txt": []byte("inner terms"),
		"zip/license.go": []byte("unrelated"),
	})}
	text, err := licences([]library{charts, codecs, charts})
	if err != nil {
		t.Fatal(err)
	}
	for piece, want := range map[string]int{
		"our terms": 1, "The bundled MovieLens ratings": 1, "charts 1.0: NOTICE": 1,
		"their terms": 1, "their notice": 1, "borrowed terms": 1, "inner terms": 1, "unrelated": 0,
	} {
		if got := strings.Count(string(text), piece); got != want {
			t.Errorf("%q appears %d times, want %d", piece, got, want)
		}
	}
	if _, err := licences([]library{{"bare 1.0", t.TempDir()}}); err == nil || !strings.Contains(err.Error(), "bare 1.0") {
		t.Errorf("a library with no licence gave %v", err)
	}
}

func TestAFileBelongsToTheInnermostPackage(t *testing.T) {
	for file, want := range map[string]string{
		"web/src/page.ts":                                  "",
		"web/node_modules/echarts/lib/core.js":             "web/node_modules/echarts",
		"web/node_modules/@fontsource/inter/files/a.woff2": "web/node_modules/@fontsource/inter",
		"web/node_modules/a/node_modules/tslib/tslib.js":   "web/node_modules/a/node_modules/tslib",
	} {
		if got := packageFolder(file); got != want {
			t.Errorf("%s belongs to %q, want %q", file, got, want)
		}
	}
}
