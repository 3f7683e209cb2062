// Package cell reads the values in a table's cells: numbers, times, ids and
// text.
package cell

import (
	"errors"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// Numbers reads the numbers of one file, which must all use the same decimal
// mark. It learns the mark from the first number that can be read only one way.
type Numbers struct {
	File string
	Mark byte // '.' or ','; 0 until known
	// Wary makes "1.234" as doubtful as "1,234", for files whose separator
	// suggests a country that writes decimal commas.
	Wary bool
	// Grouped is the first number read with a thousands separator.
	Grouped string

	doubts [2]doubt // for the point and the comma
}

// A doubt is a number such as "1,234" that was read as a decimal before the
// file's mark was known.
type doubt struct {
	line int
	text string
}

var (
	errEmpty    = errors.New("is empty")
	errNumber   = errors.New("is not a number")
	errInfinite = errors.New("is not a finite number")
	errMark     = errors.New("does not use the same decimal mark as the rest")
)

// Read returns the number in a cell. Its error names the line and the role.
func (n *Numbers) Read(text []byte, line int, role string) (float64, error) {
	if value, ok := n.short(text); ok {
		return value, nil
	}
	before := *n
	value, err := n.long(string(text), line)
	if err == nil {
		return value + 0, nil // adding 0 turns −0 into 0
	}
	*n = before // the row may be skipped, and must not decide the mark
	switch {
	case errors.Is(err, errEmpty):
		return 0, fault.New(n.File, line, "the "+role+" is empty", "Fill it in, or remove the row")
	case errors.Is(err, errMark):
		return 0, fault.New(n.File, line, "the "+role+" "+fault.Quote(text)+" "+err.Error(),
			"Write every number with a decimal point, or every number with a decimal comma").With("decimal")
	}
	return 0, fault.New(n.File, line, "the "+role+" "+fault.Quote(text)+" "+err.Error(),
		"Correct or remove the row, or choose another column for the "+role)
}

var powers = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// short reads plain digits with at most the known mark. Up to 15 digits and a
// power of ten are both exact, so their quotient is rounded as ParseFloat rounds.
func (n *Numbers) short(text []byte) (float64, bool) {
	var whole uint64
	mark := -1
	for i, b := range text {
		switch {
		case b-'0' < 10:
			whole = whole*10 + uint64(b-'0')
		case b == n.Mark && b != 0 && mark < 0 && i > 0:
			mark = i
		default:
			return 0, false
		}
	}
	switch {
	case len(text) == 0:
		return 0, false
	case len(text) > 15:
		value, err := strconv.ParseFloat(string(text), 64)
		return value, err == nil
	case mark < 0:
		return float64(whole), true
	}
	return float64(whole) / powers[len(text)-1-mark], true
}

func (n *Numbers) long(written string, line int) (float64, error) {
	text := strings.Replace(strings.TrimPrefix(written, "'"), "−", "-", 1)
	switch strings.ToLower(strings.TrimLeft(text, "+-")) {
	case "nan", "inf", "infinity":
		return 0, errInfinite
	}
	switch {
	case written == "":
		return 0, errEmpty
	case strings.EqualFold(text, "true"):
		return 1, nil
	case strings.EqualFold(text, "false"):
		return 0, nil
	}
	sign, exponent := "", ""
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		sign, text = text[:1], text[1:]
	}
	if digits, ok := strings.CutSuffix(text, "%"); ok {
		text, exponent = strings.TrimSpace(digits), "e-2"
	} else if i := strings.IndexAny(text, "eE"); i >= 0 {
		text, exponent = text[:i], text[i:]
	}
	text, err := n.plain(text, doubt{line, written})
	if err != nil {
		return 0, err
	}
	value, err := strconv.ParseFloat(sign+text+exponent, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, errInfinite
	case err != nil || strings.Contains(exponent, "_"):
		return 0, errNumber
	}
	return value, nil
}

// plain rewrites unsigned digits with a decimal point and no thousands
// separators.
func (n *Numbers) plain(text string, place doubt) (string, error) {
	whole, fraction, mark := text, "", byte(0)
	if i := strings.LastIndexAny(text, ".,"); i >= 0 {
		whole, fraction, mark = text[:i], text[i+1:], text[i]
	}
	if digits, ok := ungroup(text); ok && (mark == 0 || mark != n.Mark) {
		if mark != 0 && n.Mark == 0 && allDigits(whole) {
			if d := &n.doubts[strings.IndexByte(".,", mark)]; d.line == 0 {
				*d = place
			}
			return whole + "." + fraction, nil
		}
		n.noteGrouped(place)
		return digits, nil
	}
	if !allDigits(whole) {
		digits, ok := ungroup(whole)
		if !ok || strings.IndexByte(whole, mark) >= 0 {
			return "", errNumber
		}
		n.noteGrouped(place)
		whole = digits
	}
	switch {
	case !allDigits(fraction) || whole == "" && fraction == "":
		return "", errNumber
	case mark != 0 && n.Mark == 0:
		n.Mark = mark
	case mark != 0 && mark != n.Mark:
		return "", errMark
	}
	return whole + "." + fraction, nil
}

func (n *Numbers) noteGrouped(place doubt) {
	if n.Grouped == "" {
		n.Grouped = place.text
	}
}

// ungroup removes the separators from a whole number written in thousands.
func ungroup(text string) (string, bool) {
	for _, separator := range [...]string{",", ".", " ", "\u00a0", "\u202f", "'", "’"} {
		head, tail, found := strings.Cut(text, separator)
		if !found || head == "" || len(head) > 3 || head[0] == '0' || !allDigits(head) {
			continue
		}
		for group := range strings.SplitSeq(tail, separator) {
			if len(group) != 3 || !allDigits(group) {
				return "", false
			}
		}
		return strings.ReplaceAll(text, separator, ""), true
	}
	return "", false
}

// Settle reports, after the last number, any that the file left ambiguous.
func (n *Numbers) Settle() error {
	for i, d := range n.doubts {
		mark := ".,"[i]
		if d.line == 0 || mark == n.Mark || mark == '.' && n.Mark == 0 && !n.Wary {
			continue
		}
		return fault.New(n.File, d.line, fault.Quote(d.text)+" could hold a decimal mark or a thousands separator",
			"Set the decimal mark to point or comma").With("decimal")
	}
	return nil
}

// Assumed returns a number such as "1.234" if Settle let it pass as a decimal
// with nothing in the file to confirm that.
func (n *Numbers) Assumed() string {
	if n.Mark != 0 {
		return ""
	}
	return n.doubts[0].text
}

// IsNumber reports whether text is a number under either decimal mark.
func IsNumber(text string) bool {
	_, err := new(Numbers).long(text, 1)
	return err == nil
}

func allDigits[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return true
}
