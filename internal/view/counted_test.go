package view

import (
	"testing"
)

func TestListCounts(t *testing.T) {
	for counts, want := range map[[3]int]string{
		{0, 0, 0}: "", {1, 0, 0}: "1 passes", {0, 2, 0}: "2 fail", {2, 0, 1}: "2 pass and 1 ties", {3, 1, 2}: "3 pass, 1 fails and 2 tie",
	} {
		expect(t, listCounts(counted{counts[0], "passes", "pass"}, counted{counts[1], "fails", "fail"}, counted{counts[2], "ties", "tie"}), want)
	}
}
