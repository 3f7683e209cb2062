package cell

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// Whole reads a whole number from 0 up, or a truth value, as pandas, NumPy, R, SQL
// or a spreadsheet writes it.
func Whole(text []byte) (n int, ok bool) {
	switch {
	case len(text) == 0:
		return 0, false
	case len(text) == 1 && text[0]-'0' < 10:
		return int(text[0] - '0'), true
	}
	for n, words := range [...][6]string{{"0.0", "false", "f", "no", "n", "0,0"}, {"1.0", "true", "t", "yes", "y", "1,0"}} {
		for _, word := range words {
			if len(text) == len(word) && bytes.EqualFold(text, []byte(word)) {
				return n, true
			}
		}
	}
	x, err := strconv.ParseFloat(strings.Replace(strings.TrimPrefix(string(text), "'"), ",", ".", 1), 64)
	if err != nil || x != math.Trunc(x) || x < 0 || x > math.MaxInt32 {
		return 0, false
	}
	return int(x), true
}
