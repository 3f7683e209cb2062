package main

import (
	"bytes"
	"io"
	"os"

	"github.com/slatewise/slatewise/internal/table"
)

// guard keeps users' text from driving a terminal. Files and pipes get the
// bytes as they are.
func guard(file *os.File) io.Writer {
	if !isTerminal(file) {
		return file
	}
	return &terminal{out: file}
}

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// A terminal passes on whole lines, so that no character is judged by halves.
type terminal struct {
	out     io.Writer
	pending []byte
}

func (t *terminal) Write(p []byte) (int, error) {
	t.pending = append(t.pending, p...)
	for {
		line, rest, whole := bytes.Cut(t.pending, []byte("\n"))
		if !whole {
			return len(p), nil
		}
		if _, err := io.WriteString(t.out, table.Printable(string(line))+"\n"); err != nil {
			return 0, err
		}
		t.pending = rest
	}
}
