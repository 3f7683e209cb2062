package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// A request is the scenario and the data that a command line asks for, judged
// as far as they can be without reading any file.
type request struct {
	*call
	files  files
	shared *scenario.Link // what --link gave
	// provisional is the scenario as far as it is known before the data is.
	provisional scenario.Scenario
	warnings    []string // what the readers doubted, once they have run
	// adapt, if not nil, changes a scenario after the link and before the flags.
	adapt func(scenario.Scenario) scenario.Scenario
}

func (c *call) request() (r *request, err error) {
	r = &request{call: c}
	named := slices.DeleteFunc([]string{"ratings", "slates", "example"}, func(name string) bool { return !c.arguments.has(name) })
	if len(named) > 1 {
		return nil, misuse("--%s and --%s name two data sets, and a scenario runs on one", named[0], named[1])
	}
	if r.files, err = c.files(); err != nil {
		return nil, err
	}
	if err := r.readLink(); err != nil {
		return nil, err
	}
	source, err := r.source()
	if err != nil {
		return nil, err
	}
	link, err := r.settle(source.Default())
	r.provisional = link.Scenario
	return r, err
}

func (r *request) readLink() error {
	if !r.arguments.has("link") {
		return nil
	}
	text := r.arguments.last("link", "")
	if strings.TrimSpace(text) == "" {
		return r.refuse("link", text)
	}
	link, faults := scenario.Parse(text)
	var lost []string
	for _, fault := range faults {
		if fault.Repaired {
			r.tell("%s", fault.Message)
		} else {
			lost = append(lost, fault.Message)
		}
	}
	if lost != nil {
		return misuse("--link is damaged, so nothing was run. The page would open it with this warning: %s", strings.Join(lost, " "))
	}
	r.shared = &link
	return nil
}

// source says which data is meant. The user's files have a stand-in.
func (r *request) source() (scenario.Source, error) {
	var linked, asked scenario.Scenario
	if r.shared != nil {
		linked = r.shared.Scenario
	}
	switch {
	case r.files.paths != nil:
		asked.Source = r.files.source()
	case r.arguments.has("example"):
		if err := asked.Set("example", r.arguments.last("example", "")); err != nil {
			return asked.Source, misuse("--%w", err)
		}
	case !linked.IsOwn():
		asked.Source = linked.Source
	}
	if linked.IsOwn() && (!asked.IsOwn() || asked.IsLog() != linked.IsLog()) {
		name := "ratings"
		if linked.IsLog() {
			name = "slates"
		}
		return asked.Source, misuse("the link was made on %s and holds none of its data: give that with --%s PATH", describe(linked.Source), name)
	}
	return asked.Source, nil
}

func describe(source scenario.Source) string {
	if source == (scenario.Source{}) {
		return "the bundled ratings"
	}
	return fmt.Sprintf("%q%s", cmp.Or(source.Ratings, source.Slates, source.Example), dataset.Fingerprints(source))
}

// open loads the data, and settles the scenario on it.
func (r *request) open(ctx context.Context) (data slates.Data, link scenario.Link, err error) {
	start := r.provisional.Default()
	switch {
	case r.files.paths != nil:
		d, err := r.load(ctx)
		if err != nil {
			return data, link, err
		}
		data, start, r.warnings = d.Data, d.Start(), d.Summary.Warnings
	case start.Example != "":
		var breaking scenario.Scenario
		if data.Log, breaking, err = slates.Example(start.Example); err != nil {
			return data, link, err
		}
		if r.shared == nil {
			start = breaking
		}
	default:
		data.Model = movielens.Model()
	}
	if r.shared != nil {
		switch made := r.shared.Scenario.Source; {
		case made.IsOwn() && !dataset.Matches(made, start.Source):
			return data, link, fmt.Errorf("the link was made on %s, but this is %s: give that data, read with the same options", describe(made), describe(start.Source))
		case made.IsOwn():
			start = start.Default() // which is what the link leaves out
		case made != start.Source:
			r.tell("The link was made on %s. The settings that it states are applied to %s.", describe(made), describe(start.Source))
		}
	}
	link, err = r.settle(start)
	// The link's view is no guide to what runs, as the command decides that.
	if s := link.Scenario; !dataset.Retrains(link) && s.Sweep != "split" && s.Splits < 2 {
		data.Ratings = nil // they may be most of the memory
	} else if s.Source == (scenario.Source{}) {
		data.Ratings = movielens.Ratings()
	}
	return data, link, err
}

// settle lays what the link states, and then the flags, over start. The flags
// leave a pinned scenario alone.
func (r *request) settle(start scenario.Scenario) (scenario.Link, error) {
	link := scenario.Link{Scenario: start}
	if r.shared != nil {
		own, pinned := scenario.Stated(r.arguments.last("link", ""))
		if err := carry(&link.Scenario, r.shared.Scenario, slices.DeleteFunc(own, r.arguments.has)); err != nil {
			return link, err
		}
		if r.shared.Pinned != nil {
			link.Pinned = &start
			if err := carry(link.Pinned, *r.shared.Pinned, pinned); err != nil {
				return link, err
			}
		}
	}
	if r.adapt != nil {
		link.Scenario = r.adapt(link.Scenario)
		if link.Pinned != nil {
			*link.Pinned = r.adapt(*link.Pinned)
		}
	}
	for _, f := range scenarioFlags() {
		for _, value := range r.arguments.values[f.name] {
			if err := link.Scenario.Set(f.name, value); err != nil {
				return link, misuse("--%w", err)
			}
		}
	}
	return link, nil
}

func carry(to *scenario.Scenario, from scenario.Scenario, keys []string) error {
	for _, key := range keys {
		if err := to.Set(key, from.Get(key)); err != nil {
			return misuse("--link does not suit this data: %w", err)
		}
	}
	return nil
}

// noteIdleFlags tells of each flag that changes no number. regimes are those
// that will run.
func (r *request) noteIdleFlags(regimes []string) {
	for _, f := range readerFlags() {
		if r.arguments.has(f.name) && r.files.paths == nil {
			r.tell("--%s has no effect without --ratings or --slates.", f.name)
		}
	}
	for _, p := range scenario.Parameters() {
		needs := p.Regime
		if p.Key == "favoured" {
			needs = scenario.Adversarial
		}
		switch {
		case !r.arguments.has(p.Key):
		case r.command.ignoresKey(p.Key):
			r.tell("--%s has no effect on the results of %s.", p.Key, r.command.name)
		case p.LogOnly && !r.provisional.IsLog():
			r.tell("--%s has no effect on ratings, whose slates are always in random order.", p.Key)
		case needs != "" && !slices.Contains(regimes, needs):
			r.tell("--%s has no effect outside the %s regime.", p.Key, needs)
		}
	}
}

// permalink returns link's address: on the page that --link named, if it did.
func (r *request) permalink(link scenario.Link) string {
	page, _, found := strings.Cut(strings.Join(strings.Fields(r.arguments.last("link", "")), ""), "#")
	if page = strings.TrimLeft(page, `<(["'`); !found || page == "" {
		page = "index.html"
	}
	return page + "#" + link.String()
}
