package table

import (
	"slices"
	"strings"
	"unicode"
)

// longWord is the most characters that LaTeX must keep on one line.
const longWord = 24

// escapeLaTeX makes text print as it is. A long word, such as a formula or a file's
// name, may break after any sign in it, or else when it has run long enough.
func escapeLaTeX(text string) string {
	words := strings.Split(Printable(text), " ")
	for i, word := range words {
		var out strings.Builder
		runes, unbroken := []rune(word), 0
		for at, r := range runes {
			if command, ok := commands[r]; ok {
				out.WriteString(command)
			} else {
				out.WriteRune(r)
			}
			if at+1 == len(runes) {
				break
			}
			unbroken++
			if len(runes) > longWord && (unbroken == longWord/2 || strings.ContainsRune("+-*/,=_", r)) && !unicode.IsMark(runes[at+1]) {
				out.WriteString(`\allowbreak{}`)
				unbroken = 0
			} else if r == runes[at+1] && strings.ContainsRune("-',", r) {
				out.WriteString("{}") // TeX would join the two into a dash or a quotation mark
			}
		}
		words[i] = out.String()
	}
	return strings.Join(words, " ")
}

// commands covers TeX's special characters, and the Greek letters and signs that
// pdfLaTeX has only in formulas.
var commands = func() map[rune]string {
	all := map[rune]string{
		'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '`': `\textasciigrave{}`,
		'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, 'ₜ': `$_t$`, '²': `$^2$`, '−': `$-$`,
	}
	const symbols = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho " +
		"σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega " +
		"√surd ±pm ×times ·cdot ≤le ≥ge ≈approx ≠ne ∞infty ↑uparrow ↓downarrow →rightarrow"
	for symbol := range strings.FieldsSeq(symbols) {
		runes := []rune(symbol)
		all[runes[0]] = `$\` + string(runes[1:]) + `$`
	}
	return all
}()

// known is what pdfLaTeX can set beyond ASCII, with no package to help it.
const known = "\u00a0¡£§©°¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ" +
	"ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŸŹźŻżŽž–—‘’“”•…€™"

// needs names the packages, and if need be the engine, that set an escaped body.
func needs(body string) string {
	const most = 8
	var others []rune
	for _, r := range body {
		if r > unicode.MaxASCII && len(others) < most && !strings.ContainsRune(known, r) && !slices.Contains(others, r) {
			others = append(others, r)
		}
	}
	if others == nil {
		return `\usepackage{booktabs,graphicx}`
	}
	return `XeLaTeX or LuaLaTeX, \usepackage{booktabs,graphicx,fontspec}, and a \setmainfont that has characters such as ` + string(others)
}
