package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/scenario"
)

// small keeps a study on the bundle quick.
const small = " --horizon 60 --seeds 2"

// execute runs a command line with no limit on memory, and shows no progress.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	return (&call{stdout: stdout, stderr: &meter{out: stderr}}).execute(ctx, args)
}

// try runs the words of line and then more, which may hold spaces.
func try(t testing.TB, line string, more ...string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	code = execute(t.Context(), append(strings.Fields(line), more...), &out, &errs)
	return out.String(), errs.String(), code
}

func output(t testing.TB, line string, more ...string) string {
	t.Helper()
	stdout, stderr, code := try(t, line, more...)
	if code != 0 {
		t.Fatalf("%s %q exited with %d: %s", line, more, code, stderr)
	}
	return stdout
}

func refused(t *testing.T, want, line string, more ...string) {
	t.Helper()
	if stdout, stderr, code := try(t, line, more...); code == 0 || stdout != "" || !strings.Contains(stderr, want) {
		t.Errorf("%s %q exited with %d and printed %.80q\n said %s want %s", line, more, code, stdout, stderr, want)
	}
}

func decoded[T any](t *testing.T, line string, more ...string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(output(t, line, append(more, "--format", "json")...)), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

// records returns CSV rows as maps from the header.
func records(t *testing.T, text string) (rows []map[string]string) {
	t.Helper()
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, key := range lines[0] {
			row[key] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func saved(t testing.TB, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func generated(t testing.TB, dir, name string, write func(io.Writer, int) error, rows int) string {
	t.Helper()
	file, err := os.Create(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := write(file, rows); err != nil {
		t.Fatal(err)
	}
	return file.Name()
}

func TestAMistakeIsNamedAndPrintsNoResult(t *testing.T) {
	for line, want := range map[string]string{
		"":                                   "Commands:",
		"rnu":                                `did you mean "run"?`,
		"licenses":                           `did you mean "licences"?`,
		"simulate":                           "the commands are run, frontier",
		"--alpha 0.5":                        "a command must come before",
		"help frontire":                      `did you mean "frontier"?`,
		"run --lamda 1":                      "did you mean --lambda?",
		"run --max_gap 1":                    "did you mean --max-gap?",
		"run --fingerprint 0123456789abcdef": "no flag --fingerprint",
		"run --values 1":                     "sweep has",
		"run log.csv":                        `did not expect "log.csv"`,
		"run --alpha 2":                      `--alpha must be a number from 0 to 1, got "2"`,
		"run --sigma -1":                     `--sigma must be a number from 0 to 1, got "-1"`,
		"run --alpha":                        "--alpha needs a value: a number from 0 to 1",
		"run --alpha --cover":                "--alpha needs a value",
		"run --cover yes":                    `--cover must be true or false, got "yes"`,
		"run --format xml":                   `--format must be one of table, json, csv, latex, got "xml"`,
		"run --example lemma1":               `--example must be one of corollary4`,
		"run --link=":                        "--link must be an address",
		"run --slates a --ratings b":         "two data sets",
		"run --horizon 1000000 --seeds 200":  "past the limit",
		"run --favoured Opera":               `(Action, Comedy, Drama, Other), got "Opera"`,
		"run --cover --slate 3":              "cover needs a place",
		"sweep --values 0,2":                 `sigma must be a number from 0 to 1, got "2"`,
		"sweep --parameter regime":           `--sweep must be one of sigma`,
		"paper --example corollary4":         "paper needs ratings",
		"export":                             "one of slates, decisions",
		"serve --port 70000":                 `--port must be a whole number from 0 to 65535, got "70000"`,
		"serve --addr nowhere":               `--addr must be a host and a port`,
		"serve --dir missing":                `--dir must be a folder that holds index.html, got "missing"`,
		"serve":                              "there is no built site",
		"run --slates missing":               "missing: it cannot be opened",

		// The file does not exist, so each of these was judged before any reading.
		"run --ratings missing --alpha 2":                    "--alpha must be",
		"run --ratings missing --format xml":                 "--format must be",
		"run --ratings missing --scale 5,1":                  `--scale must be two rising numbers, such as 1,5, got "5,1"`,
		"run --ratings missing --column user":                "--column must be a role",
		"run --ratings missing --decimal dot":                "--decimal must be one of point, comma",
		"run --ratings missing --horizon 1000000 --seeds 21": "past the limit",
		"export slates --ratings x --horizon 1e6 --slate 13": "past the limit",
		"run --slates missing --slate 8":                     "--slate applies only to ratings",
		"sweep --slates missing --values x":                  "--values: sigma must be",
	} {
		refused(t, want, line)
	}
}

func TestFlagsMayBeSpelledEitherWay(t *testing.T) {
	for flags, want := range map[string]string{
		"--cover --alpha=0.5":             "&alpha=0.5&horizon=60&seeds=2&cover=true&",
		"--cover true --alpha 1 -alpha 0": "&alpha=0&horizon=60&seeds=2&cover=true&",
		"--cover --cover=false":           "&seeds=2&view",
		"--target=Action=0.5,Drama=0.5":   "&target=Action=0.5,Drama=0.5&",
	} {
		if got := decoded[report](t, "run "+flags+small).Link; !strings.Contains(got, want) {
			t.Errorf("%s ran %s", flags, got)
		}
	}
	if output(t, "export --cover slates --horizon 3") != output(t, "export slates --cover true --horizon 3") {
		t.Error("a switch took the operand for its value")
	}
}

func TestAFlagWithNoEffectGetsANotice(t *testing.T) {
	for line, want := range map[string]string{
		"run --bias 0.3":                     "",
		"run --bias 0.3 --regime benign":     "--bias has no effect outside the adversarial regime",
		"run --shift 0.3":                    "--shift has no effect outside the shift regime",
		"run --rescale":                      "--rescale has no effect without",
		"frontier --lambda 1":                "--lambda has no effect on the results of frontier",
		"frontier --alpha 1":                 "--alpha has no effect without --policies",
		"sweep --bias 1 --shift 1":           "",
		"sweep --values 0":                   "A link cannot hold --values",
		"sweep --sweep bias --regime benign": "bias has no effect outside the adversarial regime",
		"paper --link v=1&alpha=0.8":         "the link's alpha gave way to the paper's",
		"sweep --values 0 --sigma 1":         "--sigma has no effect while it is the one swept",
		"paper --sigma 1":                    "--sigma has no effect on the results of paper",
		"paper --alpha 1":                    "keeps to the paper's alpha, horizon, so the link opens these settings on the frontier",
	} {
		if _, stderr, code := try(t, line+small); code != 0 || !strings.Contains(stderr, want) || want == "" && stderr != "" {
			t.Errorf("%s exited with %d and said %q, want %q", line, code, stderr, want)
		}
	}
}

func TestHelpListsEveryCommandAndFlag(t *testing.T) {
	all := output(t, "--help")
	for _, c := range commands() {
		text := output(t, c.name+" --alpha 7 -h")
		if !strings.Contains(all, "\n  "+c.name+" ") || text != output(t, "help "+c.name) {
			t.Errorf("%s is not listed, or has two helps", c.name)
		}
		for _, p := range scenario.Parameters() {
			if listed := strings.Contains(text, "\n  --"+p.Key); c.name != "pack" && listed != (c.studies && p.Key != "fingerprint" && p.Key != "extras") {
				t.Errorf("%s lists --%s: %v", c.name, p.Key, listed)
			}
		}
		for _, example := range c.examples {
			words, _, _ := strings.Cut(example, ">")
			if _, err := c.parse(strings.Fields(words)[1:]); err != nil {
				t.Errorf("the example %q: %v", example, err)
			}
		}
	}
	if text := output(t, "licences"); !strings.Contains(text, "MIT licence") || !strings.Contains(text, "GroupLens") {
		t.Errorf("the licences are:\n%s", text)
	}
}

func TestATerminalGetsNoControlCharacters(t *testing.T) {
	var screen bytes.Buffer
	out := &terminal{out: &screen}
	for _, b := range []byte("é\x1b[2J\u009b\r\nλ\n") {
		if _, err := out.Write([]byte{b}); err != nil {
			t.Fatal(err)
		}
	}
	if got := screen.String(); got != "é [2J  \nλ\n" {
		t.Errorf("got %q", got)
	}
}
