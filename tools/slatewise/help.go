package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// width is the longest line of prose that is printed.
const width = 80

func help(_ context.Context, c *call) error {
	text := overview()
	if c.arguments.operand != "" {
		asked, err := findCommand(c.arguments.operand)
		if err != nil {
			return err
		}
		text = asked.help()
	}
	_, err := io.WriteString(c.stdout, text)
	return err
}

func overview() string {
	var out strings.Builder
	out.WriteString(wrap("Slatewise measures what it costs a recommender to stay robust to bad predictions "+
		"and to give each group of items its share of exposure.", ""))
	out.WriteString("\nUsage: slatewise COMMAND [flags]\n       slatewise --version\n\nCommands:\n")
	for _, c := range commands() {
		fmt.Fprintf(&out, "  %-10s%s\n", c.name, c.summary)
	}
	out.WriteString("\nExamples:\n")
	for _, example := range runCommand().examples {
		fmt.Fprintf(&out, "  slatewise %s\n", example)
	}
	out.WriteString("\n" + wrap("Studies run on the bundled MovieLens ratings unless given --ratings or --slates. "+
		"For a command's flags: slatewise COMMAND --help", ""))
	return out.String()
}

func (c *command) usage() string {
	usage := strings.TrimSpace("slatewise " + c.name + " " + c.operand)
	if len(c.allFlags()) > 0 {
		usage += " [flags]"
	}
	return usage
}

func (c *command) help() string {
	var out strings.Builder
	fmt.Fprintf(&out, "Usage: %s\n\n%s", c.usage(), wrap(c.summary+". "+c.about, ""))
	if len(c.examples) > 0 {
		out.WriteString("\nExamples:\n")
	}
	for _, example := range c.examples {
		fmt.Fprintf(&out, "  slatewise %s\n", example)
	}
	list := func(title string, flags []flag) {
		if len(flags) > 0 {
			fmt.Fprintf(&out, "\n%s:\n", title)
		}
		for _, f := range flags {
			fmt.Fprintf(&out, "  %s\n%s", f.synopsis(), wrap(f.help+" "+f.bounds(), "      "))
		}
	}
	list("Flags", c.flags)
	if c.studies {
		list("Data", dataFlags())
		list("Reading your files", readerFlags())
		list("Scenario (a slate log runs as logged: whole, once, benign, sigma 0)", scenarioFlags())
	}
	return out.String()
}

func (f flag) synopsis() string {
	names := "--" + f.name
	if f.alias != "" {
		names += ", --" + f.alias
	}
	return strings.TrimSpace(names + " " + f.value)
}

func (f flag) bounds() string {
	if f.usual == "" {
		return "Takes " + f.takes + "."
	}
	return "Takes " + f.takes + "; default " + f.usual + "."
}

// wrap breaks text into indented lines.
func wrap(text, indent string) string {
	var out strings.Builder
	line := indent
	for word := range strings.FieldsSeq(text) {
		switch {
		case line == indent:
			line += word
		case utf8.RuneCountInString(line+word) < width:
			line += " " + word
		default:
			out.WriteString(line + "\n")
			line = indent + word
		}
	}
	return out.String() + line + "\n"
}
