package alloc_test

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
)

// Services hold files of this version, so it must never change.
//
//go:embed testdata/allocator-v1.json
var fileV1 string

func edited(pairs ...string) []byte { return []byte(strings.NewReplacer(pairs...).Replace(fileV1)) }

func loaded(t *testing.T, pairs ...string) *alloc.Service {
	t.Helper()
	service, err := alloc.Load(edited(pairs...))
	if err != nil {
		t.Fatal(err)
	}
	return service
}

// The scores are ¾·(advice − 1)/4 + ¼·(1 − fallback/100): 0.6875, 0.5 and 0.75. After the
// tolerance, Indie's floor is 0.375 and Sponsored's cap is 0.25, and λ is ½.
//
// The first list starts with Sponsored, which is then 0.5625 past its cap. Indie is 0.28125
// short, which lifts it only to 0.640625, so Major is second. When the second list
// begins, Indie is 0.375 short and ties with Major, which is listed first. After that it is
// 0.65625 short, and takes the second place and the top of the third list. By then
// Sponsored is only 0.0625 past its cap, and beats Major with 0.71875.
func ExampleLoad() {
	service, err := alloc.Load([]byte(fileV1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(service.Warnings())
	for range 3 {
		fmt.Println(service.Rank([]alloc.Item{
			{Group: "Major", Advice: 4, Fallback: 50},
			{Group: "Indie", Advice: 3, Fallback: 50},
			{Group: "Sponsored", Advice: 4, Fallback: 25},
		}))
	}
	// Output:
	// [A warning.]
	// [2 0] <nil>
	// [0 1] <nil>
	// [1 2] <nil>
}

func TestScoresKeepTheirOrderUpToTheLinesEndAndTieBeyondIt(t *testing.T) {
	for _, c := range []struct {
		first, second float64
		want          int
	}{{5, 5.5, 1}, {5.5, 6, 1}, {6, 7, 0}, {6, math.MaxFloat64, 0}, {-3, 1, 0}, {-math.MaxFloat64, 1.01, 1}} {
		got, err := loaded(t).Choose([]alloc.Item{{Group: "Major", Advice: c.first}, {Group: "Major", Advice: c.second}})
		if got != c.want || err != nil {
			t.Errorf("of %v and %v it chose %d, %v", c.first, c.second, got, err)
		}
	}
}

func TestLoadSaysWhatIsWrongWithAFile(t *testing.T) {
	for want, content := range map[string][]byte{
		"not the JSON":                    []byte("round,item\n"),
		"lacks the format":                []byte(`{"alpha": 0.3, "lambda": 0.1, "target": [1], "served": [0]}`),
		"version 2, and this release":     edited(`"version": 1`, `"version": 2`, `"alpha": 0.25`, `"alpha": []`),
		"alpha, lambda and tolerance":     edited(`"lambda"`, `"lamda"`),
		"alpha must be from 0 to 1":       edited(`"alpha": 0.25`, `"alpha": 25`),
		"no groups":                       edited(`"groups"`, `"group"`),
		`two groups are named "Indie"`:    edited(`"Major"`, `"Indie"`),
		`"Sponsored" needs a floor and a`: edited(`"cap": 0.125`, `"most": 0.125`),
		"floors must sum to at most 1":    edited(`"floor": 0,`, `"floor": 0.6,`, `"cap": 0.125`, `"cap": 1`),
		"a weight from 0 to 1":            edited("0.75", "3"),
		"the fallback needs a constant":   edited(`"fallback":`, `"other":`),
		"the advice needs lowest ≤ low <": edited(`"high": 5`, `"high": 1`),
		"constant must be from 0 to 1":    edited(`"column": "price"`, `"constant": 2`),
	} {
		if _, err := alloc.Load(content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := alloc.Load([]byte("\uFEFF" + fileV1)); err != nil {
		t.Errorf("with a byte order mark: %v", err)
	}
}

func TestAFaultySlateIsRefusedAndMovesNoQueue(t *testing.T) {
	service := loaded(t)
	before := service.State()
	for want, item := range map[string]alloc.Item{
		`candidate 1: the allocator's file has no group named "indie"`: {Group: "indie"},
		"candidate 1: advice must be a finite number, got NaN":         {Group: "Indie", Advice: math.NaN()},
		"candidate 1: fallback must be a finite number, got -Inf":      {Group: "Indie", Fallback: math.Inf(-1)},
	} {
		if _, err := service.Rank([]alloc.Item{{Group: "Major"}, item}); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if _, err := service.Choose(nil); !errors.Is(err, alloc.ErrEmptySlate) {
		t.Errorf("an empty slate gave %v", err)
	}
	if after := service.State(); !reflect.DeepEqual(after, before) {
		t.Errorf("the state became %+v", after)
	}
}

func TestAServiceChoosesWithoutAllocating(t *testing.T) {
	service, slate := loaded(t), []alloc.Item{{Group: "Major"}, {Group: "Indie"}}
	if n := testing.AllocsPerRun(10, func() { _, _ = service.Choose(slate) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// serveLists ranks 200 seeded slates of the groups.
func serveLists(t *testing.T, service *alloc.Service, groups ...string) (picks []int) {
	t.Helper()
	r := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		slate := make([]alloc.Item, 5)
		for i := range slate {
			slate[i] = alloc.Item{Group: groups[r.IntN(len(groups))], Advice: float64(1 + r.IntN(5)), Fallback: float64(r.IntN(100))}
		}
		list, err := service.Rank(slate)
		if err != nil {
			t.Fatal(err)
		}
		picks = append(picks, list...)
	}
	return picks
}

func TestAServicesQueuesAreRestoredByName(t *testing.T) {
	all := []string{"Major", "Indie", "Sponsored"}
	first := loaded(t)
	if err := first.SetMaxQueue(20); err != nil {
		t.Fatal(err)
	}
	serveLists(t, first, "Major", "Sponsored") // Indie falls behind
	var state alloc.State
	saved, err := json.Marshal(first.State())
	if err := errors.Join(err, json.Unmarshal(saved, &state)); err != nil {
		t.Fatal(err)
	}
	want := serveLists(t, first, all...)
	if slices.Equal(serveLists(t, loaded(t), all...), want) {
		t.Fatal("the queues made no difference")
	}

	const major, indie = "\"Major\",\n      \"floor\": 0,", "\"Indie\",\n      \"floor\": 0.5,"
	for name, service := range map[string]*alloc.Service{"the same file": loaded(t), "its groups in another order": loaded(t, major, indie, indie, major)} {
		if err := service.Restore(state); err != nil || !slices.Equal(serveLists(t, service, all...), want) {
			t.Errorf("with %s, the picks differ (%v)", name, err)
		}
	}

	next := loaded(t, `"Sponsored"`, `"Local"`, `"lambda": 0.5`, `"lambda": 0.25`)
	if err := next.Restore(state); err != nil {
		t.Fatal(err)
	}
	if got := next.State(); !slices.Equal(got.Groups, append(all, "Local")) || got.Lambda != 0.25 || got.Carried[1] != -20 || got.Carried[3] != 0 || got.Bands[3].Cap != 0.125 {
		t.Errorf("under a new file the state is %+v", got)
	}
	if _, err := next.Choose([]alloc.Item{{Group: "Sponsored"}}); err == nil {
		t.Error("a group that the file has dropped was served")
	}
	for _, state.Groups = range [][]string{nil, {"Major", "Major", "Indie"}, {"Major"}} {
		if err := next.Restore(state); err == nil || !strings.Contains(err.Error(), "name each of its groups once") {
			t.Errorf("the groups %q gave %v", state.Groups, err)
		}
	}
}
