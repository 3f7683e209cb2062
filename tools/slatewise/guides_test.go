package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// In a guide's console block, a line that begins with "$ " is a command, and the lines below it are
// what a terminal shows. A line with only "…" stands for any number that are left out.
var consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")

var commandWord = regexp.MustCompile(`'[^']*'|\S+`)

func TestTheGuidesShowWhatTheirCommandsPrint(t *testing.T) {
	guides, err := filepath.Glob("../../docs/guides/*.md")
	if err != nil || len(guides) == 0 {
		t.Fatalf("found %d guides: %v", len(guides), err)
	}
	commands := 0
	for _, path := range guides {
		text := contentOf(t, filepath.Dir(path), filepath.Base(path))
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Chdir(t.TempDir())
			for _, block := range consoleBlock.FindAllStringSubmatch(text, -1) {
				for _, entry := range strings.Split("\n"+block[1], "\n$ ")[1:] {
					command, want, _ := strings.Cut(strings.ReplaceAll(entry, " \\\n", " "), "\n")
					commands++
					if got := runAsShown(t, command); !showsAs(got, want) {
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

// runAsShown runs a guide's command, and returns what a terminal would show.
func runAsShown(t *testing.T, command string) string {
	t.Helper()
	command, file, redirected := strings.Cut(command, " > ")
	words := commandWord.FindAllString(command, -1)
	for i, word := range words {
		words[i] = strings.Trim(word, "'")
	}
	if words[0] == "head" {
		return contentOf(t, ".", words[len(words)-1])
	}
	stdout, stderr, code := try(t, "", words[1:]...)
	if words[0] != "slatewise" || code != 0 {
		t.Fatalf("%s exited with %d: %s", command, code, stderr)
	}
	if redirected {
		if err := os.WriteFile(file, []byte(stdout), 0o600); err != nil {
			t.Fatal(err)
		}
		stdout = ""
	}
	return progressLine.ReplaceAllString(stderr, "") + stdout
}

// progressLine matches what only a slow machine prints.
var progressLine = regexp.MustCompile(`(?m)^slatewise: (Running|Tuning|Reading)\b.*\n`)

func showsAs(got, want string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(strings.TrimSpace(want)) {
		if line = strings.TrimRight(line, " \n"); line == "…" {
			pattern.WriteString(`(?:.*\n)*?`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(line) + ` *\n`)
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\s*\z`).MatchString(got)
}
