package table_test

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
)

func latexOf(t *testing.T, from *table.Table) string {
	t.Helper()
	from.Name = "my}name"
	return written(t, func(w io.Writer, link string) error { return table.WriteLaTeX(w, link, from) }, "a\n\\b")
}

func TestLaTeXRunsNoCommandOfTheUsers(t *testing.T) {
	const want = `% Needs \usepackage{booktabs,graphicx}. Made with Slatewise:
% a \b
\begin{table}[tp]
  \centering
  \caption{50\% of $\alpha$. Rule = a\textless{}b-{}-{}-\}\textbackslash{}x. Means with 95\% intervals.}
  \label{tab:my-name-cd0e}
  \smallskip\footnotesize\setlength{\tabcolsep}{0.5em}
  \sbox0{\begin{tabular}{@{}lr@{}}
    \toprule
    Group & CR $\uparrow$ \\
    \midrule
    \textless{}img src=x onerror=alert(1)\textgreater{} & 0.333 $\pm$ 0.167 \\
    \{b\} & $-$0.500 \\
    =1+1 & @SUM(A1) \\
    {}[a,"b"] \textbackslash{}input \&  [2J & 0.000 \\
    \bottomrule
  \end{tabular}}
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\par\smallskip
\end{table}
`
	from := hostile()
	from.Scenario = `Rule = a<b---}\x.`
	if got := latexOf(t, from); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestLaTeXKeepsEveryCellOfALongOrWideTable(t *testing.T) {
	for _, c := range []struct {
		rows, columns  int
		environment    string
		floats, panels int
	}{{11, 2, "table", 1, 1}, {50, 2, "table", 2, 2}, {11, 5, "table*", 1, 1}, {11, 9, "table*", 1, 2}} {
		from := table.New("Cells", "name", "Name")
		for range c.columns {
			from.Columns = append(from.Columns, table.Column{Label: "X"})
		}
		for r := range c.rows {
			row := from.Add(table.Text(fmt.Sprintf("row%02d", r)))
			for column := range c.columns {
				row.Cells = append(row.Cells, table.Text(fmt.Sprintf("cell%02d,%06d", r, column)))
			}
		}
		got := latexOf(t, from)
		for part, want := range map[string]int{
			`\begin{` + c.environment + `}`: c.floats, `\toprule`: c.panels, `\caption`: 1, `\label`: 1, "continued": c.floats - 1,
			"cell": c.rows * c.columns, "row07 &": c.panels / c.floats,
		} {
			if strings.Count(got, part) != want {
				t.Errorf("%+v: want %q %d times in\n%s", c, part, want, got)
			}
		}
	}
}

func TestLaTeXNamesTheEngineThatItsTextNeeds(t *testing.T) {
	for name, other := range map[string]bool{"β-test": false, "Comédie": false, "Драма": true, "喜剧": true, "Þula": true} {
		from := table.New("Groups", "group", "Group")
		from.Add(table.Text(name))
		if first, _, _ := strings.Cut(latexOf(t, from), "\n"); strings.Contains(first, "XeLaTeX") != other {
			t.Errorf("%s: the first line is %s", name, first)
		}
	}
}

func TestLaTeXKeepsEveryWarningHoweverMany(t *testing.T) {
	from := hostile()
	for range 30 {
		from.Warnings = append(from.Warnings, strings.Repeat("Doubt it. ", 20))
	}
	got := latexOf(t, from)
	if caption := regexp.MustCompile(`\\caption.*`).FindString(got); strings.Count(got, "Warning: ") != 30 || len(caption) > 1400 {
		t.Errorf("got\n%s", got)
	}
}
