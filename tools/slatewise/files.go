package main

import (
	"cmp"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/scenario"
)

// files are the user's data.
type files struct {
	paths   []string
	options read.Options
	loaded  *dataset.Dataset // once they have been read
}

// files judges the flags that name and describe the user's data. The readers
// judge the encoding, whose aliases they know, before they read anything.
func (c *call) files() (f files, err error) {
	a := c.arguments
	for _, kind := range []read.Kind{read.Ratings, read.Slates} {
		if paths := a.values[string(kind)]; slices.Contains(paths, "") {
			return f, c.refuse(string(kind), "")
		} else if paths != nil {
			f.paths, f.options.Kind = paths, kind
		}
	}
	if f.paths == nil && opensPublishedData(a.last("link", "")) {
		return f, misuse("the link runs on the packed file that its ?data= names: download that, and give it with --slates PATH or --ratings PATH")
	}
	o := &f.options
	o.Encoding, o.Decimal, o.Counts = a.last("encoding", ""), a.last("decimal", ""), a.last("counts", "")
	o.Reverse, o.FirstPosition, o.Rewards = a.values["reverse"], a.last("first-position", ""), a.last("rewards", "")
	var errs [9]error
	o.Columns, errs[0] = c.columns("column")
	o.ItemColumns, errs[1] = c.columns("item-column")
	o.Scale, errs[2] = c.scale()
	o.Unrated, errs[3] = c.unrated()
	o.Rescale, errs[4] = c.switched("rescale")
	o.SkipBadRows, errs[5] = c.switched("skip-bad-rows")
	errs[6] = c.checkChoice("decimal", "point", "comma")
	errs[7] = c.checkChoice("counts", countScales...)
	o.KeepUngrouped, errs[8] = c.switched("keep-ungrouped")
	return f, cmp.Or(errs[:]...)
}

// opensPublishedData reports whether an address leaves its data to its query, so
// that the text after its # would be mistaken for a scenario on the bundle.
func opensPublishedData(address string) bool {
	page, err := url.Parse(strings.TrimSpace(address))
	link, _ := scenario.Parse(address)
	return err == nil && page.Query().Get("data") != "" && link.Scenario.Source == (scenario.Source{})
}

// checkChoice refuses a flag that is given with none of its values.
func (c *call) checkChoice(name string, values ...string) error {
	if given := c.arguments.last(name, values[0]); !slices.Contains(values, given) {
		return c.refuse(name, given)
	}
	return nil
}

func (c *call) switched(name string) (bool, error) {
	return c.arguments.last(name, "false") == "true", c.checkChoice(name, "false", "true")
}

func (c *call) columns(name string) (map[string]string, error) {
	columns := map[string]string{}
	for _, pair := range c.arguments.values[name] {
		role, header, ok := strings.Cut(pair, "=")
		if !ok || role == "" {
			return nil, c.refuse(name, pair)
		}
		columns[role] = header
	}
	return columns, nil
}

func (c *call) unrated() (codes []float64, err error) {
	for _, text := range c.arguments.values["unrated"] {
		values, ok := numbers(strings.ReplaceAll(text, "−", "-")) // as a notice spells it
		if !ok {
			return nil, c.refuse("unrated", text)
		}
		codes = append(codes, values...)
	}
	return codes, nil
}

func (c *call) scale() (*[2]float64, error) {
	if !c.arguments.has("scale") {
		return nil, nil
	}
	text := c.arguments.last("scale", "")
	ends, ok := numbers(text)
	if !ok || len(ends) != 2 || ends[0] >= ends[1] {
		return nil, c.refuse("scale", text)
	}
	return (*[2]float64)(ends), nil
}

// numbers reads finite numbers joined by commas.
func numbers(text string) (values []float64, ok bool) {
	for word := range strings.SplitSeq(text, ",") {
		x, err := strconv.ParseFloat(strings.TrimSpace(word), 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, false
		}
		values = append(values, x)
	}
	return values, true
}

// source stands in for the files' own until they are read.
func (f files) source() scenario.Source {
	if f.options.Kind == read.Slates {
		return scenario.Source{Slates: "log"}
	}
	return scenario.Source{Ratings: "ratings"}
}
