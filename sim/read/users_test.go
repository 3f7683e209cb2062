package read_test

import (
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slatelog"
)

const fourRounds = `round,item,group,reward,advice
1,a,A,1,0.6
1,b,B,0,0.7
2,b,B,1,0.4
3,a,A,1,0.3
2,a,A,0,0.1
4,b,B,0,0.9
`

func TestUsersAreNumberedByRound(t *testing.T) {
	plain := load(t, read.Options{}, "log.csv", fourRounds)
	for column, want := range map[string][]int32{
		"user_id 7 7 3.0 7 3 9":     {0, 1, 0, 2},
		"session_id s s s t s t":    {0, 0, 1, 1},
		"customer ann ann  NA  ann": {0, 1, 2, 0}, // nothing says that two unnamed users are one
		"user 1 1 2 3 2 4":          nil,
		"user 1 1 1 1 1 1":          nil,
		"user 1 2 1 1 1 2":          nil,
		"shop 7 7 3 7 3 9":          nil,
	} {
		data := load(t, read.Options{}, "log.csv", withColumn(fourRounds, column))
		equal(t, column, data.Log.Users, want)
		equal(t, "whether the column is unused", data.Summary.Unused != nil, want == nil)
		equal(t, "fingerprints", data.Summary.Fingerprint+data.Summary.Extras, plain.Summary.Fingerprint)
		warned(t, data, "")

		var file strings.Builder
		must(0, slatelog.Write(&file, data.Log))
		equal(t, "its export", load(t, read.Options{}, "log.csv", file.String()).Log, data.Log)
	}
	both := withColumn(withColumn(fourRounds, "session s s s t s t"), "uid 7 7 3 7 3 9")
	equal(t, "a user before a session", load(t, read.Options{}, "log.csv", both).Log.Users, []int32{0, 1, 0, 2})
	equal(t, "none", load(t, choosing("user", "none"), "log.csv", both).Log.Users, nil)
	equal(t, "chosen", load(t, choosing("user", "shop"), "log.csv", withColumn(fourRounds, "shop 7 7 3 7 3 9")).Log.Users, []int32{0, 1, 0, 2})
	refusedAt(t, refusal(t, choosing("user", "shop"), "log.csv", withColumn(fourRounds, "shop 7 7 3 7 4 9")), 6, "not that of its round's first row")
}

func TestUsersFollowTheirRounds(t *testing.T) {
	const header = "round,item,reward,advice,user\n"
	parts := load(t, read.Options{}, "d/group=A/0.csv", header+"2,a,1,0.5,bo\n3,a,0,0.5,al\n", "d/group=B/0.csv", header+"1,b,0,0.5,al\n2,b,0,0.1,bo\n")
	equal(t, "sorted by id", parts.Log.Users, []int32{0, 1, 0})
	faulty := withColumn(withColumn(fourRounds, "user al al bo cy bo cy"), "policy:p 1 0 1 1 1 1")
	equal(t, "without round 2", load(t, read.Options{SkipBadRows: true}, "log.csv", faulty).Log.Users, []int32{0, 1, 1})
}

func TestAUserMayBePartOfTheRound(t *testing.T) {
	const log = "user_id,step,item,group,reward,advice\nal,1,a,A,1,0.5\nal,2,a,A,0,0.5\nbo,1,b,B,1,0.5\nal,3,b,B,0,0.5\n"
	for _, first := range []string{"user_id", "session_id"} {
		data := load(t, choosing("round", first+",step"), "log.csv", replace(log, "user_id", first))
		equal(t, first, data.Log.Users, []int32{0, 0, 1, 0})
	}
}

func TestChoosingTheUserStillMeansRatings(t *testing.T) {
	data := load(t, choosing("user", "user"), "a.csv", "user,item,rating,prediction\n1,1,4,3.2\n1,2,2,2.9\n")
	equal(t, "the kind", data.Summary.Kind, read.Ratings)
}
