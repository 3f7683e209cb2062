package loader

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/sim/read"
)

const (
	packedSignature = "slatewise data"
	packedExtension = ".slatewise"
	packAgain       = "Fetch the file again, or write it again with this release's `slatewise pack`"
)

// isPacked goes by a file's first bytes. A table could begin with the signature
// too, so the summary that follows it, or else the name, must agree.
func isPacked(file read.File) bool {
	head := make([]byte, min(file.Size, 32))
	n, _ := file.Data.ReadAt(head, 0) // the readers report a file that cannot be read
	return bytes.HasPrefix(head[:n], []byte(packedSignature)) && (bytes.Contains(head[:n], []byte(`{"`)) || hasPackedName(file))
}

func hasPackedName(file read.File) bool {
	return strings.HasSuffix(strings.ToLower(file.Name), packedExtension)
}

// separate sets the packed files apart from the others.
func separate(files []read.File) (packed, others []read.File) {
	for _, file := range files {
		if isPacked(file) {
			packed = append(packed, file)
		} else {
			others = append(others, file)
		}
	}
	return packed, others
}

// IsPacked reports whether Read takes files as data that was read before, on
// which no option but the kind has any effect.
func IsPacked(files []read.File) bool {
	return len(files) > 0 && !slices.ContainsFunc(files, func(file read.File) bool { return !isPacked(file) })
}

func readPacked(files []read.File, kind read.Kind) (*dataset.Dataset, error) {
	file := files[0]
	refuse := func(cause, mend string) *read.Error { return &read.Error{File: file.Name, Cause: cause, Mend: mend} }
	if len(files) > 1 {
		return nil, refuse("it and "+files[1].Name+" are each a whole data set", "Give one of them")
	}
	if err := dataset.CheckPackedSize(file.Size); err != nil {
		return nil, refuse(err.Error(), "Pack a part of the data")
	}
	content := make([]byte, file.Size)
	if _, err := io.ReadFull(io.NewSectionReader(file.Data, 0, file.Size), content); err != nil {
		return nil, refuse(err.Error(), "Give the file again")
	}
	d, err := dataset.Unpack(content)
	if err == nil && len(d.PackedRatings) > 0 {
		d.Data.Ratings, err = d.UnpackRatings()
	}
	if err != nil {
		return nil, refuse(err.Error(), packAgain)
	}
	if kind != "" && kind != d.Summary.Kind {
		fault := refuse("it holds packed "+string(d.Summary.Kind)+", not "+string(kind), "Give it as "+string(d.Summary.Kind))
		fault.Option = "kind"
		return nil, fault
	}
	return d, nil
}

// explainMisnamed replaces the readers' refusal of a file that is packed in name
// only, such as a host's error page saved in its place.
func explainMisnamed(files []read.File, err error) error {
	if fault, ok := errors.AsType[*read.Error](err); ok && fault.File != "" && len(files) == 1 && hasPackedName(files[0]) {
		return &read.Error{File: files[0].Name, Cause: "this is not a packed Slatewise file", Mend: packAgain}
	}
	return err
}
