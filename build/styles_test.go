package main

import (
	"io/fs"
	"os"
	"regexp"
	"testing"
)

func TestColoursAreLoweredToSwitches(t *testing.T) {
	for sheet, want := range map[string]string{
		"a{color:light-dark(#fff, rgb(1, 2, 3));top:0}":             "a{color:var(--if-light,#fff) var(--if-dark,rgb(1, 2, 3));top:0}",
		"a{--x:light-dark(light-dark(red,blue),var(--y,tan))}":      "a{--x:var(--if-light,var(--if-light,red) var(--if-dark,blue)) var(--if-dark,var(--y,tan))}",
		"a{color-scheme:dark}b{color:light-dark(red,tan)}":          "a{--if-light: ;--if-dark:initial;color-scheme:dark}b{color:var(--if-light,red) var(--if-dark,tan)}",
		"a{color-scheme:light dark;color:light-dark(red,tan)}":      "a{color-scheme:light dark;color:var(--if-light,red) var(--if-dark,tan)}",
		"a{color:light-dark(red,tan);color-scheme:light}":           "a{color:var(--if-light,red) var(--if-dark,tan);--if-light:initial;--if-dark: ;color-scheme:light}",
		"@media(prefers-color-scheme:dark){a{--x:light-dark(a,b)}}": "@media(prefers-color-scheme:dark){a{--x:var(--if-light,a) var(--if-dark,b)}}",
	} {
		if got, err := lowerColours(sheet); err != nil || got != schemeSwitches+want {
			t.Errorf("%s became %s, %v", sheet, got, err)
		}
	}
	for _, sheet := range []string{"a{color:light-dark(red)}", "a{color:light-dark(red,tan"} {
		if got, err := lowerColours(sheet); err == nil {
			t.Errorf("%s became %s", sheet, got)
		}
	}
}

// esbuild lowers syntax, and tsconfig.json keeps out newer built-in functions.
// Neither knows these, which break a page in Safari 16.4 or Chrome 111.
var tooNewPattern = regexp.MustCompile(`@scope\b|@starting-style|:popover-open|popovertarget|\b(show|hide|toggle)Popover\(|\bpopover[=:]` +
	`|anchor-name|position-anchor|position-area|\bsubgrid\b|\b(rgb|hsl|oklch|oklab)\(from |:state\(|@container [^{]*style\(` +
	`|AbortSignal\.any|URL\.(canParse|parse)\(|\.checkVisibility\(|requestIdleCallback|startViewTransition|scheduler\.(yield|postTask)` +
	`|\.bytes\(\)|ReadableStream\.from|setHTMLUnsafe|"scrollend"`)

func TestTheSourcesSuitTheOldestBrowsers(t *testing.T) {
	sources, checked := os.DirFS("../web/src"), 0
	err := fs.WalkDir(sources, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(sources, name)
		if checked++; tooNewPattern.Match(text) {
			t.Errorf("web/src/%s uses %q, which one of %s lacks", name, tooNewPattern.Find(text), oldestBrowsers)
		}
		return err
	})
	if err != nil || checked == 0 {
		t.Fatalf("%d files were checked: %v", checked, err)
	}
}
