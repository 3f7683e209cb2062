package loader_test

import (
	"bytes"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/loader"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/packed"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read"
)

func TestPackedDataHasThePagesLimits(t *testing.T) {
	if page := read.PageLimits(); page.Groups != dataset.MostGroups || page.LogRows != dataset.MostPackedRows {
		t.Errorf("the page's readers take %+v", page)
	}
	// Only the first bytes exist, so any attempt to read it all fails in another way.
	huge := read.File{Name: "huge.slatewise", Size: dataset.MostPackedBytes + 1, Data: strings.NewReader("slatewise data")}
	if loaded, _ := loader.Load(t.Context(), []read.File{huge}, loader.Options{}, nil); !strings.Contains(loaded.Error, "up to 1,000,000,000 bytes") {
		t.Errorf("got %+v", loaded)
	}
}

func TestAPackedFileThatTheReadersWouldNotWriteIsRefused(t *testing.T) {
	groups := func(count int) func(*packed.Data) {
		return func(d *packed.Data) {
			for len(d.Log.Groups) < count {
				d.Log.Groups = append(d.Log.Groups, strconv.Itoa(len(d.Log.Groups)))
			}
		}
	}
	offScale := &ratings.Set{Items: make([]ratings.Item, 1), Starts: []int{0, 1}, Item: []int32{0}, Value: []float64{6}, Low: 1, High: 5}
	const impossible = "never writes"
	for i, c := range []struct {
		from  string
		spoil func(*packed.Data)
		want  string
	}{
		{"log", groups(20_000), ""},
		{"log", groups(20_001), "up to 20,000 groups, and this has 20,001"},
		{"log", func(d *packed.Data) { d.Summary.Fingerprint = "x&view=data" }, impossible},
		{"production", func(*packed.Data) {}, ""},
		{"production", func(d *packed.Data) { d.Log.Propensities = slices.Repeat([]float64{1e-300}, len(d.Log.Items)) }, impossible},
		{"production", func(d *packed.Data) {
			for len(d.Log.Logged) < 22 {
				d.Log.Logged = append(d.Log.Logged, instance.Decisions{Name: strconv.Itoa(len(d.Log.Logged)), Positions: d.Log.Logged[0].Positions})
			}
		}, "up to 21 logged policies"},
		{"splittable", func(*packed.Data) {}, ""},
		{"splittable", func(d *packed.Data) { d.Model.Slope = math.NaN() }, impossible},
		{"splittable", func(d *packed.Data) { d.Model.Items[0].Sum = math.Inf(1) }, impossible},
		{"splittable", func(d *packed.Data) { d.Ratings = offScale.Pack() }, impossible},
		{"splittable", func(d *packed.Data) { d.Ratings = d.Ratings[:30] }, "cut short"},
	} {
		content, err := os.ReadFile("../../sim/packed/testdata/data-" + c.from + "-v3.bin")
		if err != nil {
			t.Fatal(err)
		}
		data, err := packed.Unpack(content)
		if err != nil {
			t.Fatal(err)
		}
		c.spoil(data)
		if content, err = data.Pack(); err != nil {
			t.Fatal(err)
		}
		_, err = loader.Read(t.Context(), []read.File{{Name: "study", Size: int64(len(content)), Data: bytes.NewReader(content)}}, read.Options{}, nil)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %q", i, err, c.want)
		}
	}
}
