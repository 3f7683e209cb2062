package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A stamp names and dates a release. Hosts tell a changed page by its date, and
// some only by a later one, so the date is that of the sources: it grows from
// one release to the next, and is the same in every clone of a commit.
type stamp struct {
	version string
	date    time.Time
}

// stampOf stamps the sources in dir. RELEASE and SOURCE_DATE_EPOCH override it.
func stampOf(dir string) (stamp, error) {
	s, changed, err := lastCommit(dir)
	if err != nil { // an unpacked source archive, whose files bear the commit's date
		if changed, err = sourceFiles(dir); err != nil {
			return stamp{}, err
		}
	}
	for _, name := range changed {
		if info, err := fs.Stat(os.DirFS(dir), name); err == nil && info.ModTime().After(s.date) {
			s.date = info.ModTime()
		}
	}
	if epoch := os.Getenv("SOURCE_DATE_EPOCH"); epoch != "" {
		if s.date, err = parseEpoch(epoch); err != nil {
			return stamp{}, fmt.Errorf("SOURCE_DATE_EPOCH must be whole seconds since 1970, got %q", epoch)
		}
	}
	s.date = s.date.UTC().Truncate(time.Second)
	if name := os.Getenv("RELEASE"); name != "" {
		s.version = name
	} else if s.version == "" {
		s.version = s.date.Format("2006.01.02")
	}
	if strings.ContainsAny(s.version, " \t\n'\"") {
		return stamp{}, fmt.Errorf("RELEASE must be one word, such as v1.1.0, got %q", s.version)
	}
	return s, nil
}

// lastCommit also lists the files that have changed since.
func lastCommit(dir string) (s stamp, changed []string, err error) {
	git := func(args ...string) string {
		out, failure := exec.Command("git", append([]string{"-C", dir}, args...)...).Output()
		err = errors.Join(err, failure)
		return strings.TrimSpace(string(out))
	}
	git("ls-files", "--error-unmatch", "go.mod") // fails inside another project's repository
	version, epoch := git("describe", "--tags", "--always", "--dirty", "--abbrev=12"), git("log", "-1", "--no-show-signature", "--format=%ct")
	changed = strings.Split(git("diff", "--name-only", "--relative", "-z", "HEAD"), "\x00")
	if err != nil {
		return stamp{}, nil, err
	}
	date, err := parseEpoch(epoch)
	return stamp{version, date}, changed, err
}

func parseEpoch(text string) (time.Time, error) {
	seconds, err := strconv.ParseUint(text, 10, 33)
	return time.Unix(int64(seconds), 0), err
}

func sourceFiles(dir string) (names []string, err error) {
	written := []string{".git", "build/bin", siteFolder, distFolder, releaseFolder, workFolder, "web/node_modules", "web/test-results"}
	err = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains(written, name) {
			return fs.SkipDir
		}
		if err == nil && entry.Type().IsRegular() {
			names = append(names, name)
		}
		return err
	})
	return names, err
}
