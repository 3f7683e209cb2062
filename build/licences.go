package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/movielens"
)

// A library is someone else's work that ships inside ours.
type library struct {
	name string // with its version
	dir  string
}

// noticePattern matches the files, and the folders of files, at a library's
// root that state its terms.
var noticePattern = regexp.MustCompile(`(?i)^(third.party.)?(licen[cs]e|notice|copying|copyright|patents)`)

// licences returns our licence, the data's conditions and each library's terms.
func licences(libraries []library) ([]byte, error) {
	ours, err := os.ReadFile("LICENSE")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	section := func(title, text string) {
		rule := strings.Repeat("=", 78)
		fmt.Fprintf(&out, "%s\n%s\n%s\n\n%s\n\n", rule, title, rule, strings.Trim(strings.ReplaceAll(text, "\r", ""), "\n"))
	}
	section("Slatewise", string(ours))
	section("The bundled MovieLens ratings", movielens.Conditions())

	sorted := slices.SortedFunc(slices.Values(libraries), func(a, b library) int { return cmp.Compare(a.name, b.name) })
	for _, l := range slices.CompactFunc(sorted, func(a, b library) bool { return a.name == b.name }) {
		notices, err := l.notices()
		if err != nil {
			return nil, err
		}
		for _, name := range notices.names() {
			section(l.name+": "+name, string(notices[name]))
		}
	}
	return out.Bytes(), nil
}

func (l library) notices() (folder, error) {
	root, notices := os.DirFS(l.dir), folder{}
	// A Go module keeps the terms of borrowed code in that code's own folder.
	_, err := fs.Stat(root, "go.mod")
	isModule := err == nil
	err = fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch isNotice := name == "." || noticePattern.MatchString(name); {
		case err != nil:
		case entry.IsDir() && !isNotice && !isModule:
			err = fs.SkipDir
		case !entry.IsDir() && (isNotice || strings.TrimSuffix(entry.Name(), ".txt") == "LICENSE"):
			notices[name], err = fs.ReadFile(root, name)
		}
		return err
	})
	if err == nil && len(notices) == 0 {
		err = fmt.Errorf("%s cannot be shipped: there is no licence file in %s", l.name, l.dir)
	}
	return notices, err
}
