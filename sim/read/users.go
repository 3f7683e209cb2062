package read

import (
	"slices"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/schema"
)

// roundUsers notes whose each round is. It looks an id up only on a round's first row.
type roundUsers struct {
	ids     cell.Index
	byRound []int32
	clash   int // the first line that gives a round a second user, or 0
}

func (u *roundUsers) add(round int32, text []byte, line int) {
	id := cell.ID(text)
	if int(round) == len(u.byRound) {
		user, _ := u.ids.Add(id)
		u.byRound = append(u.byRound, user)
	} else if u.clash == 0 && u.ids.Names[u.byRound[round]] != string(id) {
		u.clash = line
	}
}

// number returns the users of some rounds, numbered as they first appear, and how many
// there are. A round with no user's id is taken for the only round of its user.
func (u *roundUsers) number(rounds []int32) (users []int32, count int) {
	numbers := make([]int32, len(u.ids.Names)) // plus 1
	users = make([]int32, len(rounds))
	for t, round := range rounds {
		id := u.byRound[round]
		if numbers[id] == 0 || cell.Missing([]byte(u.ids.Names[id])) {
			count++
			numbers[id] = int32(count)
		}
		users[t] = numbers[id] - 1
	}
	return users, count
}

// findUser gives the user role to a column of users or, failing that, of sessions. It
// may be one of several columns that make up the round.
func (l *loader) findUser(c *candidate) {
	m := c.mapping
	if l.chose("user") || c.predictions() {
		return
	}
	free := c.spare(func(int) bool { return true })
	if m.Finer != nil {
		free = slices.Concat(m.Columns[schema.Round:schema.Round+1], m.Finer, free)
	}
	m.Columns[schema.LogUser] = schema.LikeliestUser(c.table.Header, free)
}

// addUsers gives the log its users, if some of them have several rounds.
func (l *loader) addUsers(r *logReader, log *instance.Sequence) error {
	if !r.mapping.Has(schema.LogUser) {
		return nil
	}
	header := fault.Quote(r.headerOf(schema.LogUser))
	switch users, count := r.users.number(r.builder.Kept()); {
	case r.users.clash > 0 && l.chose("user"):
		return fault.New(r.file, r.users.clash, "this row's "+header+" is not that of its round's first row",
			"Choose a column that is the same within each round, or user=none. If the users' requests share ids, add their column to the round's, "+
				"as in round=HEADER,HEADER").With("column")
	case r.users.clash > 0:
		l.notice("%s%s changes within a round, so it was not taken as the round's user.", l.place(r.file, r.users.clash), header)
	case count == 1:
		l.notice("Every round has the same %s, so that column was not taken as the user.", header)
	case count < log.Rounds():
		log.Users = users
		l.notice("By %s, the rounds belong to %s. Intervals keep each user's rounds together; to treat the rounds as unrelated, use --column user=none.",
			header, numeral.Plural(count, "user"))
		return nil
	case l.chose("user"):
		l.notice("The column %s was not used: no user has more than one round.", header)
	}
	l.disuse(schema.LogUser)
	r.mapping.Columns[schema.LogUser] = -1 // so that it is looked at as any spare column is
	return nil
}
