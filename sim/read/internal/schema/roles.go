// Package schema knows the columns that each kind of table needs, and finds
// them in a header.
package schema

import (
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A Role is a meaning that a column can have.
type Role struct {
	Name     string
	Required bool
	// Synonyms are accepted if no column has the role's own name, and Loose
	// ones if none has a synonym. Both are separated by spaces.
	Synonyms, Loose string
}

// A Schema is the roles of one kind of table.
type Schema []Role

// How well a header fits a role, from worst to best. 0 is no fit.
const (
	lastResort = 1 + iota
	_          // a loose synonym
	_          // a synonym
	ownName
)

func (r Role) rank(key string) int {
	for i, names := range [...]string{r.Name, r.Synonyms, r.Loose, lastResorts[r.Name]} {
		for name := range strings.FieldsSeq(names) {
			if name == key {
				return ownName - i
			}
		}
	}
	return 0
}

// Known reports whether a cell names a role of any schema, extras aside: a word
// such as "stock" in a row of data must not make that row a header.
func Known(header string) bool { return everyName()[fold(header)] }

var everyName = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, r := range slices.Concat(Ratings(), Log()[:Shown], Catalogue()) {
		for name := range strings.FieldsSeq(r.Name + " " + r.Synonyms + " " + r.Loose + " " + lastResorts[r.Name]) {
			names[name] = true
		}
	}
	return names
})

// NamesLists reports whether a header says that each cell lists several groups.
func NamesLists(header string) bool { return fold(header) == "genres" || fold(header) == "categories" }

// NamesGenres reports whether a header names what an item often has several of.
func NamesGenres(header string) bool {
	return strings.Contains(fold(header), "genre") || fold(header) == "tags"
}

// Resembles reports whether a header is another with at most a plural added.
func Resembles(header, other string) bool {
	return fold(header) != "" && strings.TrimSuffix(fold(header), "s") == strings.TrimSuffix(fold(other), "s")
}

// NamesSessions reports whether a header names what may hold several requests.
func NamesSessions(header string) bool { return strings.HasPrefix(fold(header), "session") }

// NamesItems reports whether a header or a file's name, such as "product_id" or
// "products", says that it is about items.
func NamesItems(name string) bool {
	key := strings.TrimSuffix(fold(name), "s")
	return Ratings()[Item].rank(key) > 0 || key == "catalog" || key == "catalogue"
}

// fold drops case, punctuation and RecBole's ":type".
func fold(header string) string {
	if name, kind, ok := strings.Cut(header, ":"); ok && (strings.HasPrefix(kind, "token") || strings.HasPrefix(kind, "float")) {
		header = name
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, header)
}
