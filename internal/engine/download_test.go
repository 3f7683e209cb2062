package engine_test

import (
	"bytes"
	"encoding/binary"
	"encoding/csv"
	"encoding/json"
	"image"
	"image/png"
	"math"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/sim/read"
)

const permalink = "https://example.org/#v=1&alpha=0.5"

func write(e *engine.Engine, d engine.Download, image []byte) ([]byte, error) {
	var out bytes.Buffer
	err := e.Write(&out, d, image)
	return out.Bytes(), err
}

// tally keeps nothing of a file but the sizes of its pieces.
type tally struct{ total, largest int }

func (t *tally) Write(piece []byte) (int, error) {
	t.total, t.largest = t.total+len(piece), max(t.largest, len(piece))
	return len(piece), nil
}

func TestASequenceIsWrittenInPieces(t *testing.T) {
	for _, kind := range []string{"slates", "decisions"} {
		var got tally
		err := engine.New(nil).Write(&got, engine.Download{Kind: kind, Link: "v=1&horizon=2000&seeds=1"}, nil)
		if err != nil || got.total < 1<<19 || got.largest > 1<<16 {
			t.Errorf("%s: %+v, %v", kind, got, err)
		}
	}
}

func records(file []byte) [][]string { return must(csv.NewReader(bytes.NewReader(file)).ReadAll()) }

func TestATableComesBackFromThePageAsEachKindOfFile(t *testing.T) {
	const fromPage = `{"link": "v=1&alpha=0.5", "name": "shares", "permalink": "` + permalink + `", "table": {"caption": "Shares",
		"columns": [{"key": "group", "label": "Group"}, {"key": "share", "label": "Share"}],
		"rows": [{"cells": [{"text": "=R&B"}, {"text": "0.123", "value": 0.12345}]}]}}`
	for kind, parts := range map[string][]string{
		"csv":   {"group,share,permalink\n'=R&B,0.12345," + permalink + "\n"},
		"json":  {`"share": 0.12345`, `"group": "=R&B"`, `"permalink": "` + permalink},
		"latex": {`R\&B & 0.123`, `\caption{Shares. Data: MovieLens`, `$\alpha$ = 0.5;`, `\label{tab:shares-`, "% " + permalink},
	} {
		d := engine.Download{Kind: kind}
		if err := json.Unmarshal([]byte(fromPage), &d); err != nil {
			t.Fatal(err)
		}
		file := string(must(write(engine.New(nil), d, nil)))
		for _, part := range parts {
			if !strings.Contains(file, part) {
				t.Errorf("the %s lacks %q:\n%s", kind, part, file)
			}
		}
	}
}

func TestTheSampleIsALogThatLoads(t *testing.T) {
	file := must(write(engine.New(nil), engine.Download{Kind: "sample"}, nil))
	data := must(read.Load(t.Context(), []read.File{{Name: "sample.csv", Size: int64(len(file)), Data: bytes.NewReader(file)}}, read.Options{}))
	if s := data.Summary; s.Kind != read.Slates || s.Rounds != 300 || s.Rows != 300*6 {
		t.Errorf("it loads as %+v", s)
	}
}

func TestDecisionsPointIntoTheSlatesAndAddUpToTheReport(t *testing.T) {
	const link = "v=1&horizon=40&slate=5&seeds=1&seed=4&max-gap=0.2"
	e := engine.New(nil)
	slates := records(must(write(e, engine.Download{Kind: "slates", Link: link}, nil)))[1:]
	if len(slates) != 40*5 {
		t.Fatalf("%d candidates", len(slates))
	}
	welfare := map[string]float64{}
	for _, decision := range records(must(write(e, engine.Download{Kind: "decisions", Link: link}, nil)))[1:] {
		round, position := must(strconv.Atoi(decision[0])), must(strconv.Atoi(decision[2]))
		if candidate := slates[(round-1)*5+position-1]; !reflect.DeepEqual(decision[3:], candidate[1:4]) {
			t.Fatalf("the decision %q points to %q", decision, candidate)
		}
		welfare[decision[1]] += must(strconv.ParseFloat(decision[5], 64))
	}
	var report struct {
		Policies []struct {
			Policy  string
			Welfare struct{ Mean float64 }
		}
	}
	if err := json.Unmarshal(must(e.Report(t.Context(), link)), &report); err != nil || len(report.Policies) != 11 {
		t.Fatalf("the report is %+v, %v", report, err)
	}
	for _, p := range report.Policies {
		if p.Welfare.Mean != welfare[p.Policy] {
			t.Errorf("%s's decisions earn %v, but the report says %v", p.Policy, welfare[p.Policy], p.Welfare.Mean)
		}
	}
}

func TestAStampedImageKeepsItsPixels(t *testing.T) {
	picture := image.NewNRGBA(image.Rect(0, 0, 3, 2))
	copy(picture.Pix, "some colours, half clear")
	var plain bytes.Buffer
	if err := png.Encode(&plain, picture); err != nil {
		t.Fatal(err)
	}
	stamped := must(write(engine.New(nil), engine.Download{Kind: "png", Permalink: permalink}, plain.Bytes()))
	// Decode checks the checksum of every chunk, even one that it skips.
	if got, err := png.Decode(bytes.NewReader(stamped)); err != nil || !reflect.DeepEqual(got, picture) {
		t.Fatalf("it decodes as %v, %v", got, err)
	}
	chunks := map[string][]byte{}
	for rest := stamped[8:]; len(rest) > 0; {
		size := binary.BigEndian.Uint32(rest)
		chunks[string(rest[4:8])], rest = rest[8:8+size], rest[12+size:]
	}
	perMetre := uint32(math.Round(300 / 0.0254))
	density := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, perMetre), perMetre), 1)
	if !bytes.Equal(chunks["pHYs"], density) || string(chunks["iTXt"]) != "Source\x00\x00\x00\x00\x00"+permalink {
		t.Errorf("its chunks are %q", chunks)
	}
}

func TestADownloadThatCannotBeMadeIsAnError(t *testing.T) {
	short := table.New("", "a", "A", "b", "B")
	short.Add(table.Text("one cell"))
	for says, d := range map[string]engine.Download{
		`no download "pdf"`: {Kind: "pdf"},
		"PNG":               {Kind: "png"},
		"needs a table":     {Kind: "csv"},
		"a cell for each":   {Kind: "latex", Table: short},
		"not loaded":        {Kind: "slates", Link: "v=1&slates=mine.csv"},
		"Opera":             {Kind: "decisions", Link: "v=1&favoured=Opera"},
	} {
		if _, err := write(engine.New(nil), d, []byte("GIF89a, and then enough for a header")); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%+v gave %v, want %q", d, err, says)
		}
	}
}
