package main

import (
	"os"

	"github.com/slatewise/slatewise/internal/service"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/study"
)

var allocatorFlag = flag{
	name: "out", value: "FILE", takes: "a new file, or an allocator's file to replace",
	help: "Also write the settings as a file that a service loads.",
}

// allocatorDestination returns --out, or "" if it was not given. No input is an
// allocator's file, so none can be replaced.
func (c *call) allocatorDestination() (string, error) {
	if !c.arguments.has("out") {
		return "", nil
	}
	out := c.arguments.last("out", "")
	if out == "" {
		return "", c.refuse("out", out)
	}
	return out, checkReplaceable(out, "an allocator's file", isAllocatorFile)
}

func isAllocatorFile(path string) bool {
	const mostBytes = 64 << 20 // many times that of the most groups; a log may be far larger
	if info, err := os.Stat(path); err != nil || info.Size() > mostBytes {
		return false
	}
	content, err := os.ReadFile(path)
	return err == nil && service.IsFile(content)
}

func (r *request) serviceSource(lab *study.Lab) service.Source {
	source := service.Source{Lab: lab}
	if d := r.files.loaded; d != nil {
		source.Summary = &d.Summary
	}
	return source
}

// writeAllocator writes the file that serves s, and says what a service must know.
func (c *call) writeAllocator(out string, source service.Source, s scenario.Scenario, warnings []string) error {
	content, err := source.File(s, warnings)
	if err != nil {
		return err
	}
	notes, err := source.Notes(s)
	if err != nil {
		return err
	}
	if err := replaceFile(out, content); err != nil {
		return err
	}
	c.tell("Wrote %s, with α %v, λ %v and tolerance %v.", out, s.Alpha, s.Lambda, s.Tolerance)
	for _, note := range notes {
		c.tell("%s", note)
	}
	return nil
}
