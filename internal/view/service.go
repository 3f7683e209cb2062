package view

import (
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/service"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

// A Listing is source code for the reader to copy.
type Listing struct {
	Label string `json:"label"`
	Text  string `json:"text"`
}

// service returns the block that hands over the α, λ and tolerance of s: the file that a
// service loads, and the code that reads it. The file carries warnings beside those of s.
func (r *request) service(s scenario.Scenario, warnings []string) Block {
	block := Block{ID: "service", Fold: "Put it into service"}
	notes, err := service.Source{Lab: r.lab, Summary: r.Summary}.Notes(s)
	if err != nil {
		block.Text = []string{asSentence(err)}
		return block
	}
	block.Text = []string{
		"One file holds all that a service needs: α " + number(s.Alpha) + ", λ " + number(s.Lambda) + ", tolerance " + number(s.Tolerance) +
			", what each group is owed, the weights of a list's positions, and how raw scores are taken to [0, 1]. Any warnings go with it.",
		strings.Join(notes, " "),
		"In Go, give the file to alloc.Load. In Python or JavaScript, copy the code below and give it the parsed file. " +
			"Then call choose for one pick, or rank for a list. All three make the same picks.",
	}
	block.Actions = []Action{{Label: "Download the allocator's file", Download: "allocator", Link: s.Link(), Warnings: warnings}}
	block.Code = []Listing{{"Python", service.Python}, {"JavaScript", service.JavaScript}}
	return block
}

// ServiceWarnings returns what must go with the tuner's settings into a service's file.
// The file has no verdict, so a limit that was missed becomes a warning.
func ServiceWarnings(t *study.Tuning) []string {
	if !t.Recommended.Met {
		return append(slices.Clip(t.Warnings), "No setting kept the gap within the limit of "+number(t.MaxGap)+". These settings came closest.")
	}
	return t.Warnings
}
