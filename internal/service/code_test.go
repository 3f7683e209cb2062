package service_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/service"
	"github.com/slatewise/slatewise/sim/alloc"
)

// A job is a file and the calls to make on one allocator that has read it.
type job struct {
	File  json.RawMessage `json:"file"`
	Calls []call          `json:"calls"`
	name  string
}

type call struct {
	One   bool             `json:"one"`
	Slate []map[string]any `json:"slate"`
}

type answer struct {
	Picks []int
	Error string
}

var languages = map[string][]string{
	"Python":     {cmp.Or(os.Getenv("PYTHON"), "python3"), "-I", "testdata/drive.py", "allocator.py"},
	"JavaScript": {"node", "testdata/drive.mjs", "allocator.mjs"},
}

func run(t *testing.T, words []string, jobs []job) (answers [][]answer) {
	t.Helper()
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), words[0], words[1:]...)
	command.Stdin, command.Stderr = bytes.NewReader(must(json.Marshal(jobs))), &complaints
	out, err := command.Output()
	if err := cmp.Or(err, json.Unmarshal(out, &answers)); err != nil || len(answers) != len(jobs) {
		t.Fatalf("%s gave %d answers to %d jobs (these tests need Python 3 and Node): %v\n%s", words[0], len(answers), len(jobs), err, &complaints)
	}
	return answers
}

// traffic returns a log's slates as calls, with Go's answers. Some calls are for one pick
// and some for a list, some scores lie far outside the log's range, and some slates are
// faulty, which must leave the queues alone.
func traffic(served *alloc.Service, slates [][]alloc.Item, hasFallback bool) (calls []call, answers []answer) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, slate := range slates {
		slate = slices.Clone(slate)
		switch last := &slate[len(slate)-1]; r.IntN(30) {
		case 0:
			last.Group = "toString"
		case 1, 2, 3:
			last.Advice, slate[0].Advice = 1e6, 1e3
		case 4, 5, 6:
			last.Advice, slate[0].Fallback = -1e3, -1e6
		}
		c := call{One: r.IntN(4) == 0}
		for _, item := range slate {
			candidate := map[string]any{"group": item.Group, "advice": item.Advice}
			if hasFallback {
				candidate["fallback"] = item.Fallback
			}
			c.Slate = append(c.Slate, candidate)
		}
		var a answer
		var err error
		if a.Picks = []int{0}; c.One {
			a.Picks[0], err = served.Choose(slate)
		} else {
			a.Picks, err = served.Rank(slate)
		}
		if err != nil {
			a = answer{Error: "no group named toString"}
		}
		calls, answers = append(calls, c), append(answers, a)
	}
	return calls, answers
}

func TestPythonAndJavaScriptMakeGosPicks(t *testing.T) {
	var jobs []job
	var wanted [][]answer
	for _, k := range kinds {
		log := k.draw(t)
		for _, settings := range obligations {
			content := must(sourceOf(log.data).File(with(log.data.Start(), settings), nil))
			calls, answers := traffic(must(alloc.Load(content)), log.slates, k.fallback != nil)
			jobs, wanted = append(jobs, job{content, calls, k.name + ", " + settings}), append(wanted, answers)
		}
	}
	for language, words := range languages {
		for j, answers := range run(t, words, jobs) {
			for i, want := range wanted[j] {
				if got := answers[i]; !slices.Equal(got.Picks, want.Picks) || !strings.Contains(got.Error, want.Error) {
					t.Errorf("%s, %s, call %d: got %+v, and Go %+v", language, jobs[j].name, i+1, got, want)
					break
				}
			}
		}
	}
}

func TestPythonAndJavaScriptRefuseWhatGoDoes(t *testing.T) {
	pinned := must(os.ReadFile("../../sim/alloc/testdata/allocator-v1.json"))
	jobs := []job{
		{File: bytes.Replace(pinned, []byte(`"version": 1`), []byte(`"version": 2`), 1), name: "reads version 1, not 2"},
		{pinned, []call{{true, []map[string]any{}}}, "the slate is empty"},
		{pinned, []call{{true, []map[string]any{{"group": "Indie", "advice": nil, "fallback": 1}}}}, "must be a finite number"},
		{pinned, []call{{false, []map[string]any{{"group": "Indie", "advice": 1}}}}, "must be a finite number"},
	}
	for language, words := range languages {
		for j, answers := range run(t, words, jobs) {
			if !strings.Contains(answers[0].Error, jobs[j].name) {
				t.Errorf("%s gave %+v, want %q", language, answers[0], jobs[j].name)
			}
		}
	}
}

func TestTheManualShowsTheCodeThatIsTested(t *testing.T) {
	manual := string(must(os.ReadFile("../../docs/allocator.md")))
	for fence, code := range map[string]string{"python": service.Python, "js": service.JavaScript} {
		if !strings.Contains(manual, "```"+fence+"\n"+code+"```\n") {
			t.Errorf("docs/allocator.md does not show the %s file as it is: copy it in", fence)
		}
	}
}
