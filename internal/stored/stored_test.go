package stored

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"slices"
	"testing"
)

func TestFiguresAreReadAsABrowserReadsThem(t *testing.T) {
	got := Figures([]byte(`<!-- <slatewise-figure scenario="v=1&hidden"> -->
		<slatewise-figure label="a > b" data='study.slatewise' view=replay
			scenario=" v=1&amp;rule=advice>0.5 ">x</slatewise-figure>
		&lt;slatewise-figure scenario="v=1&quoted"&gt;
		<slatewise-figure parts="picks"></slatewise-figure> <slatewise-figure data-answers="bias"></slatewise-figure>`))
	if want := []Figure{{"v=1&rule=advice>0.5", "replay", "study.slatewise"}, {}}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAFigureIsStoredWholeAndOnce(t *testing.T) {
	site := map[string][]byte{framePage: []byte(`<script type="application/json" id="stored">[]</script>`)}
	figure := Figure{Scenario: "v=1&horizon=20&seeds=2&rule=advice&note=</script>", View: "replay"}
	for range 2 {
		if err := Add(t.Context(), site, figure, nil); err != nil {
			t.Fatal(err)
		}
	}
	var list []entry
	if err := json.Unmarshal(listPattern.FindSubmatch(site[framePage])[1], &list); err != nil || len(list) != 1 || list[0].Figure != figure {
		t.Fatalf("the page is %s (%v)", site[framePage], err)
	}
	zipped, err := gzip.NewReader(bytes.NewReader(site[list[0].URL]))
	if err != nil {
		t.Fatal(err)
	}
	text, _ := io.ReadAll(zipped)
	var shown struct {
		State    struct{ Values map[string]string }
		Document struct{ Blocks, Progress any }
	}
	if err := json.Unmarshal(text, &shown); err != nil || len(text) != list[0].Bytes || shown.State.Values["view"] != "replay" || shown.Document.Blocks == nil || shown.Document.Progress != nil {
		t.Errorf("stored %.300s (%v)", text, err)
	}
	if err := Add(t.Context(), site, Figure{Scenario: "v=1&slates=absent.csv"}, nil); err == nil || len(site) != 2 {
		t.Errorf("a figure that cannot run gave %v, and %d files", err, len(site))
	}
}
