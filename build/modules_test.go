package main

import (
	"strings"
	"testing"
)

func TestAModuleWithUnknownCodeShipsAsItIsWithANotice(t *testing.T) {
	const header = "\x00asm\x01\x00\x00\x00"
	const twoSegments = "\x0b\x0d\x02" + "\x00\x41\x02\x0b\x01b" + "\x00\x41\x00\x0b\x01a"
	code := func(body string) string { return "\x0a\x06\x01\x04\x00" + body + "\x0b" }
	for name, c := range map[string]struct {
		module string
		plain  bool
	}{
		"two no-ops":           {header + code("\x01\x01") + twoSegments, false},
		"a vector instruction": {header + code("\xfd\x00") + twoSegments, true},
		"a passive segment":    {header + code("\x01\x01") + "\x0b\x04\x01\x01\x01a", true},
	} {
		var notices strings.Builder
		got := string(rewritten("the engine", []byte(c.module), &notices))
		if told := strings.Contains(notices.String(), "the engine is left as Go compiled it"); (got == c.module) != c.plain || told != c.plain {
			t.Errorf("%s: got %q, with the notice %q", name, got, &notices)
		}
	}
}
