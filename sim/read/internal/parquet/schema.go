package parquet

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go/format"
)

// A field is a leaf of the schema, and so a column of the table. The members of
// a structure become columns with names such as "item.genre".
type field struct {
	name  string
	kind  format.Type
	width int // of a value in bytes; 0 if that varies
	write writer
	// A value is there if its definition level is defined. In a list, a level
	// below listed means that the list itself is null.
	defined, listed uint8
	repeats         uint8 // how many lists it lies in
}

// listParts are the names that writers give to the inner levels of a list.
var listParts = []string{"list", "element", "item", "array", "bag", "array_element", "key_value"}

var errSchema = errors.New("its list of columns is malformed")

// flatten returns the leaves of a schema, which is a tree in depth-first order.
func flatten(schema []format.SchemaElement) ([]field, error) {
	if len(schema) == 0 {
		return nil, errSchema
	}
	w := schemaWalk{rest: schema[1:]}
	if err := w.children(&schema[0], field{}, 0); err != nil {
		return nil, err
	}
	if len(w.rest) > 0 {
		return nil, errSchema
	}
	if len(w.fields) == 0 {
		return nil, unreadable{"this Parquet file has no columns", "Give a file of ratings or a slate log"}
	}
	return w.fields, nil
}

type schemaWalk struct {
	rest   []format.SchemaElement
	fields []field
}

func (w *schemaWalk) children(parent *format.SchemaElement, above field, depth int) error {
	for range parent.NumChildren.V {
		if len(w.rest) == 0 || depth > deepest {
			return errSchema
		}
		element := &w.rest[0]
		w.rest = w.rest[1:]
		f := above.child(element)
		if element.NumChildren.V > 0 || !element.Type.Valid {
			if err := w.children(element, f, depth+1); err != nil {
				return err
			}
			continue
		}
		if f.kind, f.width = element.Type.V, widthOf(element); f.width < 0 {
			return errSchema
		}
		// In a CSV, pandas leaves the header of an unnamed index empty.
		if strings.HasPrefix(f.name, "__index_level_") {
			f.name = ""
		}
		f.write = writerFor(element)
		w.fields = append(w.fields, f)
	}
	return nil
}

func (f field) child(element *format.SchemaElement) field {
	if element.RepetitionType.V == format.Repeated {
		if f.repeats++; f.repeats == 1 {
			f.listed = f.defined
		}
	}
	if element.RepetitionType.V != format.Required {
		f.defined++
	}
	switch {
	case f.name == "":
		f.name = strings.TrimSpace(element.Name)
	case f.repeats == 0 || !slices.Contains(listParts, element.Name):
		f.name += "." + element.Name
	}
	return f
}

// widthOf returns −1 for a type that the format does not have.
func widthOf(element *format.SchemaElement) int {
	switch element.Type.V {
	case format.Boolean:
		return 1
	case format.Int32, format.Float:
		return 4
	case format.Int64, format.Double:
		return 8
	case format.Int96:
		return 12
	case format.ByteArray:
		return 0
	case format.FixedLenByteArray:
		if element.TypeLength.V > 0 {
			return int(element.TypeLength.V)
		}
	}
	return -1
}

// A rangeIndex is how pandas stores an index of evenly spaced ids.
type rangeIndex struct {
	Kind, Name        string
	Start, Stop, Step int64
}

// namedRange returns pandas' index if it is such a range and has a name, as it
// may after set_index("item").
func namedRange(metadata []keyValue, rows int64) *rangeIndex {
	for _, entry := range metadata {
		var pandas struct {
			Index []rangeIndex `json:"index_columns"`
		}
		if entry.Key != "pandas" || json.Unmarshal([]byte(entry.Value), &pandas) != nil || len(pandas.Index) != 1 {
			continue
		}
		// A tool that filters the rows may copy the metadata, which is then stale.
		if x := &pandas.Index[0]; x.Kind == "range" && x.Name != "" && x.Step != 0 && x.length() == rows {
			return x
		}
	}
	return nil
}

func (x *rangeIndex) length() int64 {
	if x.Step < 0 {
		return (x.Stop - x.Start + x.Step + 1) / x.Step
	}
	return (x.Stop - x.Start + x.Step - 1) / x.Step
}

func (x *rangeIndex) appendCell(text []byte, row int64) []byte {
	return strconv.AppendInt(text, x.Start+row*x.Step, 10)
}
