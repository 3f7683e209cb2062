package schema

import (
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/table"
)

// LooksSwapped reports whether the ids under user have the form of items' ids,
// or those under item the form of users'.
func LooksSwapped(t *table.Table, user, item int) bool {
	return mostly(t, user, itemID) && !mostly(t, item, itemID) || mostly(t, item, userID) && !mostly(t, user, userID)
}

// LooksRated reports whether a column holds a few small numbers, again and
// again, as ratings do and times do not.
func LooksRated(t *table.Table, column int) bool {
	const fewestRows, highest = 20, 10
	levels := map[float64]bool{}
	for _, row := range t.Sample {
		value, err := strconv.ParseFloat(row[column], 64)
		if err != nil || !(value >= 0 && value <= highest) {
			return false
		}
		levels[value] = true
	}
	return len(t.Sample) >= fewestRows && len(levels) > 2 && 2*len(levels) < len(t.Sample)
}

// itemID knows ASINs, ISBNs, IMDb's ids and ids such as "item_7".
func itemID(id string) bool {
	return len(id) == 10 && strings.HasPrefix(id, "B0") || isbn(id) || numberedAs(id, "i item movie film product book song track video tt")
}

func userID(id string) bool { return numberedAs(id, "u user customer reviewer member") }

func numberedAs(id, words string) bool {
	stem := strings.TrimRight(id, "0123456789")
	return stem != id && fold(stem) != "" && strings.Contains(" "+words+" ", " "+fold(stem)+" ")
}

// isbn tests the check digit of an ISBN-10, since users' ids can be as long.
func isbn(id string) bool {
	if len(id) == 13 {
		return strings.HasPrefix(id, "978") && strings.Trim(id, "0123456789") == ""
	}
	sum := 0
	for i := range len(id) {
		digit := strings.IndexByte("0123456789X", id[i])
		if digit < 0 {
			return false
		}
		sum += (10 - i) * digit
	}
	return len(id) == 10 && sum%11 == 0
}
