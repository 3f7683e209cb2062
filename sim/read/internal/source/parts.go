package source

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode"
)

// Files returns the entry's parts, or else the entry itself.
func (e *Entry) Files() []*Entry {
	if e.Parts == nil {
		return []*Entry{e}
	}
	return e.Parts
}

// JoinParts puts one entry in the place of the files whose names differ only as
// those of one table's parts do: by numbers, by random ids, or by the values of
// folders such as "day=1".
func JoinParts(entries []*Entry) []*Entry {
	var patterns []string
	families := map[string][]*Entry{}
	for _, e := range entries {
		pattern := e.pattern()
		if families[pattern] == nil {
			patterns = append(patterns, pattern)
		}
		families[pattern] = append(families[pattern], e)
	}
	var joined []*Entry
	for _, pattern := range patterns {
		var parts []*Entry
		for _, e := range families[pattern] {
			// Spark leaves an empty file of text for a part with no rows.
			if e.Size == 0 && path.Ext(e.Base()) != ".parquet" {
				joined = append(joined, e)
			} else {
				parts = append(parts, e)
			}
		}
		twice := len(parts) > 1 && parts[0].Name == parts[1].Name
		if len(parts) == 0 || twice || len(parts) == 1 && !isPart(parts[0].Base()) {
			joined = append(joined, parts...)
		} else {
			joined = append(joined, Join(tableName(pattern, parts[0].Archive), parts))
		}
	}
	return joined
}

// Join returns the entry for a table that is kept in several files.
func Join(name string, parts []*Entry) *Entry {
	table := &Entry{Name: name, Archive: parts[0].Archive, Parts: parts}
	slices.SortStableFunc(parts, func(a, b *Entry) int { return CompareNaturally(a.Name, b.Name) })
	for _, part := range parts {
		if table.Size = min(table.Size+part.Size, 1<<61); part.Archive != table.Archive {
			table.Archive = ""
		}
	}
	return table
}

// isPart knows the names that Spark, Arrow and Dask give to the parts of a table,
// such as "part-00003-f81d.snappy.parquet" and "part.3.parquet".
func isPart(base string) bool {
	return (strings.HasPrefix(base, "part-") || strings.HasPrefix(base, "part.")) && len(base) > 5 && isDigit(rune(base[5]))
}

// pattern returns the entry's name with a * for each piece that may change from one
// part of a table to the next.
func (e *Entry) pattern() string {
	folders := strings.Split(e.Name, "/")
	for i, folder := range folders[:len(folders)-1] {
		if key, value, ok := strings.Cut(folder, "="); ok && splitNamed(value) == "" {
			folders[i] = key + "=*"
		} else if strings.ContainsFunc(folder, isDigit) && !strings.ContainsFunc(folder, unicode.IsLetter) {
			folders[i] = "*"
		}
	}
	base := &folders[len(folders)-1]
	if isPart(e.Base()) {
		// Without an extension, the number would pass for one.
		*base = "part-*" + strings.TrimRight(path.Ext(e.Base()), ".0123456789")
	} else {
		*base = maskNumbers(strings.TrimSuffix(*base, ".gz"))
	}
	return strings.Join(folders, "/")
}

// maskNumbers replaces hexadecimal ids, and digits that end a word. Those of
// "ml-10m" tell one data set from another.
func maskNumbers(name string) string {
	apart := func(r rune) bool { return !unicode.IsLetter(r) && !isDigit(r) }
	masked := ""
	for name != "" {
		end := strings.IndexFunc(name+".", apart)
		word := name[:end]
		switch stem := strings.TrimRightFunc(word, isDigit); {
		case end == 0:
			word, end = name[:1], 1
		case len(word) >= 4 && strings.Trim(word, "0123456789abcdef") == "":
			word = "*"
		case stem != word:
			word = stem + "*"
		}
		masked, name = masked+word, name[end:]
	}
	return masked
}

// tableName names a table by its folder if its files' own names say nothing.
func tableName(pattern, archive string) string {
	folder, base := path.Split(pattern)
	if first := strings.Index(folder, "=*"); first >= 0 && (strings.HasPrefix(base, "data_") || strings.HasPrefix(base, "*")) {
		folder, base = folder[:first], "part-*"
	} else if first >= 0 {
		folder = folder[:first]
	}
	if folder = path.Dir(folder); !strings.HasPrefix(base, "part-*") || folder == "." || folder == archive {
		return pattern
	}
	return folder
}

// CompareNaturally puts "day 9" before "day 10".
func CompareNaturally(a, b string) int {
	for a != "" && b != "" {
		restA, restB := strings.TrimLeftFunc(a, isDigit), strings.TrimLeftFunc(b, isDigit)
		x, y := strings.TrimLeft(a[:len(a)-len(restA)], "0"), strings.TrimLeft(b[:len(b)-len(restB)], "0")
		if restA == a || restB == b {
			x, y, restA, restB = a[:1], b[:1], a[1:], b[1:]
		}
		if order := cmp.Or(len(x)-len(y), strings.Compare(x, y)); order != 0 {
			return order
		}
		a, b = restA, restB
	}
	return len(a) - len(b)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// Partition returns the keys and values of the entry's folders, such as "day=1".
func (e *Entry) Partition() (keys []string, values map[string]string) {
	values = map[string]string{}
	for folder := range strings.SplitSeq(path.Dir(e.Name), "/") {
		key, value, ok := strings.Cut(folder, "=")
		if plain, err := url.PathUnescape(value); err == nil {
			value = plain
		}
		if value == "__HIVE_DEFAULT_PARTITION__" {
			value = ""
		}
		if ok && key != "" {
			keys, values[key] = append(keys, key), strings.ToValidUTF8(value, "\uFFFD")
		}
	}
	return keys, values
}
