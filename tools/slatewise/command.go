package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/movielens"
)

// A command is one row of the table that the parser, the help and the
// reference page share.
type command struct {
	name     string
	operand  string // the word that it takes beside its flags, if any
	summary  string
	about    string
	examples []string
	flags    []flag   // its own
	ignores  []string // scenario keys that change none of its numbers
	studies  bool     // it takes the data flags and the scenario's
	do       func(context.Context, *call) error
}

// ignoresKey reports whether the parameter changes none of the command's
// numbers. Only the page reads round, cost and what it shows, only paper reads splits, and only
// race its cost. Only the frontier, and run's verdict on a rule, read fairness.
func (c *command) ignoresKey(key string) bool {
	return key == "round" || key == "cost" || slices.Contains([]string{"more", "subject", "play", "reveal"}, key) && c.name != "publish" ||
		key == "splits" && c.name != "paper" || key == "race-cost" && c.name != "race" ||
		key == "fairness" && !slices.Contains([]string{"frontier", "run", "publish"}, c.name) || slices.Contains(c.ignores, key)
}

func commands() []*command {
	return []*command{
		runCommand(), frontierCommand(), sweepCommand(), paperCommand(), tuneCommand(), raceCommand(), exportCommand(),
		packCommand(), publishCommand(), serveCommand(),
		{
			name: "licences", summary: "Print the terms of the code and of the bundled data",
			about: "The bundled MovieLens ratings are not under the code's licence.", do: licences,
		},
		{
			name: "help", operand: "[COMMAND]", summary: "Explain a command and its flags",
			about: "The same as --help after the command.", do: help,
		},
	}
}

func findCommand(name string) (*command, error) {
	all := commands()
	names := make([]string, len(all))
	for i, c := range all {
		names[i] = c.name
	}
	if at := slices.Index(names, name); at >= 0 {
		return all[at], nil
	}
	if near := nearest(name, names); near != "" {
		return nil, misuse("there is no command %q; did you mean %q?", name, near)
	}
	return nil, misuse("there is no command %q; the commands are %s", name, strings.Join(names, ", "))
}

func licences(_ context.Context, c *call) error {
	var libraries strings.Builder
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, module := range build.Deps {
			fmt.Fprintf(&libraries, "  %s %s\n", module.Path, module.Version)
		}
	}
	_, err := fmt.Fprintf(c.stdout, `Slatewise's code is under the MIT licence: see LICENSE in its source.

This program also holds the libraries below. Their licences are in their
sources, and in the licences.txt that comes with a release.

  Go's runtime and standard library, %s
%s
%s
`, runtime.Version(), &libraries, strings.TrimSpace(movielens.Conditions()))
	return err
}
