package main

import (
	"bytes"
	"compress/gzip"
	"context"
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

func publishFile(ctx context.Context, r *request) error {
	out, err := r.destination("supplement.html")
	if err != nil {
		return err
	}
	err = checkReplaceable(out, "a page that publish wrote", func(path string) bool {
		page, err := os.ReadFile(path)
		return err == nil && bytes.Contains(page, []byte(studyTag))
	})
	if err != nil {
		return err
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
	if err := replaceFile(out, page); err != nil {
		return err
	}
	r.tell("Wrote %s (%s bytes). It opens in a browser, with no server.", out, numeral.Count(len(page)))
	return nil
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
