package packed_test

import (
	"encoding/binary"
	"hash/crc32"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/packed"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/read"
)

var (
	smallRatings = &ratings.Set{
		Items:  []ratings.Item{{ID: "1", Title: "Amélie", Genre: "Comedy", Year: 2001}, {ID: "7"}, {ID: "9", Title: "=1+1", Genre: "{b}"}},
		Starts: []int{0, 2, 5}, Item: []int32{1, 2, 0, 1, 2}, Value: []float64{0.5, 5, 3.5, 5, 1}, Low: 0.5, High: 5,
	}
	smallModel = &model.Model{
		Items: []model.Item{
			{Name: "Amélie (2001)", Genre: "Comedy", Year: 2001, Ratings: 5, Trained: 3, Sum: 2.25},
			{Name: "Item 7", Ratings: 1}, {Genre: "Drama", Ratings: 2, Trained: 2, Sum: 1.0 / 3},
		},
		Starts: []int{0, 2, 2, 3}, Item: []int32{1, 0, 0}, Reward: []float64{1, 1.0 / 9, 0}, Advice: []float64{1, 0, 40000.0 / 65535},
		Agreement: []float64{0.7, 0, -0.1}, Low: 1, High: 10, Mean: 0.6, Intercept: 0.55, Slope: 0.03,
	}
	smallLog = &packed.Data{
		Summary: read.Summary{Name: "log.csv", Kind: read.Slates, Rows: 3, Rounds: 2, Fingerprint: "0123456789abcdef", Notices: []string{"A notice."}},
		Log: &instance.Sequence{
			Groups: []string{"A", "<b>"}, Names: []string{"x", "y"}, Starts: []int{0, 2, 3}, Items: []int32{0, 1, 1}, Rewards: []float64{0.1, 1, 0},
			Candidates: []alloc.Candidate{{Advice: 0.2, Fallback: 0.3, Popularity: 400}, {Group: 1, Advice: 1}, {Group: 1, Fallback: 1.0 / 3}},
		},
	}
	smallProduction = &packed.Data{
		Summary: read.Summary{Name: "served.csv", Kind: read.Slates, Production: true, Extras: "fedcba9876543210"},
		Log: &instance.Sequence{
			Groups: smallLog.Log.Groups, Names: smallLog.Log.Names, Starts: smallLog.Log.Starts, Items: smallLog.Log.Items, Candidates: smallLog.Log.Candidates,
			Partial: true, Rewards: []float64{0, 1, 0.5}, Propensities: []float64{0, 1.0 / 3, 1}, Stock: []int32{300, 1},
			Logged: []instance.Decisions{{Name: "shown", Positions: []uint8{0, 1, 1}}, {Name: "é, <b>", Positions: []uint8{2, 1, 1}}},
		},
	}
	smallUnstocked = &packed.Data{
		Summary: read.Summary{Name: "shop.csv", Kind: read.Slates},
		Log: &instance.Sequence{
			Groups: []string{"A"}, Names: []string{"x"}, Starts: []int{0, 1}, Items: []int32{0}, Rewards: []float64{1}, Candidates: []alloc.Candidate{{}},
			StockFault: "shop.csv, line 2: the stock is 0.",
		},
	}
	smallClicks = &packed.Data{
		Summary: read.Summary{Name: "clicks.csv", Kind: read.Slates, Production: true, Positions: 2, Fitted: true},
		Log: &instance.Sequence{
			Groups: smallLog.Log.Groups, Names: smallLog.Log.Names, Starts: smallLog.Log.Starts, Items: smallLog.Log.Items, Candidates: smallLog.Log.Candidates,
			Partial: true, Clicks: true, Rewards: []float64{1, 0, 1}, Users: []int32{1, 0},
			Logged: []instance.Decisions{{Name: "shown", Positions: []uint8{2, 1, 1}}},
		},
	}
	smallUnrewarded = &packed.Data{
		Summary: read.Summary{Name: "recs.csv", Kind: read.Slates, Production: true},
		Log: &instance.Sequence{
			Groups: smallLog.Log.Groups, Names: smallLog.Log.Names, Starts: smallLog.Log.Starts, Items: smallLog.Log.Items, Candidates: smallLog.Log.Candidates,
			Partial: true, Rewards: []float64{0, 0, 0},
		},
	}
	smallTrained    = &packed.Data{Summary: read.Summary{Name: "ml.zip", Kind: read.Ratings, Scale: [2]float64{1, 10}}, Model: smallModel}
	smallSplittable = &packed.Data{Summary: smallTrained.Summary, Model: smallModel, Ratings: smallRatings.Pack()}
)

type kind struct {
	name   string
	value  any
	packed []byte
	unpack func([]byte) (any, error)
}

func kinds(t testing.TB) []kind {
	data := func(name string, d *packed.Data) kind {
		bytes, err := d.Pack()
		if err != nil {
			t.Fatal(err)
		}
		return kind{name, d, bytes, func(b []byte) (any, error) { return packed.Unpack(b) }}
	}
	return []kind{
		{"ratings", smallRatings, smallRatings.Pack(), func(b []byte) (any, error) { return ratings.Unpack(b) }},
		{"model", smallModel, smallModel.Pack(), func(b []byte) (any, error) { return model.Unpack(b) }},
		data("data-log", smallLog), data("data-ratings", smallTrained), data("data-splittable", smallSplittable),
		data("data-production", smallProduction), data("data-unstocked", smallUnstocked),
		data("data-clicks", smallClicks), data("data-unrewarded", smallUnrewarded),
	}
}

