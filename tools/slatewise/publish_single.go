package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"os"
	"slices"

	"github.com/slatewise/slatewise/sim/numeral"
)

// studyTag opens the element that carries a study in a single file. It is read by
// web/src/data/published.ts.
const studyTag = `<script type="application/gzip" id="published"`

// mostSingleBytes of gzipped data keep their text well within the longest string
// that browsers hold, about 500 million characters.
const mostSingleBytes = 100_000_000

// sealOpening begins the comment that ends a single file. It has the checksum of all
// that comes before it, so that an edit shows.
const sealOpening = "<!-- slatewise publish: "

func sealed(page []byte) []byte {
	return fmt.Appendf(slices.Clip(page), "%s%x -->\n", sealOpening, sha256.Sum256(page))
}

func publishFile(ctx context.Context, r *request, forced bool) error {
	out, err := r.destination("supplement.html")
	if err != nil {
		return err
	}
	var old []byte
	err = checkReplaceable(out, "a page that publish wrote", func(path string) bool {
		old, _ = os.ReadFile(path) // a file that cannot be read is not known to be one
		return bytes.Contains(old, []byte(studyTag))
	})
	if err != nil {
		return err
	}
	if loss := lossOf(old, r.files.paths != nil); loss != "" && !forced {
		return fmt.Errorf("%s %s, so it was left alone: give --out another name, or add --force to replace it", out, loss)
	}
	playground, err := builtSingleFile()
	if err != nil {
		return err
	}
	p, err := r.publication(ctx)
	if err != nil {
		return err
	}
	page, err := withStudy(playground, p)
	if err != nil {
		return err
	}
	page = sealed(page)
	if err := replaceFile(out, page); err != nil {
		return err
	}
	r.tell("Wrote %s (%s bytes). It opens in a browser, with no server.", out, numeral.Count(len(page)))
	return nil
}

// lossOf says what would be lost with a page that publish wrote, or returns "".
func lossOf(page []byte, givesData bool) string {
	if page == nil {
		return ""
	}
	seal := len(sealed(nil))
	if len(page) < seal || !bytes.Equal(sealed(page[:len(page)-seal]), page) {
		if !bytes.Contains(page, []byte(sealOpening)) {
			return "has no checksum to show that it was not edited"
		}
		return "was edited after publish wrote it"
	}
	_, element, _ := bytes.Cut(page, []byte(studyTag))
	if _, content, _ := bytes.Cut(element, []byte(">")); !givesData && !bytes.HasPrefix(content, []byte("<")) {
		return "holds your data, and this run has none of its own"
	}
	return ""
}

// withStudy puts the study in the page's head, ahead of the script that reads it.
func withStudy(playground []byte, p publication) ([]byte, error) {
	at := bytes.Index(playground, []byte("</head>"))
	if at < 0 {
		return nil, errors.New(singleFileName + " is damaged: " + howToGetSite)
	}
	var zipped bytes.Buffer
	if p.packed != nil {
		zipper := gzip.NewWriter(&zipped)
		if _, err := zipper.Write(p.packed); err != nil {
			return nil, err
		}
		if err := zipper.Close(); err != nil {
			return nil, err
		}
	}
	if zipped.Len() > mostSingleBytes {
		return nil, fmt.Errorf("a single file takes up to %s bytes of compressed data, and this is %s: publish a folder, or a part of the data",
			numeral.Count(mostSingleBytes), numeral.Count(zipped.Len()))
	}
	element := fmt.Appendf(nil, `%s data-link="%s">`, studyTag, html.EscapeString(p.state.Link))
	element = base64.StdEncoding.AppendEncode(element, zipped.Bytes())
	return slices.Concat(playground[:at], element, []byte("</script>\n"), playground[at:]), nil
}
