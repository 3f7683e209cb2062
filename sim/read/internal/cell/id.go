package cell

import (
	"bytes"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slatewise/slatewise/sim/internal/guard"
)

// An Index numbers distinct cells from 0, in order of first appearance.
type Index struct {
	Names []string

	small []int32 // for small whole numbers: the index plus 1, or 0
	other map[string]int32
}

// Add returns the index of a cell, and whether it is new.
func (x *Index) Add(text []byte) (index int32, added bool) {
	index = int32(len(x.Names))
	if n, ok := smallNumber(text); ok {
		if n >= len(x.small) {
			x.small = append(x.small, make([]int32, n+1-len(x.small))...)
		}
		if x.small[n] != 0 {
			return x.small[n] - 1, false
		}
		x.small[n], x.Names = index+1, append(x.Names, string(text))
		return index, true
	}
	if known, ok := x.other[string(text)]; ok {
		return known, false
	}
	if x.other == nil {
		x.other = map[string]int32{}
	}
	name := string(text)
	x.other[name], x.Names = index, append(x.Names, name)
	return index, true
}

// Truncate forgets all but the first n cells.
func (x *Index) Truncate(n int) {
	for _, name := range x.Names[n:] {
		if number, ok := smallNumber([]byte(name)); ok {
			x.small[number] = 0
		} else {
			delete(x.other, name)
		}
	}
	x.Names = x.Names[:n]
}

// Find returns the index of a cell, if it has one.
func (x *Index) Find(text []byte) (int32, bool) {
	if n, ok := smallNumber(text); ok {
		if n >= len(x.small) {
			return 0, false
		}
		return x.small[n] - 1, x.small[n] != 0
	}
	index, ok := x.other[string(text)]
	return index, ok
}

// Twins returns two cells that differ only in case or in how Unicode composes
// them, if one of them is composed or in lower case. It tries only the first
// cells of a large index, whose ids were not typed by hand.
func (x *Index) Twins() (a, b string, found bool) {
	const most = 10_000
	for _, name := range x.Names[:min(len(x.Names), most)] {
		for _, other := range [...]string{norm.NFC.String(name), strings.ToLower(name)} {
			if other == name {
				continue
			}
			if _, ok := x.Find([]byte(other)); ok {
				return other, name, true
			}
		}
	}
	return "", "", false
}

// Ungroup takes the thousands separators out of ids such as "1,193", if that
// makes every id a different whole number. Find then knows both spellings.
func (x *Index) Ungroup() {
	if !slices.ContainsFunc(x.Names, func(id string) bool { return !allDigits(id) }) {
		return
	}
	var plain Index
	for _, id := range x.Names {
		if digits, ok := ungroup(id); ok {
			id = digits
		}
		if _, added := plain.Add([]byte(id)); !added || !allDigits(id) {
			return
		}
	}
	maps.Copy(x.other, plain.other)
	x.Names, x.small = plain.Names, plain.small
}

func smallNumber(text []byte) (int, bool) {
	if len(text) == 0 || len(text) > 7 || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	n := 0
	for _, b := range text {
		if b-'0' > 9 {
			return 0, false
		}
		n = n*10 + int(b-'0')
	}
	return n, n < 1<<22
}

// ID undoes what tools do to whole-number ids: pandas writes 12 as "12.0", and
// R writes 100000 as "1e+05".
func ID(text []byte) []byte {
	n := len(text)
	switch {
	case n > 2 && text[n-2] == '.' && text[n-1] == '0' && allDigits(text[:n-2]):
		return text[:n-2]
	case n == 5 && text[1] == 'e' && text[2] == '+' && allDigits(text[:1]) && allDigits(text[3:]):
		zeros, _ := strconv.Atoi(string(text[3:]))
		return append([]byte{text[0]}, bytes.Repeat([]byte{'0'}, zeros)...)
	}
	return guard.Remove(text)
}

// Rounded reports whether an id is a long number that a spreadsheet cut to a
// few digits, such as "1.23457E+17". Different ids may then look the same.
func Rounded(id string) bool {
	digits, power, ok := strings.Cut(id, "E+")
	return ok && len(digits) > 2 && len(power) == 2 && allDigits(power) && IsNumber(digits) && !allDigits(digits)
}
