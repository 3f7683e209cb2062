package table_test

import (
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// decisionsOf exports a log of two rounds: x and y, of which y is advised and x was
// shown, and then y alone. It returns the header, ADVICE's rows, and the policies.
func decisionsOf(t *testing.T, settings string, partial bool) (rows, policies string) {
	t.Helper()
	log := &instance.Sequence{
		Groups: []string{"A"}, Names: []string{"x", "y"}, Starts: []int{0, 2, 3}, Items: []int32{0, 1, 1},
		Candidates: []alloc.Candidate{{Advice: 0.1}, {Advice: 0.9}, {Advice: 0.5}}, Rewards: []float64{0.1, 0.2, 0.3},
		Logged: []instance.Decisions{{Name: instance.Shown, Positions: []uint8{1, 0, 1}}}, Partial: partial,
	}
	link, err := scenario.ParseStrict("v=1&slates=log&" + settings)
	if err != nil {
		t.Fatal(err)
	}
	lab, err := study.NewLab(slates.Data{Log: log}, study.Options{})
	if err != nil {
		t.Fatal(err)
	}
	replay, err := lab.Replay(link.Scenario, table.Deciders(lab, link.Scenario))
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	replay.Warnings = nil
	if err := table.WriteDecisions(&out, replay); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(out.String()) {
		if rows == "" || strings.Contains(line, ",advice,") {
			rows += line
		}
	}
	return rows, strings.Join(replay.Policies[5:], " ")
}

func TestDecisionsUnderEachKindOfProblem(t *testing.T) {
	const header, rivals = "round,policy,position,item,group,reward", "fairco dual-descent quota"
	for _, c := range []struct {
		settings       string
		partial        bool
		rows, policies string
	}{
		{"rule=advice", false, "\n1,advice,2,y,A,0.2\n2,advice,1,y,A,0.3\n", "adaptive-la " + rivals + " planner hindsight custom logged:shown"},
		{"positions=2&attention=flat", false, ",rank,attention\n1,advice,2,y,A,0.2,1,0.5\n1,advice,1,x,A,0.1,2,0.5\n2,advice,1,y,A,0.3,1,0.5\n", "adaptive-la " + rivals + " per-list"},
		{"stock=1", false, "\n1,advice,2,y,A,0.2\n2,advice,,,,0\n", "adaptive-la " + rivals + " planner hindsight balance priced-la logged:shown"},
		{"alpha=0", true, "\n1,advice,2,y,A,\n2,advice,1,y,A,0.3\n", rivals + " planner logged:shown"},
	} {
		if rows, policies := decisionsOf(t, c.settings, c.partial); rows != header+c.rows || policies != c.policies {
			t.Errorf("with %s it has %s, and\n%s", c.settings, policies, rows)
		}
	}
}
