// Package source finds the files inside what a user gave, and streams each one
// unpacked. It tells zip and gzip by content.
package source

import (
	"archive/zip"
	"io"
	"path"
	"strings"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// An Entry is a plain file or a member of a zip.
type Entry struct {
	Name    string // a slash path; a member's starts with its zip's
	Archive string // the zip's name, if any
	Size    int64  // before any gunzipping
	stored  int64  // the size of the file given
	method  uint16 // how a zip packed it
	open    func() (io.ReadCloser, error)
	data    io.ReaderAt // nil for a member of a zip
	// Parts are the files of a table that is kept in several. Such an
	// entry is not opened itself.
	Parts []*Entry
}

// Base returns the entry's file name in lower case, without any ".gz".
func (e *Entry) Base() string {
	return strings.TrimSuffix(strings.ToLower(path.Base(e.Name)), ".gz")
}

// Litter reports whether a path is one that a desktop or an editor leaves
// beside the user's files.
func Litter(name string) bool {
	for part := range strings.SplitSeq(name, "/") {
		switch part {
		case "__MACOSX", ".DS_Store", ".git", ".ipynb_checkpoints", "Thumbs.db", "desktop.ini":
			return true
		}
		if strings.HasPrefix(part, "._") || strings.HasPrefix(part, "~$") || strings.HasPrefix(part, ".~lock") {
			return true
		}
	}
	return false
}

// Hidden reports whether the entry lies in a hidden folder of its zip, or is a
// hidden file there.
func (e *Entry) Hidden() bool {
	return e.Archive != "" && strings.Contains(path.Clean("/"+e.Name[len(e.Archive):]), "/.")
}

// Expand returns the members of a zip, or else the file itself.
func Expand(name string, size int64, data io.ReaderAt) ([]*Entry, error) {
	var magic [4]byte
	// A read that fails here fails again, and is reported, when the entry is opened.
	n, _ := data.ReadAt(magic[:], 0)
	if head := string(magic[:n]); head != "PK\x03\x04" && head != "PK\x05\x06" {
		open := func() (io.ReadCloser, error) { return io.NopCloser(io.NewSectionReader(data, 0, size)), nil }
		return []*Entry{{Name: name, Size: size, stored: size, open: open, data: data}}, nil
	}
	archive, err := zip.NewReader(&window{data: data}, size)
	if archive == nil {
		return nil, fault.New(name, 0, "the zip is truncated or damaged ("+err.Error()+")", "Download or copy it again")
	}
	var entries []*Entry
	for _, member := range archive.File {
		inner := strings.ReplaceAll(member.Name, `\`, "/")
		switch {
		case inner == "xl/workbook.xml", inner == "xl/workbook.bin", inner == "[Content_Types].xml":
			return nil, fault.New(name, 0, "this is an Excel workbook (.xlsx) or another Office document", "Save it as CSV")
		case inner == "META-INF/manifest.xml":
			return nil, fault.New(name, 0, "this is an OpenDocument spreadsheet", "Save it as CSV")
		case strings.HasSuffix(inner, ".npy") && strings.HasSuffix(strings.ToLower(name), ".npz"):
			return nil, fault.New(name, 0, "this is a NumPy archive (.npz)", arrayMend)
		case strings.HasSuffix(inner, "/"), Litter(inner):
			continue
		case member.Flags&1 != 0:
			return nil, fault.New(name, 0, "the zip is protected by a password", "Unpack it first")
		}
		entries = append(entries, &Entry{
			Name: name + "/" + inner, Archive: name, Size: int64(min(member.UncompressedSize64, 1<<62)),
			stored: size, method: member.Method, open: member.Open,
		})
	}
	if len(entries) == 0 {
		return nil, fault.New(name, 0, "the zip holds no files", "Give one with ratings or a slate log in it")
	}
	return entries, nil
}

// A window serves package zip's 4 KB reads from one larger one, because in a
// browser each read is a slow call out of wasm.
type window struct {
	data  io.ReaderAt
	start int64
	bytes []byte
}

func (w *window) ReadAt(p []byte, offset int64) (int, error) {
	const size = 256 << 10
	if len(p) >= size {
		return w.data.ReadAt(p, offset)
	}
	if offset < w.start || offset-w.start > int64(len(w.bytes)-len(p)) {
		if w.bytes == nil {
			w.bytes = make([]byte, size)
		}
		n, err := w.data.ReadAt(w.bytes[:size], offset)
		w.start, w.bytes = offset, w.bytes[:n]
		if n < len(p) {
			return copy(p, w.bytes), err
		}
	}
	return copy(p, w.bytes[offset-w.start:]), nil
}
