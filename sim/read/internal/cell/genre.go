package cell

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Genre returns the first genre of a list. The column's header says what,
// besides "|", divides the list. It may also be written as a program prints one.
func Genre(text, header string) string {
	if text == "(no genres listed)" || text == `\N` {
		return ""
	}
	separators := "|"
	switch header = strings.ToLower(header); {
	case strings.HasSuffix(header, ":token_seq"):
		if text == "unknown" {
			return ""
		}
		separators = "| "
	case header == "genres", header == "categories":
		separators = "|,;"
	}
	if first, ok := firstOfLiteral(plainSpaces(text)); ok {
		text = first
	} else if end := strings.IndexAny(text, separators); end >= 0 {
		text = text[:end]
	}
	return plainSpaces(strings.TrimSpace(text))
}

// firstOfLiteral reads the first name in a list, tuple, set or object as JSON,
// Python, R or PostgreSQL writes it. A name in brackets, "[Untitled]", is none.
func firstOfLiteral(text string) (name string, ok bool) {
	if strings.HasPrefix(text, `c("`) {
		text = text[1:]
	}
	inner := strings.TrimLeft(text, "[({ ")
	if inner == text {
		return "", false
	}
	if first, rest, ok := stringLiteral(inner); ok {
		if strings.HasPrefix(strings.TrimSpace(rest), ":") {
			return nameInObject(inner), true
		}
		return first, true
	}
	end := strings.IndexAny(inner, ",]}")
	if end < 0 || text[0] == '(' || !strings.ContainsAny(text[len(text)-1:], "]}") {
		return "", false
	}
	return inner[:end], inner[end] == ',' || allDigits(inner[:end]) || text[0] == '{'
}

// nameInObject returns the name in an object such as {'id': 18, 'name': 'Drama'}
// or, failing that, its first value. Members starts at the first key.
func nameInObject(members string) string {
	first := ""
	for {
		key, rest, ok := stringLiteral(strings.TrimLeft(members, ", "))
		if !ok {
			return first
		}
		rest = strings.TrimLeft(rest, ": ")
		value, after, ok := stringLiteral(rest)
		if !ok {
			end := max(strings.IndexAny(rest, ",}"), 0)
			value, after = rest[:end], rest[end:]
		}
		if slices.Contains([]string{"name", "genre", "title", "label", "description"}, strings.ToLower(key)) {
			return value
		}
		if members = after; first == "" {
			first = value
		}
	}
}

// stringLiteral reads the quoted string that opens text.
func stringLiteral(text string) (value, rest string, ok bool) {
	text = strings.TrimPrefix(text, "u") // as Python 2 writes it
	if text == "" || text[0] != '"' && text[0] != '\'' {
		return "", "", false
	}
	var name []byte
	quote := text[0]
	for rest = text[1:]; rest != "" && rest[0] != quote; {
		if rest[0] == '\\' {
			if char, _, tail, err := strconv.UnquoteChar(rest, quote); err == nil {
				name, rest = utf8.AppendRune(name, char), tail
				continue
			} else if strings.HasPrefix(rest, `\/`) {
				rest = rest[1:]
			}
		}
		name, rest = append(name, rest[0]), rest[1:]
	}
	return string(name), strings.TrimPrefix(rest, string(quote)), true
}

// Lists judges the different cells of a column whose header does not say if a
// comma or a semicolon divides a list or is part of a name. It returns the first
// entry of each cell that is a list.
//
// The cells are lists if what comes later in most of them comes first in others.
// In a column of genres it is enough that most share an entry with another.
func Lists(cells []string, genres bool) map[string]string {
	entries := map[string][]string{}
	leads, uses := map[string]bool{}, map[string]int{}
	for _, text := range cells {
		parts := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' })
		for i := range parts {
			parts[i] = strings.TrimSpace(parts[i])
			uses[parts[i]]++
		}
		if len(parts) > 0 {
			leads[strings.ToLower(parts[0])] = true
		}
		if len(parts) > 1 {
			entries[text] = parts
		}
	}
	firsts, votes := map[string]string{}, 0
	for text, parts := range entries {
		leadsElsewhere := slices.ContainsFunc(parts[1:], func(p string) bool { return leads[strings.ToLower(p)] && !strings.EqualFold(p, parts[0]) })
		// In "Indie, small" the change of case shows one name running on.
		if !leadsElsewhere && opens(parts[0], unicode.IsUpper) && opens(parts[1], unicode.IsLower) {
			continue
		}
		firsts[text] = parts[0]
		if leadsElsewhere || genres && slices.ContainsFunc(parts, func(p string) bool { return uses[p] > 1 }) {
			votes++
		}
	}
	if 2*votes <= len(firsts) || votes < 2 && !genres {
		return nil
	}
	return firsts
}

func opens(text string, is func(rune) bool) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return is(first)
}