func (k kind) opens(t *testing.T, packed []byte) {
	t.Helper()
	if got, err := k.unpack(packed); err != nil || !reflect.DeepEqual(got, k.value) {
		t.Errorf("%s: got %+v, %v\nwant %+v", k.name, got, err, k.value)
	}
}

func TestEachKindRoundTrips(t *testing.T) {
	for _, k := range kinds(t) {
		k.opens(t, k.packed)
	}
}

// Browsers hold files like these. They MUST ALWAYS OPEN with these values:
// never write them again, but add files for a new version.
func TestStoredPacksAlwaysOpen(t *testing.T) {
	versions := map[string][]string{
		"ratings": {"v1"}, "model": {"v1"}, "data-log": {"v1", "v2", "v3", "v4"}, "data-ratings": {"v1", "v2", "v3", "v4"},
		"data-splittable": {"v2", "v3", "v4"}, "data-production": {"v3", "v4"}, "data-unstocked": {"v3", "v4"},
		"data-clicks": {"v4"}, "data-unrewarded": {"v4"},
	}
	for _, k := range kinds(t) {
		for _, version := range versions[k.name] {
			stored, err := os.ReadFile("testdata/" + k.name + "-" + version + ".bin")
			if err != nil {
				t.Fatal(err)
			}
			k.opens(t, stored)
		}
	}
}

// Version 1 wrote both files from a log of two rounds with the rescale option. In
// the first, labels of 0 and 1 were mapped by scores from −9 to 1. In the second,
// ratings from 1 to 5 set the scale themselves.
func TestRewardsThatVersion1SqueezedKeepTheirNumbersAndGainAWarning(t *testing.T) {
	for name, want := range map[string]struct {
		rewards  []float64
		warnings int
	}{"squeezed": {[]float64{1, 0.9, 0.9, 1}, 1}, "stars": {[]float64{1, 0, 0.25, 0.5}, 0}} {
		stored, err := os.ReadFile("testdata/data-" + name + "-v1.bin")
		if err != nil {
			t.Fatal(err)
		}
		d, err := packed.Unpack(stored)
		if err != nil || !slices.Equal(d.Log.Rewards, want.rewards) || len(d.Summary.Warnings) != want.warnings {
			t.Errorf("%s: got %+v, %v", name, d, err)
		}
	}
}

func TestAProductionLogIsPackedWithoutItsHiddenRewards(t *testing.T) {
	log := *smallProduction.Log
	log.Rewards = []float64{0.7, 1, 0.5}
	got, err := (&packed.Data{Summary: smallProduction.Summary, Log: &log}).Pack()
	if want, _ := smallProduction.Pack(); err != nil || !slices.Equal(got, want) {
		t.Errorf("the hidden reward left a trace (%v)", err)
	}
}

func TestPackRefusesDataOfAnotherKindThanItsSummary(t *testing.T) {
	if _, err := (&packed.Data{Summary: smallLog.Summary, Model: smallModel}).Pack(); err == nil {
		t.Error("a model was packed as a log")
	}
}

// damages returns every cut of packed, every flip of one bit, and a longer copy.
func damages(packed []byte) [][]byte {
	all := [][]byte{append(slices.Clone(packed), 0)}
	for at := range packed {
		all = append(all, packed[:at:at])
		for bit := range 8 {
			flipped := slices.Clone(packed)
			flipped[at] ^= 1 << bit
			all = append(all, flipped)
		}
	}
	return all
}

func TestEveryDamageIsAnError(t *testing.T) {
	for _, k := range kinds(t) {
		for _, damaged := range damages(k.packed) {
			if _, err := k.unpack(damaged); err == nil {
				t.Fatalf("%s opened as %q", k.name, damaged)
			}
		}
	}
}

// checkSealed gives body a right checksum, so that the readers' own checks are
// all that is left: what they let through must be safe to index.
func checkSealed(t *testing.T, k kind, body []byte) {
	value, err := k.unpack(binary.LittleEndian.AppendUint32(slices.Clone(body), crc32.ChecksumIEEE(body)))
	if err != nil {
		return
	}
	within := func(starts []int, items []int32, count int) bool {
		return slices.IsSorted(starts) && starts[len(starts)-1] == len(items) &&
			!slices.ContainsFunc(items, func(i int32) bool { return i < 0 || int(i) >= count })
	}
	sound := true
	switch v := value.(type) {
	case *ratings.Set:
		sound = within(v.Starts, v.Item, len(v.Items)) && len(v.Value) == len(v.Item)
	case *model.Model:
		sound = within(v.Starts, v.Item, len(v.Items)) && len(v.Reward) == len(v.Item) && v.Users() == len(v.Starts)-1
	case *packed.Data:
		sound = v.Model != nil || v.Log.Check() == nil
	}
	if !sound {
		t.Fatalf("%s opened as %+v", k.name, value)
	}
}

func TestDamageUnderARightChecksumNeverPanics(t *testing.T) {
	for _, k := range kinds(t) {
		for _, body := range damages(k.packed[:len(k.packed)-crc32.Size]) {
			checkSealed(t, k, body)
		}
	}
}

func FuzzUnpack(f *testing.F) {
	all := kinds(f)
	for _, k := range all {
		f.Add(k.packed[:len(k.packed)-crc32.Size])
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		for _, k := range all {
			checkSealed(t, k, body)
		}
	})
}
