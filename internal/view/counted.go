package view

import (
	"fmt"
	"strings"
)

// counted is a count with the singular and plural forms of the verb that follows it.
type counted struct {
	count     int
	one, many string
}

// listCounts writes "3 pass, 1 fails and 2 tie", leaving out counts of 0.
func listCounts(counts ...counted) string {
	var parts []string
	for _, c := range counts {
		switch {
		case c.count == 1:
			parts = append(parts, "1 "+c.one)
		case c.count > 1:
			parts = append(parts, fmt.Sprintf("%d %s", c.count, c.many))
		}
	}
	if last := len(parts) - 1; last > 0 {
		return strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return strings.Join(parts, "")
}

func countWhere[T any](items []T, matches func(T) bool) (count int) {
	for _, item := range items {
		if matches(item) {
			count++
		}
	}
	return count
}
