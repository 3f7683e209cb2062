package table_test

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/study"
)

const (
	markup    = "<img src=x onerror=alert(1)>"
	permalink = "index.html#v=1&alpha=0.5"
)

func hostile() *table.Table {
	t := table.New("50% of α", "group", "Group", "cr", "CR ↑")
	t.Add(table.Text(markup), table.Estimate(study.Estimate{Mean: 1.0 / 3, Low: 0.25, High: 0.5, Samples: make([]float64, 2)}))
	t.Add(table.Text("{b}"), table.Number(-0.5))
	t.Add(table.Text("=1+1"), table.Text("@SUM(A1)"))
	t.Add(table.Text("[a,\"b\"]\n\\input & \x1b[2J"), table.Number(0))
	return t
}

func written(t *testing.T, write func(io.Writer, string) error, link string) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, link); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestCSVIsUnroundedAndRunsNoFormula(t *testing.T) {
	got, err := csv.NewReader(strings.NewReader(written(t, hostile().WriteCSV, permalink))).ReadAll()
	want := [][]string{
		{"group", "cr", "cr_low", "cr_high", "cr_note", "permalink"},
		{markup, "0.3333333333333333", "0.25", "0.5", "", permalink},
		{"{b}", "-0.5", "", "", "", permalink},
		{"'=1+1", "", "", "", "'@SUM(A1)", permalink},
		{"[a,\"b\"]\n\\input & \x1b[2J", "0", "", "", "", permalink},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	if text := written(t, hostile().WriteCSV, "=1+1#v=1"); !strings.Contains(text, ",'=1+1#v=1\n") {
		t.Errorf("the permalink is not guarded:\n%s", text)
	}
}

func TestJSONKeepsNamesAndNumbersExactly(t *testing.T) {
	text := written(t, hostile().WriteJSON, permalink)
	var got struct{ Rows []map[string]any }
	if err := json.Unmarshal([]byte(text), &got); err != nil || len(got.Rows) != 4 || !strings.Contains(text, permalink) {
		t.Fatalf("%v in\n%s", err, text)
	}
	want := []map[string]any{
		{"group": markup, "cr": 1.0 / 3, "cr_low": 0.25, "cr_high": 0.5, "cr_note": ""},
		{"group": "{b}", "cr": -0.5, "cr_low": nil, "cr_high": nil, "cr_note": ""},
		{"group": "=1+1", "cr": nil, "cr_low": nil, "cr_high": nil, "cr_note": "@SUM(A1)"},
	}
	if !reflect.DeepEqual(got.Rows[:3], want) {
		t.Errorf("got %v", got.Rows)
	}
}

func TestTextIsAlignedAndCannotDriveATerminal(t *testing.T) {
	const want = `Group                          CR ↑
<img src=x onerror=alert(1)>   0.333 ± 0.167
{b}                            −0.500
=1+1                           @SUM(A1)
[a,"b"] \input &  [2J          0.000
`
	var out strings.Builder
	if err := hostile().WriteText(&out); err != nil || out.String() != want {
		t.Errorf("got %v and\n%s", err, &out)
	}
}

func TestDecisionsCountFromOne(t *testing.T) {
	replay := &study.Replay{
		Sequence: &instance.Sequence{
			Groups: []string{"A", "=1+1"}, Names: []string{"x, y", "-z"}, Starts: []int{0, 2, 3},
			Candidates: []alloc.Candidate{{}, {Group: 1}, {}}, Rewards: []float64{0.1, 0.2, 0.3}, Items: []int32{0, 1, 0},
		},
		Policies: []string{"advice", "fair-la"}, Picks: [][]int32{{0, 0}, {1, 0}},
	}
	const want = `round,policy,position,item,group,reward
1,advice,1,"x, y",A,0.1
1,fair-la,2,'-z,'=1+1,0.2
2,advice,1,"x, y",A,0.3
2,fair-la,1,"x, y",A,0.3
`
	var out strings.Builder
	if err := table.WriteDecisions(&out, replay); err != nil || out.String() != want {
		t.Errorf("got %v and\n%s", err, &out)
	}
}
