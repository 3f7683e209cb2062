package table

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// The room that a float surely has, on a page of one column or two, in type of 10
// to 12 points. Heights are in lines of a table's small type.
const (
	pageLines   = 43
	panelLines  = 4 // its rules, and a heading of two lines
	mostCaption = 1300
	// LaTeX can hold back only so many floats before it must ship a page.
	mostWaiting = 24
)

// A tabular is scaled only if it proves too wide.
const tabularForm = `  \sbox0{\begin{tabular}{@{}%s@{}}
    \toprule
%s    \midrule
%s    \bottomrule
  \end{tabular}}
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\par\smallskip
`

// WriteLaTeX writes tables as they read, for the booktabs package, in floats that
// suit a page of one column or two. A wide table spans both columns, a wider one is
// cut into panels, and a long one continues in further floats. The first line says
// what all of them need.
func WriteLaTeX(w io.Writer, permalink string, tables ...*Table) error {
	var f floats
	for _, t := range tables {
		f.addTable(t)
	}
	body := f.text.String()
	_, err := fmt.Fprintf(w, "%% Needs %s. Made with Slatewise:\n%% %s\n%s", needs(body), Printable(permalink), body)
	return err
}

func (f *floats) addTable(t *Table) {
	caption, notes := t.captionAndNotes()
	panels := t.panels()
	// The checksum lets one paper hold the same table for several scenarios.
	f.label = fmt.Sprintf("tab:%s-%04x", labelText(t.Name), crc32.ChecksumIEEE([]byte(t.Scenario))>>16)
	f.spanning = len(panels) > 1 || panels[0].width() > columnEms || length(caption) > mostCaption*2/3
	f.open(fmt.Sprintf("\\caption{%s}\n  \\label{%s}", escapeLaTeX(caption), f.label), f.linesOf(caption))
	for _, note := range notes {
		f.reserve(f.linesOf(note))
		fmt.Fprintf(&f.text, "  {\\raggedright %s\\par}\\smallskip\n", escapeLaTeX(note))
	}
	for i, p := range panels {
		f.addPanel(p, t.Rows, i == 0)
	}
	f.close()
}

// captionAndNotes says all that a reader needs away from the page. What would make
// the caption outgrow its float comes back as notes, to be set in small type.
func (t *Table) captionAndNotes() (caption string, notes []string) {
	sentences := []string{strings.TrimSuffix(t.Caption, ".") + ".", t.Scenario}
	hasMargin := func(row Row) bool { return slices.ContainsFunc(row.Cells, func(c Cell) bool { return c.Margin != "" }) }
	if slices.ContainsFunc(t.Rows, hasMargin) && !strings.Contains(t.Caption, "95%") {
		sentences = append(sentences, cmp.Or(t.Intervals, "Means with 95% intervals."))
	}
	for _, warning := range t.Warnings {
		sentences = append(sentences, "Warning: "+warning)
	}
	var paragraphs []string
	for _, sentence := range sentences {
		for piece := range slices.Chunk([]rune(sentence), mostCaption) {
			if last := len(paragraphs) - 1; last >= 0 && length(paragraphs[last])+len(piece) < mostCaption {
				paragraphs[last] += " " + string(piece)
			} else {
				paragraphs = append(paragraphs, string(piece))
			}
		}
	}
	return paragraphs[0], paragraphs[1:]
}

// floats sets each table in as many floats as it needs. The longtable
// package would do that too, but it refuses a page of two columns.
type floats struct {
	text     strings.Builder
	label    string
	spanning bool
	count    int
	room     int // lines left in the open float
}

func (f *floats) environment() string {
	if f.spanning {
		return "table*"
	}
	return "table"
}

// linesOf is the height of a paragraph in the caption's type.
func (f *floats) linesOf(text string) int {
	if f.spanning {
		return 2 + length(text)/55
	}
	return 2 + length(text)/33
}

func (f *floats) open(heading string, lines int) {
	if f.count > 0 && f.count%mostWaiting == 0 {
		f.text.WriteString("\\clearpage\n")
	}
	fmt.Fprintf(&f.text, "\\begin{%s}[tp]\n  \\centering\n  %s\n  \\smallskip\\footnotesize\\setlength{\\tabcolsep}{0.5em}\n", f.environment(), heading)
	f.count, f.room = f.count+1, pageLines-lines
}

func (f *floats) close() { fmt.Fprintf(&f.text, "\\end{%s}\n", f.environment()) }

// reserve takes lines from the open float, or from a new one if they do not fit.
func (f *floats) reserve(lines int) {
	if lines > f.room {
		f.close()
		f.open(`\tablename~\ref{`+f.label+`}, continued.\par`, 2)
	}
	f.room -= lines
}

func (f *floats) addPanel(p panel, rows []Row, first bool) {
	for {
		// A panel starts only where a few of its rows can follow its heading. After the
		// first, one that a float can hold whole is kept whole.
		taken := min(len(rows), 3)
		if !first && p.lines(rows) < pageLines/2 {
			taken = len(rows)
		}
		f.reserve(panelLines + p.lines(rows[:taken]))
		for taken < len(rows) && p.lines(rows[taken:taken+1]) <= f.room {
			f.room -= p.lines(rows[taken : taken+1])
			taken++
		}
		fmt.Fprintf(&f.text, tabularForm, p.alignment(), p.heading(), p.body(rows[:taken]))
		if rows = rows[taken:]; len(rows) == 0 {
			return
		}
	}
}

func labelText(name string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			return r
		}
		return '-'
	}, cmp.Or(name, "slatewise"))
}

func length(text string) int { return utf8.RuneCountInString(text) }
