//go:build unix

package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAReplacedFileKeepsItsModeAndItsOwner(t *testing.T) {
	inBuiltClone(t)
	for line, file := range map[string]string{
		"pack --out study.slatewise":           "study.slatewise",
		"publish --single-file --out one.html": "one.html",
		"publish --out study":                  "study/study.slatewise",
	} {
		for _, mode := range []fs.FileMode{0o600, 0o664} {
			output(t, line+" --slates log.csv")
			check(t, os.Chmod(file, mode))
			owner := os.Getuid()
			if owner == 0 {
				owner = 1234
				check(t, os.Chown(file, owner, owner))
			}
			output(t, line+" --slates log.csv")
			info, err := os.Stat(file)
			check(t, err)
			if got := int(info.Sys().(*syscall.Stat_t).Uid); info.Mode() != mode || got != owner {
				t.Errorf("%s: the mode is %v and the owner %d, want %v and %d", line, info.Mode(), got, mode, owner)
			}
		}
	}
}

func TestASymbolicLinkIsWrittenThrough(t *testing.T) {
	inBuiltClone(t)
	// shortcut/link leads by way of a second link to store/target, which is not there yet.
	check(t, os.MkdirAll("store/deep", 0o755))
	check(t, os.Symlink("store/deep", "shortcut"))
	check(t, os.Symlink("../second", "store/deep/link"))
	check(t, os.Symlink("target", "store/second"))
	for _, seed := range []string{"1", "2"} {
		exportedLog(t, ".", seed)
		output(t, "pack --slates log.csv --out shortcut/link")
		output(t, "pack --slates log.csv --out plain")
		if to, err := os.Readlink("shortcut/link"); err != nil || to != "../second" || contentOf(t, "store/target") != contentOf(t, "plain") {
			t.Errorf("the link leads to %q (%v), or its target is stale", to, err)
		}
	}
	check(t, os.Symlink("circle", "circle"))
	refused(t, "symbolic links", "pack --slates log.csv --out circle")
}

func TestPackClearsOnlyThePartsOfRunsThatHaveEnded(t *testing.T) {
	dir, ended := t.TempDir(), exec.CommandContext(t.Context(), "true")
	check(t, ended.Run())
	running := fmt.Sprintf(partName, os.Getppid())
	saved(t, dir, running, "")
	saved(t, dir, fmt.Sprintf(partName, ended.Process.Pid), "")
	output(t, "pack --slates", exportedLog(t, dir, "1"), "--out", filepath.Join(dir, "packed"))
	if got := listing(t, dir); !slices.Equal(got, []string{running, "log.csv", "packed"}) {
		t.Errorf("the folder holds %q", got)
	}
}

func TestThePrintedCommandCanBePasted(t *testing.T) {
	inBuiltClone(t)
	for _, out := range []string{"my study", "it's", "a$b;c", "plain/one", "--dashed"} {
		_, stderr, _ := try(t, "publish", "--out="+out)
		_, pasted, _ := strings.Cut(stderr, "To see it: slatewise serve --dir ")
		words, err := exec.CommandContext(t.Context(), "sh", "-c", "printf '%s|' "+pasted).Output()
		if got := strings.TrimSuffix(string(words), "|"); err != nil || filepath.Clean(got) != out || got[0] == '-' {
			t.Errorf("a shell reads %q as %q (%v)", pasted, words, err)
		}
	}
}
