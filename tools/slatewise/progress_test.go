package main

import (
	"strings"
	"testing"
	"time"
)

func TestProgressEstimatesOnlyFromPartsThatAreAlike(t *testing.T) {
	var out strings.Builder
	m := &meter{out: &out}
	after := func(seconds time.Duration, want string) {
		t.Helper()
		out.Reset()
		if m.show(time.Now().Add(seconds * time.Second)); strings.TrimPrefix(out.String(), "slatewise: ") != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	}
	after(5, "")
	m.at("Running", 0)
	m.advance(0, 8, 0)
	after(600, "Running: 10 min so far.\n")
	m.advance(0, 8, 0.1)
	after(600, "Running: 10% after 10 min.\n")
	m.advance(2, 8, 0.25)
	after(600, "Running: 2 of 8 sequences, about 30 min left.\n")
	m.advance(0, 8, 0)
	m.advance(0, 8, 0)
	after(600, "Running, pass 2: 10 min so far.\n")
	m.at("Sweeping", 0.75)
	after(90, "Sweeping: 75%, about 30 s left.\n")
	m.rest()
	after(5, "")
}

func TestAMessageTakesThePlaceOfTheLineOnAScreen(t *testing.T) {
	var out strings.Builder
	c := &call{stderr: &meter{out: &out, onScreen: true}}
	c.stderr.at("Réading", 0.5)
	c.stderr.show(time.Now().Add(time.Hour))
	c.tell("Done.")
	const line = "slatewise: Réading: 50%, about 60 min left."
	if want := line + "\r" + strings.Repeat(" ", len([]rune(line))) + "\rslatewise: Done.\n"; out.String() != want {
		t.Errorf("got %q, want %q", &out, want)
	}
}
