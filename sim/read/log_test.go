package read_test

import (
	"bytes"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/cases"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/slatelog"
)

const (
	logHeader = "round,item,group,reward,advice,fallback\n"
	logRows   = "1,café,Indie,1,0.625,0.5\n1,b,Major,0.25,0.1,0\n1,c,Local,0,0.3,0.75\n2,b,Major,0.5,0.9,0.2\n"
	logCSV    = logHeader + logRows
	logJSON   = `{"round": 1, "item": "caf\u00e9", "group": "Indie", "reward": 1, "advice": 0.625, "fallback": 0.5}
{"item":"b","round":1,"extra":{"a":["}",1]},"group":"Major","reward":"0.25","advice":1e-1,"fallback":-0.0}

{"round": 1, "item": "c", "group": "Local", "reward": false, "advice": 0.3, "fallback": 0.75, "extra": null}
{"round": 2, "item": "b", "group": "Major", "reward": 0.5, "advice": 0.9, "fallback": 0.2}`
)

func logForms() map[string]string {
	semicolons := replace(logCSV, ",", ";", ".", ",")
	quoted := eachLine(logCSV, func(_ int, line string) string { return `"` + replace(line, ",", `","`) + `"` })
	numbered := func(text, corner, format string) string {
		return eachLine(text, func(i int, line string) string {
			if i == 0 {
				return corner + line
			}
			return fmt.Sprintf(format, i) + line
		})
	}
	return map[string]string{
		"clean":             logCSV,
		"no last line end":  strings.TrimSpace(logCSV),
		"BOM":               "\ufeff" + quoted,
		"UTF-16LE":          wide("\ufeff"+replace(logCSV, ",", "\t", "\n", "\r\n"), false),
		"UTF-16BE":          wide("\ufeff"+logCSV, true),
		"UTF-16 unmarked":   wide(logCSV, false),
		"Windows-1252":      latin1(logCSV),
		"CRLF":              replace(logCSV, "\n", "\r\n"),
		"CR":                replace(logCSV, "\n", "\r"),
		"tabs":              replace(logCSV, ",", "\t"),
		"decimal commas":    semicolons,
		"quoted commas":     replace(quoted, ".", ","),
		"sep line":          "sep=;\n" + semicolons,
		"title":             "Export of round, item and reward, 2024\n\n" + logCSV,
		"padded title":      "My log;;;;;\n;;;;;\n" + semicolons,
		"blank rows":        "\n" + replace(logCSV, "\n", "\n\n,,,,,\n  \n"),
		"spaces":            replace(quoted, ",", " ,\u00a0"),
		"trailing commas":   logHeader + replace(logRows, "\n", ",\n"),
		"pandas index":      numbered(logCSV, ",", "%d,"),
		"R write.csv":       numbered(quoted, `"",`, `"%d",`),
		"R write.table":     numbered(quoted, "", `"r%d",`),
		"R with spaces":     replace(numbered(quoted, "", `"%d",`), ",", " "),
		"joined files":      replace(logCSV, "2,b", "\ufeff"+logHeader+"2,b"),
		"synonyms":          "Request ID,Product,CATEGORY,Click,Prediction,Baseline\n" + logRows,
		"names beat others": numbered(logCSV, "score,", "%d,"),
		"number forms":      replace(logCSV, "0.25", "25%", "0.1", "1E-01", "0.75", "+.75", "Indie,1", "Indie,TRUE"),
		"text rounds":       replace(logCSV, "\n1,", "\nz,", "\n2,", "\na,"),
		"scattered": "advice,round,group,item,fallback,reward\n" +
			"0.625,9,Indie,café,0.5,1\n0.1,9,Major,b,0,0.25\n0.9,3,Major,b,0.2,0.5\n0.3,9,Local,c,0.75,0\n",
		"JSON Lines":     logJSON,
		"JSON commented": "# export\n" + logJSON,
		"gzip":           gzipped(logJSON),
		"zip":            zipped("logs/today.csv", logCSV, "README.txt", readme),
	}
}

func TestEveryFormOfALogGivesTheSameSequence(t *testing.T) {
	want := &instance.Sequence{
		Groups: []string{"Indie", "Major", "Local"}, Names: []string{"café", "b", "c"}, Starts: []int{0, 3, 4},
		Candidates: []alloc.Candidate{
			{Group: 0, Advice: 0.625, Fallback: 0.5, Popularity: 0.5}, {Group: 1, Advice: 0.1},
			{Group: 2, Advice: 0.3, Fallback: 0.75, Popularity: 0.75}, {Group: 1, Advice: 0.9, Fallback: 0.2, Popularity: 0.2},
		},
		Rewards: []float64{1, 0.25, 0, 0.5}, Items: []int32{0, 1, 2, 1},
	}
	for name, text := range logForms() {
		t.Run(name, func(t *testing.T) {
			data := load(t, read.Options{}, "log", text)
			equal(t, "log", data.Log, want)
			equal(t, "groups", data.Summary.Groups, []read.Group{{Name: "Indie", Count: 1}, {Name: "Major", Count: 2}, {Name: "Local", Count: 1}})
			// Links hold fingerprints: this value must never change.
			equal(t, "fingerprint", data.Summary.Fingerprint, "542b7f37bd67bfe1")
		})
	}
}

