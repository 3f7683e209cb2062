package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryCSVQuotesASemicolon(t *testing.T) {
	const name = "x;=1+1;"
	path := filepath.Join(t.TempDir(), "log.csv")
	log := "round,item,group,reward,advice,policy:" + name + "\n1,a," + name + ",1,0.9,1\n1,b,other,0,0.1,0\n"
	if err := os.WriteFile(path, []byte(log), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"export slates", "export decisions", "run --format csv"} {
		text := output(t, command+" --slates", path)
		if !strings.Contains(text, name) {
			t.Errorf("%s lost the name:\n%s", command, text)
		}
		// The even pieces lie outside quotes.
		for i, piece := range strings.Split(text, `"`) {
			if i%2 == 0 && strings.Contains(piece, ";") {
				t.Errorf("%s leaves a semicolon unquoted in %q", command, piece)
			}
		}
	}
}

func TestALaTeXCaptionStandsAlone(t *testing.T) {
	for command, parts := range map[string][]string{
		"run --rule advice<1 --positions 2":  {`your rule = advice\textless{}1;`, "k = 2; attention by position = log", `$\lambda$ = 0.002`},
		"run --stock 3":                      {"stock of each item = 3"},
		"run --explore 0.25":                 {"= 0.25"},
		"run --link v=1&pin.alpha=0.6":       {`$\alpha$ = 0.3;`, `$\alpha$ = 0.6;`, `\label{tab:run-1-pinned-`},
		"paper --alpha 0.5":                  {`Settings: caution $\alpha$ = 0.5;`, "new audience = 0.8"},
		"frontier --regime benign --sigma 1": {`Settings: regime = benign; noise $\sigma$ = 1;`},
	} {
		latex := output(t, command+" --format latex --horizon 40 --seeds 1")
		for _, part := range parts {
			if !strings.Contains(latex, part) {
				t.Errorf("%s: no %q in\n%s", command, part, latex)
			}
		}
	}
}
