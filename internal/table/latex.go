package table

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// What surely fits the text block of LaTeX's article class, caption aside.
const (
	pageRows       = 32
	lineCharacters = 60
)

// The forms of a table. Each takes the caption, the alignment, the heading
// and the rows.
const (
	plainForm = `\begin{table}
  \centering
  \caption{%s}
  \begin{tabular}{%s}
    \toprule
%s    \midrule
%s    \bottomrule
  \end{tabular}
\end{table}
`
	wideForm = `\begin{table}
  \centering
  \caption{%s}
  \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{\begin{tabular}{%s}
    \toprule
%s    \midrule
%s    \bottomrule
  \end{tabular}}
\end{table}
`
	// A table that breaks across pages cannot be scaled, so its type is small.
	longForm = `\begingroup\scriptsize\setlength{\tabcolsep}{3pt}
\begin{longtable}{%[2]s}
    \caption{%[1]s} \\
    \toprule
%[3]s    \midrule
  \endfirsthead
    \toprule
%[3]s    \midrule
  \endhead
%[4]s    \bottomrule
\end{longtable}
\endgroup
`
)

// WriteLaTeX writes the table as it reads, for the booktabs package. A long
// table breaks across pages, and a wide one shrinks to the line.
func (t *Table) WriteLaTeX(w io.Writer, permalink string) error {
	packages, form := "booktabs", plainForm
	if len(t.Rows) > pageRows {
		packages, form = "booktabs,longtable", longForm
	} else if t.characters() > lineCharacters {
		packages, form = "booktabs,graphicx", wideForm
	}
	var rows strings.Builder
	for _, row := range t.Rows {
		rows.WriteString(latexRow(row.texts()))
	}
	body := fmt.Sprintf(form, escapeLaTeX(t.fullCaption()), t.alignment(), latexRow(t.labels()), rows.String())
	_, err := fmt.Fprintf(w, "%% Needs \\usepackage{%s}. Made with Slatewise:\n%% %s\n%s", packages, Printable(permalink), body)
	return err
}

func latexRow(texts []string) string {
	cells := make([]string, len(texts))
	for i, text := range texts {
		cells[i] = escapeLaTeX(text)
	}
	// The empty group keeps a leading [ or * from being read as an option of
	// the line break or the rule before it.
	if strings.HasPrefix(cells[0], "[") || strings.HasPrefix(cells[0], "*") {
		cells[0] = "{}" + cells[0]
	}
	return "    " + strings.Join(cells, " & ") + " \\\\\n"
}

// characters is the table's width if no cell wraps, with two between columns.
func (t *Table) characters() int {
	total := 0
	for c, label := range t.labels() {
		widest := utf8.RuneCountInString(label)
		for _, row := range t.Rows {
			widest = max(widest, utf8.RuneCountInString(row.Cells[c].String()))
		}
		total += widest + 2
	}
	return total
}

// fullCaption explains the margins and gives any warnings, as the table will be
// read away from its page.
func (t *Table) fullCaption() string {
	var more []string
	hasMargin := func(row Row) bool { return slices.ContainsFunc(row.Cells, func(c Cell) bool { return c.Margin != "" }) }
	if slices.ContainsFunc(t.Rows, hasMargin) && !strings.Contains(t.Caption, "95%") {
		more = append(more, cmp.Or(t.Intervals, "Means with 95% intervals."))
	}
	for _, warning := range t.Warnings {
		more = append(more, "Warning: "+warning)
	}
	if more == nil {
		return t.Caption
	}
	return strings.TrimSuffix(t.Caption, ".") + ". " + strings.Join(more, " ")
}

func (t *Table) alignment() string {
	var letters strings.Builder
	for c := range t.Columns {
		switch {
		case t.numeric(c):
			letters.WriteString("r")
		case slices.ContainsFunc(t.Rows, func(row Row) bool { return utf8.RuneCountInString(row.Cells[c].Text) > lineCharacters }):
			letters.WriteString(`p{0.3\linewidth}`)
		default:
			letters.WriteString("l")
		}
	}
	return letters.String()
}

func escapeLaTeX(text string) string { return latex.Replace(Printable(text)) }

// latex covers TeX's special characters, and the symbols in Slatewise's own
// text that pdfLaTeX does not know.
var latex = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"--", `-{}-`, // a flag in a warning is not a dash
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"α", `$\alpha$`, "λ", `$\lambda$`, "σ", `$\sigma$`, "ρ", `$\rho$`, "ε", `$\varepsilon$`, "κ", `$\kappa$`,
	"ω", `$\omega$`, "δ", `$\delta$`, "Δ", `$\Delta$`, "Σ", `$\Sigma$`, "ₜ", `$_t$`, "²", `$^2$`, "√", `$\surd$`,
	"−", `$-$`, "±", `$\pm$`, "×", `$\times$`, "·", `$\cdot$`, "≤", `$\le$`, "≥", `$\ge$`, "≈", `$\approx$`,
	"↑", `$\uparrow$`, "↓", `$\downarrow$`, "→", `$\rightarrow$`,
)
