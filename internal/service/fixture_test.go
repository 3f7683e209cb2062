package service_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/loader"
	"github.com/slatewise/slatewise/internal/service"
	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// groupNames would trip a reader that keeps groups in a plain object, or that mangles text.
var groupNames = []string{"Major", "__proto__", "R&B <b>", "Café 音楽"}

// A column draws a raw score. Each has few values, so that ties are common.
type column func(*rand.Rand) float64

func steps(low, high float64, count int) column {
	return func(r *rand.Rand) float64 {
		return math.Round(1e4*(low+(high-low)*float64(r.IntN(count+1))/float64(count))) / 1e4
	}
}

// A kind of log has its own columns, and the options that read them.
type kind struct {
	name                     string
	reward, advice, fallback column
	options                  read.Options
	notice                   string // shows that the readers took the path that the kind is for
}

var (
	rescale = read.Options{Rescale: true}
	kinds   = []kind{
		{"in range", steps(0, 1, 4), steps(0, 1, 10), steps(0, 1, 4), read.Options{}, ""},
		{"no fallback", steps(0, 1, 4), steps(0, 1, 10), nil, read.Options{}, "There is no fallback column"},
		{"stars", steps(1, 5, 4), steps(1, 5, 8), steps(2, 4, 4), rescale, "advice was rescaled as the rewards were"},
		{"overshoot", steps(1, 5, 4), steps(0.4, 5.7, 53), steps(0.9, 5, 41), rescale, "squeezed in"},
		{"logits", steps(0, 1, 1), steps(-7, 3, 20), steps(0, 1, 4), rescale, "rescaled apart"},
		{"shared line", steps(0, 1, 1), steps(-7, 3, 20), steps(-9, -2, 7), rescale, "-9 became 0 and 3 became 1"},
		{"level fallback", steps(0, 1, 1), steps(-7, 3, 20), steps(40, 40, 1), rescale, "is always 40"},
		{"reversed", steps(0, 1, 4), steps(0, 1, 10), steps(0, 1, 4), read.Options{Reverse: []string{"fallback"}}, "fallback was reversed"},
		{
			"reversed overshoot", steps(1, 5, 4), steps(0.4, 5.7, 53), steps(100, 900, 8),
			read.Options{Rescale: true, Reverse: []string{"reward", "advice"}}, "advice was reversed",
		},
	}
)

// A rawLog is a log as its owner has it, and as Slatewise read it.
type rawLog struct {
	slates [][]alloc.Item
	items  [][]int
	data   *dataset.Dataset
}

// draw returns 400 rounds of 1 to 8 candidates, so that many are shorter than a list.
func (k kind) draw(t *testing.T) rawLog {
	t.Helper()
	var log rawLog
	var text bytes.Buffer
	if text.WriteString("round,item,group,reward,score"); k.fallback != nil {
		text.WriteString(",fallback")
	}
	r := rand.New(rand.NewPCG(7, uint64(len(k.name))))
	for round := range 400 {
		var slate []alloc.Item
		items := r.Perm(60)[:1+r.IntN(8)]
		for _, item := range items {
			c := alloc.Item{Group: groupNames[max(item%6-2, 0)], Advice: k.advice(r)}
			if fmt.Fprintf(&text, "\n%d,i%d,%s,%v,%v", round, item, c.Group, k.reward(r), c.Advice); k.fallback != nil {
				c.Fallback = k.fallback(r)
				fmt.Fprintf(&text, ",%v", c.Fallback)
			}
			slate = append(slate, c)
		}
		log.slates, log.items = append(log.slates, slate), append(log.items, items)
	}
	log.data = readFile(t, "log.csv", text.Bytes(), k.options)
	if notices := strings.Join(log.data.Summary.Notices, "\n"); !strings.Contains(notices, k.notice) {
		t.Fatalf("%s was not read with %q:\n%s", k.name, k.notice, notices)
	}
	return log
}

func readFile(t *testing.T, name string, content []byte, options read.Options) *dataset.Dataset {
	return must(loader.Read(t.Context(), []read.File{{Name: name, Size: int64(len(content)), Data: bytes.NewReader(content)}}, options, nil))
}

func sourceOf(d *dataset.Dataset) service.Source {
	return service.Source{Lab: must(study.NewLab(d.Data, study.Options{Warnings: d.Summary.Warnings})), Summary: &d.Summary}
}

// with returns s after settings such as "alpha=0.2&lambda=0.1".
func with(s scenario.Scenario, settings string) scenario.Scenario {
	for setting := range strings.SplitSeq(settings, "&") {
		key, value, _ := strings.Cut(setting, "=")
		if err := s.Set(key, value); err != nil {
			panic(err)
		}
	}
	return s
}

// written is the part of a file that the tests look at.
type written struct {
	Link            string
	Warnings, Notes []string
	Groups          []struct {
		Name       string
		Floor, Cap float64
	}
	Attention        []float64
	Advice, Fallback map[string]any
}

func parse(content []byte) (file written) {
	if err := json.Unmarshal(content, &file); err != nil {
		panic(err)
	}
	return file
}

// obligations are the settings under which each kind of log is served.
var obligations = []string{
	"alpha=0&lambda=0",
	"alpha=0.3&lambda=0.02",
	"alpha=0.5&lambda=0.1&target=uniform",
	"alpha=0.2&lambda=0.05&target=uniform&tolerance=0.03",
	"alpha=0.7&lambda=0.05&target=uniform&at-least=0.9&at-most=1.3",
	"alpha=0.5&lambda=0.2&target=uniform&positions=3&attention=flat",
	"alpha=0.3&lambda=0.3&at-least=__proto__=0.3&at-most=Major=0.2&tolerance=0.2&positions=5",
	"alpha=1&lambda=0.3&at-least=0.95&tolerance=0.01&positions=4&attention=geometric",
}
