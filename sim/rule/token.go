package rule

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	endToken tokenKind = iota
	numberToken
	wordToken
	signToken // an operator, a bracket, a comma, or any other character
)

// A token is one piece of a formula.
type token struct {
	kind tokenKind
	text string // in its plain spelling
	span
}

// A span is a part of the formula's text, in bytes.
type span struct{ start, end int }

// plain has the spellings of what is pasted from a paper or a page. A typeset
// formula is copied with the mathematical italic letters.
var plain = map[rune]string{
	'α': "alpha", '𝛼': "alpha", 'λ': "lambda", '𝜆': "lambda", 'ρ': "target", '𝜌': "target", '𝑄': "queue",
	'−': "-", '–': "-", '×': "*", '·': "*", '⋅': "*", '∗': "*", '÷': "/", '≤': "<=", '≥': ">=",
}

// tokenAt returns the first token that starts at or after the byte from.
func tokenAt(text string, from int) token {
	rest := strings.TrimLeftFunc(text[from:], isBlank)
	first, size := utf8.DecodeRuneInString(rest)
	kind, spelling := signToken, plain[first]
	switch {
	case rest == "":
		kind = endToken
	case spelling != "":
		if unicode.IsLetter(first) {
			kind = wordToken
		}
	case isDigit(first) || first == '.' && digits(rest[1:]) > 0:
		kind, size = numberToken, numberLength(rest)
	case isLetter(first):
		kind, size = wordToken, len(rest)-len(strings.TrimLeftFunc(rest, func(r rune) bool { return isLetter(r) || isDigit(r) }))
	case len(rest) > 1 && slices.Contains([]string{"<=", ">=", "==", "!=", "**", "//"}, rest[:2]):
		size = 2
	}
	if spelling == "" {
		spelling = rest[:size]
	}
	if spelling == "Q" {
		spelling = names[queue].Name
	}
	start := len(text) - len(rest)
	return token{kind, spelling, span{start, start + size}}
}

// numberLength returns the length of the decimal number at the start of text.
func numberLength(text string) int {
	n := digits(text)
	if strings.HasPrefix(text[n:], ".") {
		n += 1 + digits(text[n+1:])
	}
	for _, mark := range []string{"e", "E", "e-", "E-", "e+", "E+", "e−", "E−"} {
		if exponent, ok := strings.CutPrefix(text[n:], mark); ok && digits(exponent) > 0 {
			return n + len(mark) + digits(exponent)
		}
	}
	return n
}

func digits(text string) int { return len(text) - len(strings.TrimLeftFunc(text, isDigit)) }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isLetter(r rune) bool { return r == '_' || unicode.IsLetter(r) && plain[r] == "" }

// isBlank includes the space of no width, which pages put where a line may break.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }
