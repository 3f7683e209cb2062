package cell

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		text string
		mark byte
		want float64
	}{
		{"0,125", 0, 0.125}, {"1,25", 0, 1.25}, {"1234,567", 0, 1234.567}, {"1,234,567", 0, 1234567},
		{"1.234,5", 0, 1234.5}, {"1,234.5", 0, 1234.5}, {"1\u00a0234,5", 0, 1234.5}, {"1.234", 0, 1.234},
		{"1.234", ',', 1234}, {"1,234", ',', 1.234}, {"1,234", '.', 1234},
		{"−2", 0, -2}, {"'-2", 0, -2}, {"-0", 0, 0}, {"1,5e-3", 0, 0.0015}, {"7.1 %", 0, 0.071}, {"False", 0, 0},
	} {
		n := Numbers{Mark: c.mark}
		got, err := n.Read([]byte(c.text), 1, "score")
		if err != nil || n.Settle() != nil || math.Float64bits(got) != math.Float64bits(c.want) {
			t.Errorf("%q with mark %q: got %v, %v, want %v", c.text, c.mark, got, err, c.want)
		}
	}
	for _, text := range []string{".", "-", "1.2.3", "1,23,4", "0x10", "1_0", "1e1_0", "4 5", "1e", "1e999", "4/5", "$4", "--1"} {
		if got, err := new(Numbers).Read([]byte(text), 1, "score"); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestALaterNumberSettlesADoubtOrExposesIt(t *testing.T) {
	for texts, settled := range map[string]bool{"1,234 0,5": true, "1,234 0.5": false, "1.234 0,5": false, "1,234 7": false} {
		var n Numbers
		for text := range strings.FieldsSeq(texts) {
			if _, err := n.Read([]byte(text), 1, "score"); err != nil {
				t.Fatal(err)
			}
		}
		if err := n.Settle(); (err == nil) != settled {
			t.Errorf("%s: got %v", texts, err)
		}
	}
}

func FuzzNumbersAgreeWithStrconv(f *testing.F) {
	for _, text := range []string{"0.1", "4.35", "999999999999999", "0.9007199254740993", "1234567.1234567", "5e-324", "5."} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := (&Numbers{Mark: '.'}).Read([]byte(text), 1, "score")
		want, wantErr := strconv.ParseFloat(text, 64)
		if wantErr == nil && !strings.ContainsAny(text, "xX_nN") && (err != nil || got != want) {
			t.Errorf("%q: got %v, %v, want %v", text, got, err, want)
		}
	})
}

func TestTitle(t *testing.T) {
	for _, c := range []struct {
		text, title string
		year        int
	}{
		{"Dust(1999)", "Dust", 1999}, {"2046 (2004)", "2046", 2004}, {"Saga (2007–2013)", "Saga", 2007},
		{"Saga (2007-)", "Saga", 2007}, {"Dust (V)", "Dust (V)", 0}, {"Part (12345)", "Part (12345)", 0}, {"(1999)", "(1999)", 0},
	} {
		if title, year := Title(c.text); title != c.title || year != c.year {
			t.Errorf("%q: got %q, %d", c.text, title, year)
		}
	}
}

func TestYear(t *testing.T) {
	for text, want := range map[string]int{"1950.0": 1950, "01-Jan-1995": 1995, "-1750.0": 0, "720": 0} {
		if got := Year(text); got != want {
			t.Errorf("%q: got %d, want %d", text, got, want)
		}
	}
}

func TestGenre(t *testing.T) {
	for _, c := range [][3]string{
		{"Home, Garden", "category", "Home, Garden"}, {"Drama, War", "Genres", "Drama"}, {"Film\u00a0Noir|War", "genre", "Film Noir"},
		{`["Children's", 'War']`, "genres", "Children's"}, {"[]", "genres", ""}, {"unknown", "group", "unknown"},
		{`[{'id': 18, 'name': 'Drama'}, {'id': 9, 'name': 'War'}]`, "genres", "Drama"},
		{`[{"id":"1","name":"Caf\u00e9, \"B\""}]`, "genre", `Café, "B"`}, {`{"/m/07": "Drama", "/m/02": "War"}`, "genres", "Drama"},
		{`[['Books', 'Crime']]`, "categories", "Books"}, {"[[]]", "categories", ""}, {`[ u'Folk' ]`, "group", "Folk"},
		{`('Folk',)`, "group", "Folk"}, {`c("Folk", "War")`, "group", "Folk"}, {"{Folk,War}", "group", "Folk"}, {"[8]", "feat", "8"},
		{"[Folk, War]", "group", "Folk"}, {"[Untitled]", "group", "[Untitled]"}, {"(none, yet)", "group", "(none, yet)"},
		{"[Live] Rock, Pop", "group", "[Live] Rock, Pop"},
	} {
		if got := Genre(c[0], c[1]); got != c[2] {
			t.Errorf("%q under %q: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestUngroupNeverMergesIDs(t *testing.T) {
	for ids, want := range map[string]string{"7 1.100": "7 1100", "1100 1.100": "1100 1.100", "1.100 a": "1.100 a"} {
		var x Index
		for id := range strings.FieldsSeq(ids) {
			x.Add([]byte(id))
		}
		if x.Ungroup(); strings.Join(x.Names, " ") != want {
			t.Errorf("%s: got %v", ids, x.Names)
		}
	}
}
