package main

import (
	"bytes"
	_ "embed"
	"slices"
	"strings"
	"text/template"
)

// The starter page is for its author to edit, so it keeps its comments, which
// html/template would drop. Every value in it goes through the html function.
var (
	//go:embed starter/index.html.tmpl
	starterSource string
	//go:embed starter/style.css
	starterStyle []byte
)

type starterFigure struct{ View, Heading, Adjust string }

// starterViews are the headings of the views that make a figure.
var starterViews = map[string]string{
	"frontier":   "Reward against fairness",
	"noise":      "When the advice gets worse",
	"replay":     "One round at a time",
	"guarantees": "What is guaranteed",
	"incentives": "What gaming the advice gains",
	"paper":      "The paper's claims",
	"tune":       "Choosing the settings",
}

// starterPage shows whole views, as their parts depend on the kind of data. The
// scenario's own view comes first.
func starterPage(p publication) ([]byte, error) {
	values := p.state.Values
	adjust := slices.DeleteFunc([]string{"alpha", "lambda"}, func(key string) bool { return p.state.Idle[key] != "" })
	var figures []starterFigure
	for i, view := range []string{values["view"], "frontier", "replay"} {
		if heading, ok := starterViews[view]; ok && (i == 0 || view != values["view"]) {
			figures = append(figures, starterFigure{view, heading, strings.Join(adjust, " ")})
		}
	}
	page := struct {
		Name, Link, Site, Style, Icon, Data, Kind string
		Figures                                   []starterFigure
	}{Name: "the MovieLens ratings", Link: p.state.Link, Site: publishedSite, Style: publishedStyle, Icon: publishedIcon, Figures: figures}
	if own := p.state.Own; own != nil {
		page.Name, page.Data, page.Kind = own.Summary.Name, publishedData, string(own.Summary.Kind)
	} else if example := values["example"]; example != "" {
		page.Name = "the example " + example
	}
	starter, err := template.New(publishedPage).Parse(starterSource)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = starter.Execute(&out, page)
	return out.Bytes(), err
}
