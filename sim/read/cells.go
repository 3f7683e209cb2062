package read

import (
	"github.com/slatewise/slatewise/sim/read/internal/cell"
	"github.com/slatewise/slatewise/sim/read/internal/fault"
	"github.com/slatewise/slatewise/sim/read/internal/table"
)

func (l *loader) numbers(t *table.Table) *cell.Numbers {
	return &cell.Numbers{File: t.File, Mark: l.mark, Wary: t.Separator == ";"}
}

// settle closes the reading of the main table.
func (l *loader) settle(c *candidate, numbers *cell.Numbers) error {
	l.summary.Encoding = c.encoding
	if numbers.Mark == ',' {
		l.summary.Format += ", decimal commas"
	}
	if numbers.Grouped != "" {
		l.notice("Numbers such as %s were read as having a thousands separator.", fault.Quote(numbers.Grouped))
	}
	if err := numbers.Settle(); err != nil {
		return err
	}
	if text := numbers.Assumed(); text != "" {
		l.notice("Numbers such as %s were read as decimals. If the point separates thousands, set the decimal mark to comma.", fault.Quote(text))
	}
	return nil
}

// identify returns the index of an id that must be there. It adds no id that it
// refuses.
func identify(index *cell.Index, id []byte, file string, line int, role string) (int32, error) {
	i, added := index.Add(id)
	switch {
	case added && len(id) == 0:
		index.Truncate(int(i))
		return 0, fault.New(file, line, "the "+role+" is empty", "Fill it in, or remove the row")
	case added && cell.Rounded(index.Names[i]):
		index.Truncate(int(i))
		return 0, fault.New(file, line, "the "+role+" "+fault.Quote(id)+" is an id that a spreadsheet has rounded",
			"Export the table again with that column as text")
	}
	return i, nil
}
