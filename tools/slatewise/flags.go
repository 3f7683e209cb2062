package main

import (
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/read"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A flag is one option of a command. Package flag does not serve: it cannot
// read "--cover true", and its errors give no range.
type flag struct {
	name  string
	alias string
	value string // what stands for its value in the help; empty for a switch
	takes string // its range, in words
	help  string
	usual string // its default
}

var formatFlag = flag{
	name: "format", value: "FORMAT", takes: "one of " + strings.Join(formats, ", "), usual: formats[0],
	help: "How to print the result. JSON and CSV are unrounded.",
}

// dataFlags say where the scenario and its data come from.
func dataFlags() []flag {
	example, _ := scenario.Lookup("example")
	return []flag{
		{name: "link", value: "URL", takes: "an address, or the text after its #", help: "Start from a shared link. Other flags override it."},
		{name: "ratings", value: "PATH", takes: "a file, a folder or a zip", help: "Train and run on your own ratings. Repeat it for loose files."},
		{name: "slates", value: "PATH", takes: "a file, a folder or a zip", help: "Run on your own slate log: round,item,group,reward,advice,fallback. It may repeat."},
		parameterFlag(example),
	}
}

// countScales are the values of --counts, the default first.
var countScales = []string{"linear", "log", "rank"}

// readerFlags correct what the readers would detect.
func readerFlags() []flag {
	return []flag{
		{name: "column", value: "ROLE=HEADER", takes: "a role and a column's header or number, such as reward=clicks", help: "Say which column plays a role. It may repeat. A round may take several, as in round=session,step."},
		{name: "item-column", value: "ROLE=HEADER", takes: "a role and a column's header or number, such as item=anime_id", help: "The same for the item file."},
		{name: "unrated", value: "VALUE", takes: "a number, or several joined by commas", help: "Leave out the rows whose rating is this code for \"not rated\"; in top-N lists they count as 0. It may repeat."},
		{name: "counts", value: "SCALE", takes: "one of " + strings.Join(countScales, ", "), usual: countScales[0], help: "The scale for ratings that are counts, such as plays."},
		{name: "skip-bad-rows", takes: "true or false", help: "Leave out the rows that cannot be read, and count them."},
		{name: "keep-ungrouped", takes: "true or false", help: "Keep a log's rows that have no group, as a group that is owed nothing and may take any share."},
		{name: "rescale", takes: "true or false", help: "Map a log's rewards, advice and fallbacks to [0, 1]."},
		{name: "scale", value: "LOW,HIGH", takes: "two rising numbers, such as 1,5", help: "The lowest and highest possible rating or, with --rescale, reward."},
		{name: "reverse", value: "ROLE", takes: "one of reward, advice, fallback, none", help: "Say that less is better in this column of a log, as in a cost. It may repeat."},
		{name: "first-position", value: "N", takes: "one of 0, 1", help: "The number that a log's position and policy columns give to the top of a list."},
		{name: "rewards", value: "KIND", takes: "one of clicks, judged", help: "Whether the rewards of a log with positions are clicks, which depend on the position, or judged relevance."},
		{name: "encoding", value: "NAME", takes: "one of " + strings.Join(read.Encodings(), ", "), help: "The files' encoding."},
		{name: "decimal", value: "MARK", takes: "one of point, comma", help: "The files' decimal mark."},
	}
}

// scenarioFlags has a flag for each parameter that does not name the data.
func scenarioFlags() []flag {
	var flags []flag
	for _, p := range scenario.Parameters() {
		if p.Role != scenario.Data {
			flags = append(flags, parameterFlag(p))
		}
	}
	return flags
}

func parameterFlag(p scenario.Parameter) flag {
	values := map[scenario.Kind]string{
		scenario.Number: "X", scenario.Integer: "N", scenario.Choice: "NAME", scenario.List: "A,B", scenario.Text: "TEXT",
	}
	f := flag{name: p.Key, value: values[p.Kind], takes: p.Range(), help: p.Help, usual: scenario.Default().Get(p.Key)}
	if p.Key == "sweep" {
		f.alias = "parameter"
	}
	return f
}

func (c *command) allFlags() []flag {
	if !c.studies {
		return c.flags
	}
	return slices.Concat(c.flags, dataFlags(), readerFlags(), scenarioFlags())
}

func (c *command) findFlag(name string) (flag, error) {
	var names []string
	for _, f := range c.allFlags() {
		if name == f.name || name != "" && name == f.alias {
			return f, nil
		}
		names = append(names, f.name)
	}
	for _, other := range commands() {
		if slices.ContainsFunc(other.flags, func(f flag) bool { return f.name == name }) {
			return flag{}, misuse("%s has no flag --%s; %s has", c.name, name, other.name)
		}
	}
	if near := nearest(name, names); near != "" {
		return flag{}, misuse("%s has no flag --%s; did you mean --%s?", c.name, name, near)
	}
	return flag{}, misuse("%s has no flag --%s; see slatewise %s --help", c.name, name, c.name)
}

// refuse is the error for a value outside the flag's range.
func (c *call) refuse(name, given string) error {
	f, err := c.command.findFlag(name)
	if err != nil {
		return err
	}
	return misuse("--%s must be %s, got %q", name, f.takes, given)
}

// arguments are a command line, split but not yet judged.
type arguments struct {
	operand string
	values  map[string][]string // by flag, in the order given
}

func (a arguments) has(name string) bool { return len(a.values[name]) > 0 }

// last returns the value that counts for a flag that does not repeat.
func (a arguments) last(name, otherwise string) string {
	if values := a.values[name]; len(values) > 0 {
		return values[len(values)-1]
	}
	return otherwise
}

func (c *command) parse(args []string) (arguments, error) {
	parsed := arguments{values: map[string][]string{}}
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		if !strings.HasPrefix(arg, "-") {
			if c.operand == "" || parsed.operand != "" {
				return parsed, misuse("%s did not expect %q: each value follows its flag; see slatewise %s --help", c.name, arg, c.name)
			}
			parsed.operand = arg
			continue
		}
		name, value, joined := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		f, err := c.findFlag(name)
		if err != nil {
			return parsed, err
		}
		switch {
		case joined:
		case f.value == "" && !c.endsSwitch(args):
			value = "true"
		case len(args) == 0 || strings.HasPrefix(args[0], "--"):
			return parsed, misuse("--%s needs a value: %s", f.name, f.takes)
		default:
			value, args = args[0], args[1:]
		}
		parsed.values[f.name] = append(parsed.values[f.name], value)
	}
	return parsed, nil
}

// endsSwitch reports whether rest begins with a switch's value. Where no
// operand could follow, any word is one, so that "--cover yes" is told its range.
func (c *command) endsSwitch(rest []string) bool {
	if len(rest) == 0 || strings.HasPrefix(rest[0], "-") {
		return false
	}
	return c.operand == "" || rest[0] == "true" || rest[0] == "false"
}
