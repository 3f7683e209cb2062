package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestStampFollowsTheSources(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("it needs git")
	}
	dir := t.TempDir()
	for _, name := range []string{"RELEASE", "SOURCE_DATE_EPOCH"} {
		t.Setenv(name, "")
	}
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("GIT_COMMITTER_DATE", "2024-05-06T07:08:09Z")
	write := func(name, content string, year int) {
		file, date := filepath.Join(dir, name), time.Date(year, 1, 2, 0, 0, 0, 0, time.UTC)
		if os.MkdirAll(filepath.Dir(file), 0o755) != nil || os.WriteFile(file, []byte(content), 0o644) != nil || os.Chtimes(file, date, date) != nil {
			t.Fatal("cannot write", file)
		}
	}
	expect := func(when, want string) {
		t.Helper()
		if s, err := stampOf(dir); err != nil || s.version+" "+s.date.Format(time.DateTime) != want {
			t.Errorf("%s: got %s at %v, %v; want %s", when, s.version, s.date, err, want)
		}
	}

	write("go.mod", "one", 2025)
	write("build/site/index.html", "built", 2026)
	expect("without git", "2025.01.02 2025-01-02 00:00:00")

	for _, args := range []string{"init", "add go.mod", "-c user.name=a -c user.email=a@example.com commit -m one", "tag v1.2.3"} {
		if _, err := execute(nil, "git", append([]string{"-C", dir, "-c", "init.defaultBranch=main"}, strings.Fields(args)...)...); err != nil {
			t.Fatal(err)
		}
	}
	expect("at a commit", "v1.2.3 2024-05-06 07:08:09")
	write("go.mod", "edited", 2027)
	expect("after an edit", "v1.2.3-dirty 2027-01-02 00:00:00")

	t.Setenv("RELEASE", "v2")
	t.Setenv("SOURCE_DATE_EPOCH", "86400")
	expect("when told", "v2 1970-01-02 00:00:00")
	t.Setenv("SOURCE_DATE_EPOCH", "yesterday")
	if _, err := stampOf(dir); err == nil {
		t.Error("a date in words was taken")
	}
}
