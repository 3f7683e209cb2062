package table

import (
	"io"
	"slices"
	"strconv"

	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slatelog"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// WriteSlates writes the first sequence of s as a slate log, with its warnings
// and any stock that s gives its items.
func WriteSlates(w io.Writer, lab *study.Lab, s scenario.Scenario) error {
	s.Seeds = 1
	shape, err := lab.Shape(s)
	if err != nil {
		return err
	}
	// The lab has the model of s's split by now, so Generate need not train it again.
	data := lab.Data()
	if data.Model, err = lab.Model(s); err != nil {
		return err
	}
	s.Split = 0
	sequence, _, err := slates.Generate(data, s, s.Seed)
	if err != nil {
		return err
	}
	if each, err := strconv.ParseInt(s.Stock, 10, 32); err == nil {
		sequence.Stock, sequence.Names = slices.Repeat([]int32{int32(each)}, len(sequence.Names)), distinct(sequence.Names)
	}
	return slatelog.WriteWithWarnings(w, sequence, shape.Warnings)
}

// distinct numbers the names that repeat. A log knows an item only by its name,
// so two films with one title would read back with one stock between them.
func distinct(names []string) []string {
	names, taken := slices.Clone(names), make(map[string]int, len(names))
	for i, name := range names {
		for taken[names[i]] > 0 {
			taken[name]++
			names[i] = name + " #" + strconv.Itoa(taken[name])
		}
		taken[names[i]] = 1
	}
	return names
}
