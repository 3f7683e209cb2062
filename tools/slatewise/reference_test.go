package main

import (
	goflag "flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

var update = goflag.Bool("update", false, "write the generated parts of "+referencePath)

const referencePath = "../../docs/reference.md"

func markdown(rows ...[]string) string {
	var out strings.Builder
	for i, row := range rows {
		for _, cell := range row {
			out.WriteString("| " + strings.ReplaceAll(cell, "|", `\|`) + " ")
		}
		out.WriteString("|\n")
		if i == 0 {
			out.WriteString(strings.Repeat("|---", len(row)) + "|\n")
		}
	}
	return out.String()
}

func code(text string) string {
	if text == "" {
		return ""
	}
	return "`" + text + "`"
}

func commandSections() string {
	var out strings.Builder
	for _, c := range commands() {
		fmt.Fprintf(&out, "\n### %s\n\n%s. %s\n", code(c.usage()), c.summary, regexp.MustCompile(`--[a-z-]+`).ReplaceAllString(c.about, "`$0`"))
		if len(c.examples) > 0 {
			out.WriteString("\n")
		}
		for _, example := range c.examples {
			fmt.Fprintf(&out, "    slatewise %s\n", example)
		}
		if own := slices.DeleteFunc(c.flags, func(f flag) bool { return slices.Contains(sharedFlags(), f) }); len(own) > 0 {
			out.WriteString("\n" + flagTable(own))
		}
	}
	return out.String()
}

// sharedFlags are listed once, and not under each command.
func sharedFlags() []flag { return slices.Concat([]flag{formatFlag}, dataFlags(), readerFlags()) }

func flagTable(flags []flag) string {
	rows := [][]string{{"Flag", "Meaning"}}
	for _, f := range flags {
		rows = append(rows, []string{code(f.synopsis()), f.help + " " + f.bounds()})
	}
	return markdown(rows...)
}

func parameterTable() string {
	rows := [][]string{{"Key", "Name", "Default", "On a slate log", "Values", "Meaning"}}
	for _, p := range scenario.Parameters() {
		usual, logged := scenario.Default().Get(p.Key), scenario.Source{Slates: "log"}.Default().Get(p.Key)
		switch {
		case p.RatingsOnly:
			logged = "fixed"
		case logged == usual || p.Role == scenario.Data:
			logged = ""
		default:
			logged = code(logged)
		}
		rows = append(rows, []string{code(p.Key), strings.TrimSpace(p.Label + " " + p.Symbol), code(usual), logged, p.Range(), p.Help})
	}
	return markdown(rows...)
}

func policyTable() string {
	rows := [][]string{{"Id", "Name", "Its curve varies", "What it does"}}
	ids := study.PaperPolicies()
	for _, p := range scenario.Parameters() {
		if p.Key == "policies" {
			for _, option := range p.Options {
				ids = append(ids, option.Value)
			}
		}
	}
	for _, id := range ids {
		p := study.Describe(id)
		rows = append(rows, []string{code(id), p.Label, code(p.Knob), p.Help})
	}
	return markdown(rows...)
}

func metricTable() string {
	rows := [][]string{{"Key", "Name", "Better", "Given", "Meaning"}}
	for _, m := range study.Metrics() {
		rows = append(rows, []string{code(m.Key), m.Label, map[bool]string{true: "higher", false: "lower"}[m.Higher], m.Applies, m.Meaning})
	}
	return markdown(rows...)
}

func reference(t *testing.T) string {
	data, err := os.ReadFile(referencePath)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestReferenceIsCurrent(t *testing.T) {
	have := reference(t)
	want := have
	for name, part := range map[string]string{
		"commands":   commandSections(),
		"flags":      flagTable(sharedFlags()),
		"parameters": parameterTable(),
		"policies":   policyTable(),
		"metrics":    metricTable(),
		"limits": markdown(
			[]string{"What", "Most candidates"},
			[]string{"One sequence: `horizon` × `slate`, or a log's rows", numeral.Count(slates.MaxCandidates)},
			[]string{"One run or frontier: that × `seeds`", numeral.Count(study.MaxWork)},
			[]string{"A study of several runs, such as a sweep: their sum", numeral.Count(study.MaxStudyWork)}),
	} {
		const end = "<!-- end -->"
		start := "<!-- generated: " + name + " -->\n"
		before, rest, _ := strings.Cut(want, start)
		_, after, found := strings.Cut(rest, end)
		if !found {
			t.Fatalf("%s has no place for the %s", referencePath, name)
		}
		want = before + start + "\n" + strings.TrimSpace(part) + "\n\n" + end + after
	}
	if *update {
		saved(t, ".", referencePath, want)
	} else if have != want {
		t.Error("docs/reference.md is stale: run go test ./tools/slatewise -run Reference -update")
	}
}

func TestReferenceNamesEveryJSONField(t *testing.T) {
	doc, missing := reference(t), map[string]bool{}
	for _, line := range []string{
		"run --cover --link v=1&pin.horizon=3&pin.target=uniform", "frontier --policies hindsight",
		"sweep --sweep slate --cover", "paper --splits 2", "tune", "race",
		"run --at-least 0.9 --rule advice --fairness gini", "frontier --tolerance 0.1 --fairness least-served",
	} {
		for _, key := range regexp.MustCompile(`"(\w+)": `).FindAllStringSubmatch(output(t, line+" --format json"+small), -1) {
			if !strings.Contains(doc, code(key[1])) {
				missing[key[1]] = true
			}
		}
	}
	for key := range missing {
		t.Errorf("docs/reference.md does not name the field %s", key)
	}
}
