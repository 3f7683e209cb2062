package cell

import (
	"strconv"
	"strings"
)

// Title splits "Heat (1995)" into the title and the year, which is 0 if there
// is none. Of a span such as "(2007-2013)" it takes the start.
func Title(text string) (title string, year int) {
	text = plainSpaces(text)
	open := strings.LastIndexByte(text, '(')
	if open < 1 || !strings.HasSuffix(text, ")") {
		return text, 0
	}
	year, rest := leading(text[open+1 : len(text)-1])
	if end := strings.TrimLeft(rest, "-– "); year < 1000 || rest != "" && (end == rest || !allDigits(end)) {
		return text, 0
	}
	return strings.TrimSpace(text[:open]), year
}

// Year reads a year, or the year of a date. It is 0 for anything else, and for
// a year before the common era.
func Year(text string) int {
	if strings.HasPrefix(text, "-") && IsNumber(text) {
		return 0
	}
	for digits := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < '0' || r > '9' }) {
		if len(digits) == 4 && digits[0] != '0' {
			year, _ := strconv.Atoi(digits)
			return year
		}
	}
	return 0
}

// Missing reports whether a cell is empty, or what tools write for a value that
// is not known.
func Missing(text []byte) bool {
	switch string(text) {
	case "", "NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", `\N`:
		return true
	}
	return false
}

// plainSpaces replaces the no-break spaces of text copied from a web page.
func plainSpaces(text string) string { return strings.ReplaceAll(text, "\u00a0", " ") }
