package table

import (
	"io"

	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slatelog"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// WriteSlates writes the first sequence of s as a slate log, with its warnings.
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
	return slatelog.WriteWithWarnings(w, sequence, shape.Warnings)
}
