package doubt

import (
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/numeral"
)

// OfModel warns if the trained advice predicts the held-out ratings no better
// than each item's mean does.
func OfModel(m *model.Model) []string {
	rmse := m.Accuracy()
	if len(m.Reward) == 0 || rmse.Advice < rmse.Mean {
		return nil
	}
	return []string{fmt.Sprintf("The trained advice is no better than the item mean: its error (RMSE) on the held-out ratings is %s, against %s. "+
		"So these results do not show what good advice is worth; give more ratings per user or, if they are counts, try --counts log.",
		errorSize(rmse.Advice), errorSize(rmse.Mean))}
}

// errorSize keeps the errors of large counts free of exponents.
func errorSize(x float64) string {
	if x >= 1000 && x < 1e15 {
		return numeral.Count(int64(x + 0.5))
	}
	return fmt.Sprintf("%#.4g", x)
}

// OfAudience warns if the results rest on a small part of the users. Admitted
// is how many of them can fill a slate, and so ever arrive.
func OfAudience(m *model.Model, slate, admitted int) []string {
	users := m.Users()
	if !fewUsers(admitted, users) {
		return nil
	}
	held := make([]int, users)
	for user := range held {
		held[user] = m.Starts[user+1] - m.Starts[user]
	}
	slices.Sort(held)
	filling := func(size int) int {
		first, _ := slices.BinarySearch(held, size)
		return users - first
	}
	// This is the largest slate that over half of the users can fill.
	const smallestSlate = 2
	size := max(held[(users-1)/2], smallestSlate)

	var remedy string
	switch {
	case !fewUsers(filling(slate), users):
		remedy = "The others cannot show every group in one slate: turn --cover off, or lower --group-count."
	case filling(size) <= filling(slate):
		remedy = "No slate size would admit more: give more ratings per user."
	case 2*filling(size) > users:
		remedy = fmt.Sprintf("With --slate %d, most would have enough: %s.", size, numeral.Count(filling(size)))
	default:
		remedy = fmt.Sprintf("The size that admits most is --slate %d, with %s.", size, numeral.Plural(filling(size), "user"))
	}
	return []string{fmt.Sprintf("Only %s of %s users can fill a slate of %d from their held-out ratings, so the results describe no one else. %s",
		numeral.Count(admitted), numeral.Count(users), slate, remedy)}
}

// fewUsers is true of under a tenth of the users, and of a handful who are not
// the majority. Ratings are long-tailed, so it is usual that many users fall
// short: a quarter of MovieLens's can fill a slate of 50.
func fewUsers(admitted, users int) bool {
	const handful = 10
	return 10*admitted < users || admitted < handful && 2*admitted < users
}
