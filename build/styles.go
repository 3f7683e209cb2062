package main

import (
	"errors"
	"regexp"
	"strings"
)

// schemeSwitches defines two variables, one unset and one empty. So of
// "var(--if-light, A) var(--if-dark, B)" only one colour is left, as with
// light-dark(A, B), which Safari lacks before 17.5 and esbuild does not lower.
// web/src/chart/palette.ts writes the same form.
const (
	whenLight      = "--if-light:initial;--if-dark: "
	whenDark       = "--if-light: ;--if-dark:initial"
	schemeSwitches = ":root{" + whenLight + "}@media(prefers-color-scheme:dark){:root{" + whenDark + "}}"
)

var oneSchemePattern = regexp.MustCompile(`[{;]color-scheme:(?:only )?(light|dark)(?: only)?[;}]`)

// lowerColours rewrites a minified style sheet so that it needs no light-dark().
func lowerColours(sheet string) (string, error) {
	const call = "light-dark("
	if !strings.Contains(sheet, call) {
		return sheet, nil
	}
	// From the last call to the first, so that an inner one is done before its outer.
	for at := strings.LastIndex(sheet, call); at >= 0; at = strings.LastIndex(sheet[:at], call) {
		colours, rest := splitArguments(sheet[at+len(call):])
		if len(colours) != 2 {
			return "", errors.New("light-dark() needs two colours and a closing bracket")
		}
		sheet = sheet[:at] + "var(--if-light," + colours[0] + ") var(--if-dark," + colours[1] + ")" + rest
	}
	return schemeSwitches + oneSchemePattern.ReplaceAllStringFunc(sheet, func(declaration string) string {
		switches := whenLight
		if strings.Contains(declaration, "dark") {
			switches = whenDark
		}
		return declaration[:1] + switches + ";" + declaration[1:]
	}), nil
}

// splitArguments reads up to the bracket that closes a call, if there is one.
func splitArguments(text string) (arguments []string, rest string) {
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')' && depth > 0:
			depth--
		case c == ')':
			return append(arguments, strings.TrimSpace(text[start:i])), text[i+1:]
		case c == ',' && depth == 0:
			arguments, start = append(arguments, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return nil, ""
}
