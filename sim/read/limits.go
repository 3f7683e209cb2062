package read

import (
	"cmp"
	"math"
)

// Limits bound what Load takes. A field left 0 takes the command line's value.
type Limits struct {
	Bytes    int64 `json:"bytes"`          // in a file as given
	Unpacked int64 `json:"unpacked_bytes"` // in a table once unzipped
	Rows     int   `json:"rows"`           // in a ratings table or an item file
	LogRows  int   `json:"log_rows"`       // in a slate log
	Line     int   `json:"line_bytes"`     // in a line
	Groups   int   `json:"groups"`         // in a slate log
}

// CommandLineLimits admit MovieLens 32M several times over.
func CommandLineLimits() Limits {
	return Limits{Bytes: 16e9, Unpacked: 16e9, Rows: 200e6, LogRows: 12e6, Line: 1e6, Groups: 20_000}
}

// PageLimits admit MovieLens 20M, and keep within a browser's memory.
func PageLimits() Limits {
	return Limits{Bytes: 2e9, Unpacked: 2e9, Rows: 21e6, LogRows: 12e6, Line: 1e6, Groups: 20_000}
}

func (l Limits) orDefaults() Limits {
	d := CommandLineLimits()
	return Limits{
		Bytes: cmp.Or(l.Bytes, d.Bytes), Unpacked: cmp.Or(l.Unpacked, d.Unpacked),
		// Rows are indexed by int32.
		Rows: min(cmp.Or(l.Rows, d.Rows), math.MaxInt32), LogRows: min(cmp.Or(l.LogRows, d.LogRows), math.MaxInt32),
		Line: cmp.Or(l.Line, d.Line), Groups: cmp.Or(l.Groups, d.Groups),
	}
}

// of returns the limit that counts in a LimitError's unit.
func (l Limits) of(unit string) int64 {
	switch unit {
	case "bytes":
		return l.Bytes
	case "unpacked bytes":
		return l.Unpacked
	case "rows":
		return int64(l.Rows)
	case "log rows":
		return int64(l.LogRows)
	case "bytes in a line":
		return int64(l.Line)
	case "groups":
		return int64(l.Groups)
	}
	return 0
}
