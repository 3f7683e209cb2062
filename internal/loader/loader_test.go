package loader_test

import (
	"bytes"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/loader"
	"github.com/slatewise/slatewise/internal/synthetic"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func file(t *testing.T, name string, write func(io.Writer, int) error, rows int) read.File {
	var data bytes.Buffer
	if err := write(&data, rows); err != nil {
		t.Fatal(err)
	}
	return read.File{Name: name, Size: int64(data.Len()), Data: bytes.NewReader(data.Bytes())}
}

func run(t *testing.T, d *dataset.Dataset) *study.Run {
	t.Helper()
	lab, err := study.NewLab(d.Data, study.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := d.Start()
	s.Horizon, s.Seeds = 50, 2
	result, err := lab.Run(t.Context(), s, study.PaperPolicies())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestLoadedDataRunsAndSurvivesPacking(t *testing.T) {
	ratings := file(t, "ratings.dat", synthetic.Ratings, 5000)
	for name, c := range map[string]struct {
		files  []read.File
		stages []string
	}{
		"ratings and items":        {[]read.File{ratings, file(t, "movies.dat", synthetic.Movies, 5000)}, []string{"Reading", "Training"}},
		"ratings alone":            {[]read.File{ratings}, []string{"Reading", "Training"}},
		"a log":                    {[]read.File{file(t, "log.csv", synthetic.Log, 600)}, []string{"Reading"}},
		"a name that is not UTF-8": {[]read.File{file(t, "caf\xe9.csv", synthetic.Log, 600)}, []string{"Reading"}},
	} {
		t.Run(name, func(t *testing.T) {
			var stages []string
			d, err := loader.Read(t.Context(), c.files, read.Options{}, func(stage string, done float64) {
				if stages = append(stages, stage); !(done >= 0 && done <= 1) {
					t.Errorf("%s is %v done", stage, done)
				}
			})
			if stages = slices.Compact(stages); err != nil || !slices.Equal(stages, c.stages) {
				t.Fatalf("went through %v: %v", stages, err)
			}
			packed, err := d.Pack()
			if err != nil {
				t.Fatal(err)
			}
			kept, err := dataset.Unpack(packed)
			if err != nil {
				t.Fatal(err)
			}
			if got, want := run(t, kept), run(t, d); !reflect.DeepEqual(got, want) {
				t.Errorf("unpacked, it gives\n%+v\nwant\n%+v", got, want)
			}
		})
	}
}

func text(name, content string) []read.File {
	return []read.File{{Name: name, Size: int64(len(content)), Data: strings.NewReader(content)}}
}

func TestLoadStartsOnTheSlateSizeAskedFor(t *testing.T) {
	files := []read.File{file(t, "ratings.dat", synthetic.Ratings, 5000)}
	loaded, packed := loader.Load(t.Context(), files, loader.Options{Slate: 4}, nil)
	link, err := scenario.ParseStrict(loaded.Link)
	if s := link.Scenario; err != nil || s.Slate != 4 || s.Ratings != "ratings.dat" || s.Groups != "popularity" {
		t.Fatalf("got %+v, %v", loaded, err)
	}
	if kept, err := dataset.Unpack(packed); err != nil || kept.Summary.Rows != 5000 || kept.Source() != link.Scenario.Source {
		t.Errorf("unpacking gave %+v, %v", kept, err)
	}
}

func TestLoadSaysWhatMayMendARefusal(t *testing.T) {
	const header = "round,item,group,reward,advice,fallback\n"
	var manyGroups, fewEach strings.Builder
	for i := range 20_001 {
		fmt.Fprintf(&manyGroups, "%d,x,g%d,1,1,1\n", i, i)
	}
	for i := range 300 {
		fmt.Fprintf(&fewEach, "%d::%d::%d::0\n", i/3, i%17, 1+i%5)
	}
	for name, c := range map[string]struct {
		files      []read.File
		says, mend string
	}{
		"stars in a log":        {text("a.csv", header+"1,x,A,5,4,3\n1,y,B,2,1,3\n"), "a.csv, line 2", "rescale"},
		"too many groups":       {text("a.csv", header+manyGroups.String()), "20,000 groups", "column"},
		"three ratings by each": {text("a.dat", fewEach.String()), "too few ratings per user", "slate"},
	} {
		loaded, packed := loader.Load(t.Context(), c.files, loader.Options{}, nil)
		if packed != nil || loaded.Link != "" || loaded.Summary == nil || loaded.Mend != c.mend || !strings.Contains(loaded.Error, c.says) {
			t.Errorf("%s gave %+v", name, loaded)
		}
	}
}
