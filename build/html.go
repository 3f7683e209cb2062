package main

import (
	"errors"
	"fmt"
	"html"
	"os"
	"path"
	"regexp"
	"strings"
)

// The pages are our own and quote their attributes, so patterns can stand in
// for a parser. Example markup in a page's text has its < escaped, and so is no
// tag.
var (
	unbuiltPattern   = regexp.MustCompile(`(?s)<!--unbuilt-->.*?<!--/unbuilt-->`)
	tagPattern       = regexp.MustCompile(`(?s)<!--.*?-->|<script\b[^>]*>\s*</script>|<[a-zA-Z][^>]*>`)
	referencePattern = regexp.MustCompile(`\s(?:src|href)="([^"]*)"`)
	deferPattern     = regexp.MustCompile(`\sdefer[\s>=]`)
	endTagPattern    = regexp.MustCompile(`(?i)</(script|style)`)
)

// A page is an HTML source file.
type page struct {
	file string // from the root of the clone
	text string
}

func readPage(file string) (page, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return page{}, err
	}
	return newPage(file, string(text))
}

// newPage drops what is there only for someone who opens the source file.
func newPage(file, text string) (page, error) {
	text = unbuiltPattern.ReplaceAllString(text, "")
	if strings.Contains(text, "<!--unbuilt-->") || strings.Contains(text, "<!--/unbuilt-->") {
		return page{}, fmt.Errorf("%s: <!--unbuilt--> and <!--/unbuilt--> must come in pairs", file)
	}
	return page{file, text}, nil
}

// A reference is a tag that names a source file. A script's has its end tag.
type reference struct {
	source        string // from the root of the clone
	before, after string // the tag on either side of the address
}

func (r reference) pointedAt(address string) string { return r.before + address + r.after }

// rewrite replaces each tag that names a file under web/src.
func (p page) rewrite(replace func(reference) (string, error)) (string, error) {
	var failure error
	text := tagPattern.ReplaceAllStringFunc(p.text, func(tag string) string {
		at := referencePattern.FindStringSubmatchIndex(tag)
		if at == nil || strings.HasPrefix(tag, "<!--") || failure != nil {
			return tag
		}
		source := path.Join(path.Dir(p.file), tag[at[2]:at[3]])
		if !strings.HasPrefix(source, "web/src/") {
			return tag
		}
		tag, failure = replace(reference{source, tag[:at[2]], tag[at[3]:]})
		return tag
	})
	if failure != nil {
		return "", fmt.Errorf("%s: %w", p.file, failure)
	}
	return text, nil
}

// inline returns the page with its sources' bundles and the licences in it.
func (p page) inline(build func(source string) (bundle, error), licences string) (string, error) {
	const marker = "<!--licences-->"
	if strings.Count(p.text, marker) != 1 || strings.Count(p.text, "</body>") != 1 {
		return "", errors.New(p.file + " needs one " + marker + " and one </body>")
	}
	p.text = strings.Replace(p.text, marker,
		`<details class="licences"><summary>Licences</summary><pre>`+html.EscapeString(licences)+`</pre></details>`, 1)

	var deferred strings.Builder
	text, err := p.rewrite(func(r reference) (string, error) {
		if r.source == earlySource { // there is no download to start early
			return "", nil
		}
		built, err := build(r.source)
		if err != nil {
			return "", err
		}
		switch path.Ext(built.name) {
		case ".css":
			return "<style>" + escapeEndTags(string(built.content)) + "</style>", nil
		case ".js":
			script := "<script>" + escapeScript(string(built.content)) + "</script>"
			if !deferPattern.MatchString(r.pointedAt("")) {
				return script, nil
			}
			deferred.WriteString(script) // an inline script ignores defer, so it has to come last
			return "", nil
		case ".svg":
			return r.pointedAt(dataURL("image/svg+xml", built.content)), nil
		case ".png":
			return r.pointedAt(dataURL("image/png", built.content)), nil
		default:
			return "", fmt.Errorf("%s cannot be inlined: only .ts, .css, .svg and .png files can", r.source)
		}
	})
	if err != nil {
		return "", err
	}
	end := strings.LastIndex(text, "</body>")
	return text[:end] + deferred.String() + text[end:], nil
}

func escapeEndTags(code string) string { return endTagPattern.ReplaceAllString(code, `<\/$1`) }

// escapeScript hides what would end a script element early or keep it open.
// Minified code has these only in strings and regular expressions. Escaping the
// last dash of <!-- keeps the meaning of a lookbehind and of a range.
func escapeScript(code string) string {
	return strings.ReplaceAll(escapeEndTags(code), "<!--", `<!-\x2d`)
}
