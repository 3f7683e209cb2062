package main

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
)

// In a guide's console block, a line that begins with "$ " is a command, and the lines below it are
// what a terminal shows. A line with only "…" stands for any number that are left out, and
// within a line "…" stands for any text.
var consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")

var pythonBlock = regexp.MustCompile("(?ms)^```python\n(.*?)^```$")

var commandWord = regexp.MustCompile(`'[^']*'|\S+`)

func TestTheGuidesShowWhatTheirCommandsPrint(t *testing.T) {
	guides, err := filepath.Glob("../../docs/guides/*.md")
	if err != nil || len(guides) == 0 {
		t.Fatalf("found %d guides: %v", len(guides), err)
	}
	asReleased(t, fstest.MapFS{ // a stand-in for the site, which publish copies
		"site/index.html": {Data: []byte("the playground")},
		"site/404.html":   {Data: []byte("not found")},
		"site/embed.html": {Data: []byte(`<script type="application/json" id="stored">[]</script>`)},
		singleFileName:    {Data: []byte("<head></head><body></body>")},
	})
	commands := 0
	for _, path := range append(guides, "../../README.md") {
		text := contentOf(t, filepath.Dir(path), filepath.Base(path))
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Chdir(t.TempDir())
			for _, block := range consoleBlock.FindAllStringSubmatch(text, -1) {
				for _, entry := range strings.Split("\n"+block[1], "\n$ ")[1:] {
					command, want, _ := strings.Cut(strings.ReplaceAll(entry, " \\\n", " "), "\n")
					commands++
					if got := runAsShown(t, text, command); !showsAs(got, want) {
						t.Errorf("%s printed\n%s\nbut the guide has\n%s", command, got, want)
					}
				}
			}
		})
	}
	if commands == 0 {
		t.Error("no guide has a command")
	}
}

// runAsShown runs a command of a guide, and returns what a terminal would show.
func runAsShown(t *testing.T, guide, command string) string {
	t.Helper()
	command, file, redirected := strings.Cut(command, " > ")
	words := commandWord.FindAllString(command, -1)
	for i, word := range words {
		words[i] = strings.Trim(word, "'")
	}
	switch {
	case words[0] == "head":
		return firstLines(t, words[1], words[2])
	case words[0] == "python3":
		return runPython(t, guide, words[1])
	case words[0] != "slatewise":
		t.Fatalf("this test cannot run %s", command)
	case words[1] == "serve":
		return serveAndStop(t, words[1:])
	}
	stdout, stderr, code := try(t, "", words[1:]...)
	if code != 0 {
		t.Fatalf("%s exited with %d: %s", command, code, stderr)
	}
	if redirected {
		saved(t, ".", file, stdout)
		stdout = ""
	}
	return progressLine.ReplaceAllString(stderr, "") + stdout
}

func firstLines(t *testing.T, option, file string) string {
	t.Helper()
	count, err := strconv.Atoi(strings.TrimPrefix(option, "-"))
	if err != nil {
		t.Fatal(err)
	}
	lines := slices.Collect(strings.Lines(contentOf(t, file)))
	return strings.Join(lines[:min(count, len(lines))], "")
}

// runPython saves the guide's Python block as file, and runs it with only the standard library.
func runPython(t *testing.T, guide, file string) string {
	t.Helper()
	block := pythonBlock.FindStringSubmatch(guide)
	if block == nil {
		t.Fatalf("the guide runs %s, but has no Python block", file)
	}
	python := cmp.Or(os.Getenv("PYTHON"), "python3")
	out, err := exec.CommandContext(t.Context(), python, "-I", "-S", saved(t, ".", file, block[1])).CombinedOutput()
	if err != nil {
		t.Fatalf("%s failed (this test needs Python 3): %v\n%s", file, err, out)
	}
	return string(out)
}

// serveAndStop runs serve as if Ctrl-C came at once. The usual port may be taken, so it
// listens on a free one, and reports the usual one.
func serveAndStop(t *testing.T, args []string) string {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	stop()
	var out strings.Builder
	if code := execute(ctx, append(args, "--port", "0"), &out, &out); code != 0 {
		t.Fatalf("serve exited with %d: %s", code, &out)
	}
	return regexp.MustCompile(`127\.0\.0\.1:\d+`).ReplaceAllString(out.String(), usualAddress)
}

// progressLine matches what only a slow machine prints.
var progressLine = regexp.MustCompile(`(?m)^slatewise: (Running|Tuning|Reading)\b.*\n`)

func showsAs(got, want string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(strings.TrimSpace(want)) {
		if line = strings.TrimRight(line, " \n"); line == "…" {
			pattern.WriteString(`(?:.*\n)*?`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*") + ` *\n`)
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\s*\z`).MatchString(got)
}