func TestReferenceLogs(t *testing.T) {
	for _, c := range cases.All() {
		equal(t, c.Name, load(t, read.Options{Kind: read.Slates}, c.Name, string(c.File)).Log, c.Sequence)
	}
}

func TestOptionalColumns(t *testing.T) {
	data := load(t, read.Options{}, "log.csv", "round,group,reward,advice\n1,A,1,0\n1,B,0,1\n2,B,1,1\n")
	equal(t, "names", data.Log.Names, []string{"candidate 1", "candidate 2"})
	equal(t, "items", data.Log.Items, []int32{0, 1, 0})
	equal(t, "candidate", data.Log.Candidates[1], alloc.Candidate{Group: 1, Advice: 1, Fallback: 0.5, Popularity: 0.5})
	noticed(t, data, "no fallback column")

	data = load(t, read.Options{}, "log.csv", "round,group,reward,advice,fallback,popularity\n1,A,1,0.5,0,\"1,200\"\n")
	equal(t, "popularity", data.Log.Candidates[0].Popularity, 1200)
	noticed(t, data, "thousands separator")
}

func TestAFailedMappingCanBeMended(t *testing.T) {
	text := "round,item,shelf,reward,p,fallback\n" + logRows
	e := refusal(t, read.Options{}, "log.csv", text)
	equal(t, "option", e.Option, "column")
	equal(t, "kind", e.Summary.Kind, read.Slates)
	equal(t, "header", e.Summary.Header, []string{"round", "item", "shelf", "reward", "p", "fallback"})
	equal(t, "columns", e.Summary.Columns[2:4], []read.Column{{Role: "group", Header: "", Number: 0, Required: true}, {Role: "reward", Header: "reward", Number: 4, Required: true}})

	mended := load(t, read.Options{Columns: map[string]string{"group": "Shelf", "advice": "5"}}, "log.csv", text)
	equal(t, "log", mended.Log, load(t, read.Options{}, "log.csv", logCSV).Log)

	shared := load(t, read.Options{Columns: map[string]string{"advice": "reward", "fallback": ""}}, "log.csv", logCSV)
	equal(t, "candidate", shared.Log.Candidates[1], alloc.Candidate{Group: 1, Advice: 0.25, Fallback: 0.5, Popularity: 0.5})
}

func TestEncodingOption(t *testing.T) {
	const text = logHeader + "1,\xcc\xe8\xf0,A,1,1,1\n"
	guessed := load(t, read.Options{}, "log.csv", text)
	equal(t, "encoding", guessed.Summary.Encoding, "Windows-1252")
	noticed(t, guessed, "line 2 is not UTF-8")
	equal(t, "names", load(t, read.Options{Encoding: "cp1251"}, "log.csv", text).Log.Names, []string{"Мир"})
	equal(t, "mixed", load(t, read.Options{}, "log.csv", logHeader+"1,é\x80,A,1,1,1\n").Log.Names, []string{"é€"})
}

func TestGuardCell(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-x": "'-x", "@a": "'@a", "\t=1": "'\t=1", "'=1": "''=1",
		"'Til Dawn": "'Til Dawn", "a=b": "a=b", "'": "'", "": "",
	} {
		equal(t, text, slatelog.GuardCell(text), want)
	}
}

func TestWriteThenLoadIsTheIdentity(t *testing.T) {
	name := rapid.StringMatching(`[a1é='"+@,;|#{-]([a '",;\t\n=:]{0,4}[b",'])?`)
	rapid.Check(t, func(r *rapid.T) {
		s, _ := cases.Draw(r, cases.Shape{Rounds: 6, Groups: 4, Slate: 4})
		groups := rapid.SliceOfNDistinct(name, 4, 4, rapid.ID).Draw(r, "group names")
		s.Groups, s.Names = nil, nil
		number := func(names *[]string, name string) int {
			if !slices.Contains(*names, name) {
				*names = append(*names, name)
			}
			return slices.Index(*names, name)
		}
		for i := range s.Candidates {
			c := &s.Candidates[i]
			c.Group, s.Items[i] = number(&s.Groups, groups[c.Group]), int32(number(&s.Names, name.Draw(r, "item")))
			c.Popularity = rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64).Draw(r, "popularity")
		}
		var file bytes.Buffer
		must(0, slatelog.Write(&file, s))
		data, err := read.Load(t.Context(), files("log.csv", file.String()), read.Options{})
		if err != nil {
			r.Fatalf("%v in\n%s", err, &file)
		}
		if !reflect.DeepEqual(data.Log, s) {
			r.Fatalf("\n got %#v\nwant %#v", data.Log, s)
		}
	})
}
