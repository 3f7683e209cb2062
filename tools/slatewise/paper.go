package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/table"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

func paperCommand() *command {
	return &command{
		name: "paper", summary: "Redo the paper's Table 1, and judge its claims",
		about: "It starts from the paper's settings, in which lambda is 0.0002, and runs three regimes at three noise levels. " +
			"Like the page's Paper view, it takes from a link only groups, group-count, slate, seeds, seed, split and splits. " +
			"Flags can change the other settings too. With --splits N it also counts on how many of N splits each verdict holds, and CSV then holds the claims.",
		examples: []string{"paper", "paper --splits 12", "paper --ratings ml-1m.zip --format latex"},
		flags:    []flag{formatFlag}, ignores: []string{"regime", "sigma", "max-gap", "step", "rule", "policies", "sweep", "scope"}, studies: true,
		do: func(ctx context.Context, c *call) error {
			r, err := c.request()
			if err != nil {
				return err
			}
			if r.provisional.IsLog() {
				return misuse("paper needs ratings: a slate log has no users to draw the shift regime from")
			}
			r.adapt = onPaperView
			opens, err := r.paperLinkView()
			if err != nil {
				return err
			}
			return r.study(ctx, plan{view: opens, wholeSequences: true, reuses: true, regimes: study.Regimes, measure: r.measurePaper})
		},
	}
}

// onPaperView returns the scenario that the page's Paper view runs for s.
func onPaperView(s scenario.Scenario) scenario.Scenario {
	paper := study.PaperSettings(s.Source)
	paper.Groups, paper.GroupCount, paper.Slate, paper.Seeds, paper.Seed = s.Groups, s.GroupCount, s.Slate, s.Seeds, s.Seed
	paper.Split, paper.Splits = s.Split, s.Splits
	return paper
}

// paperLinkView says what is taken from --link and what is not, and returns the
// view for the permalink: the Paper view only if it would show this table.
func (r *request) paperLinkView() (string, error) {
	stated, _ := scenario.Stated(r.arguments.last("link", ""))
	dropped := slices.DeleteFunc(r.departures(r.provisional), func(key string) bool { return !slices.Contains(stated, key) || r.arguments.has(key) })
	if len(dropped) > 0 {
		r.tell("As in the page's Paper view, the link's %s gave way to the paper's. Give a flag to change that.", strings.Join(dropped, ", "))
	}
	link, err := r.settle(r.provisional.Default())
	if own := r.departures(link.Scenario); err == nil && own != nil {
		r.tell("The page's Paper view keeps to the paper's %s, so the link opens these settings on the frontier instead.", strings.Join(own, ", "))
		return "frontier", nil
	}
	return "paper", err
}

func (r *request) measurePaper(ctx context.Context, lab *study.Lab, s scenario.Scenario) (*result, error) {
	done := 0
	paper, err := lab.Paper(ctx, s, func(p *study.Paper) {
		r.stderr.at("Redoing Table 1", float64(done)/float64(len(p.Regimes)*len(p.Sigmas)*max(s.Splits, 1)))
		done++
	})
	if err != nil {
		return nil, err
	}
	paper = view.WithRecordedSplits(paper, s)
	rows, claims := view.PaperTable(paper), view.Claims(paper)
	flat := rows
	if s.Splits > 1 {
		flat = claims
	}
	return &result{
		value: paper, flat: flat, tables: []*table.Table{rows, claims}, warnings: paper.Warnings,
		lead: []string{fmt.Sprintf("The paper used MovieLens 1M and does not state its settings. This ran on %s with α %s, λ %s and bias %s. "+
			"The default λ and bias were chosen to land near the paper's adversarial gaps, so agreement there is a fit, not a replication.",
			describe(s.Source), s.Get("alpha"), s.Get("lambda"), s.Get("bias")), view.SplitsSentence(paper.Claims)},
	}, nil
}

// departures lists the settings that count here and that the page would reset.
func (r *request) departures(s scenario.Scenario) (keys []string) {
	for _, p := range scenario.Parameters() {
		if p.Role == scenario.Setting && !r.command.ignoresKey(p.Key) && s.Get(p.Key) != onPaperView(s).Get(p.Key) {
			keys = append(keys, p.Key)
		}
	}
	return keys
}
