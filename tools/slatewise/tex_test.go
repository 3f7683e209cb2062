//go:build tex

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/study"
)

// The document reports the size that each scaled table's type ends up at.
const texDocument = `\documentclass[%s]{article}
%s
\makeatletter
\let\plainresize\resizebox
\renewcommand\resizebox{\typeout{SCALED \f@size\space\strip@pt\linewidth\space\strip@pt\wd0}\plainresize}
\makeatother
\begin{document}
Text.
%s
\end{document}
`

var (
	texPackages   = regexp.MustCompile(`\\usepackage\{[a-z,]+\}`)
	texScaled     = regexp.MustCompile(`SCALED (\S+) (\S+) (\S+)`)
	texComplaints = regexp.MustCompile(`(?m)^(Overfull|Missing character|LaTeX Warning: (Float too large|There were)).*`)
)

// typeset compiles tables with just what their first line asks for, and returns the
// text of the pages. They must fit, in type of 7 points or more.
func typeset(t *testing.T, options, tables string) string {
	t.Helper()
	first, _, _ := strings.Cut(tables, "\n")
	engine, preamble, folder := "pdflatex", texPackages.FindString(first), t.ArtifactDir()
	if strings.Contains(first, "XeLaTeX") {
		engine, preamble = "xelatex", preamble+`\setmainfont{Noto Serif CJK SC}`
	}
	if err := os.WriteFile(filepath.Join(folder, "paper.tex"), fmt.Appendf(nil, texDocument, options, preamble, tables), 0o600); err != nil {
		t.Fatal(err)
	}
	run := func(program string, arguments ...string) string {
		command := exec.CommandContext(t.Context(), program, arguments...)
		command.Dir = folder
		out, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", program, err, out)
		}
		return string(out)
	}
	var log string
	for range 2 { // the second pass knows the labels
		log = run(engine, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex")
	}
	for _, complaint := range texComplaints.FindAllString(log, -1) {
		t.Error(complaint)
	}
	for _, match := range texScaled.FindAllStringSubmatch(log, -1) {
		number := func(i int) float64 { x, _ := strconv.ParseFloat(match[i], 64); return x }
		if points := number(1) * number(2) / number(3); !(points >= 7) {
			t.Errorf("a table is scaled to type of %.1f points", points)
		}
	}
	return run("pdftotext", "-raw", "paper.pdf", "-")
}

// onEveryPage typesets tables in one column and two, and looks for texts in the
// result, wherever its lines break.
func onEveryPage(t *testing.T, tables string, texts ...string) {
	t.Helper()
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	for _, options := range []string{"onecolumn", "twocolumn", "twocolumn,12pt"} {
		t.Run(options, func(t *testing.T) {
			pages := squeeze(typeset(t, options, tables))
			for _, text := range texts {
				if !strings.Contains(pages, squeeze(text)) {
					t.Errorf("the pages lack %q", text)
				}
			}
		})
	}
}

func latexOf(t *testing.T, from *table.Table) string {
	t.Helper()
	var out strings.Builder
	if err := table.WriteLaTeX(&out, "index.html#v=1", from); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTeXSetsEveryCommandsTables(t *testing.T) {
	const rivals = " --policies adaptive-la,fairco,dual-descent,quota,planner,hindsight"
	var tables string
	for _, command := range []string{
		"run --link v=1&pin.alpha=0.6", "run --group-count 12 --cover true", "frontier" + rivals, "sweep" + rivals, "tune --scope worst", "paper",
		"run --positions 3 --rule (1-alpha)*advice+alpha*fallback-lambda*max(0,queue-20)*(round>=5)", "run --stock 2", "run --explore 0.2",
	} {
		// With no text between them, the floats of all the commands are more than LaTeX can hold back.
		tables += output(t, command+" --format latex --seeds 3 --horizon 200") + `\clearpage`
	}
	onEveryPage(t, tables, "Warning:", "continued.", "HINDSIGHT", "Pinned scenario", "(round>=5)")
}

func TestTeXSetsGroupsInAnyScript(t *testing.T) {
	for name, groups := range map[string][]string{"greek": {"β-test", "Comédie"}, "others": {"Драма", "喜剧", "β-test"}} {
		t.Run(name, func(t *testing.T) {
			log := "round,item,group,reward,advice\n"
			for i := range 60 {
				log += fmt.Sprintf("%d,%d,%s,0.%d,0.%d\n", i/3, i, groups[i%len(groups)], i%7, i%5)
			}
			path := filepath.Join(t.TempDir(), "my_log & more.csv")
			if err := os.WriteFile(path, []byte(log), 0o600); err != nil {
				t.Fatal(err)
			}
			onEveryPage(t, output(t, "run --format latex --slates", path), groups[0])
		})
	}
}

func TestTeXSetsAWideTableUnderALongCaption(t *testing.T) {
	wide := table.New("Six estimates", "policy", "Policy")
	for _, label := range []string{"CR ↑", "Gap ↓", "Reward per round ↑", "NDCG ↑", "Least served ↑", "[Rounds] *it rests on"} {
		wide.Columns = append(wide.Columns, table.Column{Label: label})
	}
	for i := range 400 {
		row := wide.Add(table.Text(fmt.Sprintf("logged:model-%d", i)))
		for range 6 {
			row.Cells = append(row.Cells, table.Estimate(study.Estimate{Mean: 0.00035, High: 0.00042, Samples: make([]float64, 2)}))
		}
	}
	wide.Rows[0].Cells[0].Text = strings.Repeat("W", 100)
	wide.Scenario = "Rule = " + strings.Repeat("(1-alpha)*advice+", 60) + `1}\input{x}$^^5c%#&~.`
	for range 20 {
		wide.Warnings = append(wide.Warnings, strings.Repeat("Give --target a value. ", 12))
	}
	onEveryPage(t, latexOf(t, wide), `1}\input{x}$`, "--target", "logged:model-399")
}

func TestTeXSetsEveryCharacterThatNeedsNoOtherEngine(t *testing.T) {
	all := table.New("Characters", "text", "Text")
	for r := ' '; r < '⺀'; r++ {
		one := table.New("", "text", "Text")
		one.Add(table.Text(string(r)))
		if !strings.Contains(latexOf(t, one), "XeLaTeX") {
			all.Add(table.Text(string(r) + string(r)))
		}
	}
	onEveryPage(t, latexOf(t, all), "ßß")
}
