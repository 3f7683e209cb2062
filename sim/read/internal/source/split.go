package source

import (
	"path"
	"strings"
	"unicode"
)

// A Split is the share of a data set that a file's name says it holds.
type Split string

// The splits. A name that says nothing has the Split "".
const (
	Training   Split = "training"
	Validation Split = "validation"
	Test       Split = "test"
)

func splitNamed(word string) Split {
	switch strings.ToLower(word) {
	case "train", "training", "trainset":
		return Training
	case "val", "valid", "validation", "dev":
		return Validation
	case "test", "testing", "testset", "eval", "holdout":
		return Test
	}
	return ""
}

// Split goes by a word of the file's name, or else by its nearest folder that is
// named as "test" or "split=test" is.
func (e *Entry) Split() Split {
	file := e.Files()[0]
	if path.Ext(file.Base()) == ".base" { // as in MovieLens 100K
		return Training
	}
	for word := range strings.FieldsFuncSeq(file.Base(), func(r rune) bool { return !unicode.IsLetter(r) }) {
		if split := splitNamed(word); split != "" {
			return split
		}
	}
	var nearest Split
	for folder := range strings.SplitSeq(path.Dir(file.Name), "/") {
		if split := splitNamed(folder[strings.IndexByte(folder, '=')+1:]); split != "" {
			nearest = split
		}
	}
	return nearest
}
