// Package stored works out a page's figures ahead of time, so that a reader sees them
// before the engine has arrived.
//
// The documents are assets of the site, and embed.html lists them. That page also names
// the script, which names the engine, so a document is never shown by another version.
// web/src/stored.ts reads the list.
package stored

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/sim/movielens"
)

// A Figure is what a slatewise-figure element asks for, in its attributes' own words.
type Figure struct {
	Scenario string `json:"scenario"`
	View     string `json:"view"`
	// Data is the address of its packed file or, once it is stored, that file's SHA-256.
	Data string `json:"data"`
}

// An element that these patterns misread is stored under words that no figure asks for.
var (
	elementPattern   = regexp.MustCompile(`(?s)<!--.*?-->|<slatewise-figure\b((?:[^>"']|"[^"]*"|'[^']*')*)>`)
	attributePattern = regexp.MustCompile(`([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))`)
	listPattern      = regexp.MustCompile(`<script type="application/json" id="stored">(.*?)</script>`)
)

// Figures returns those of a page, each once.
func Figures(page []byte) (figures []Figure) {
	for _, element := range elementPattern.FindAllStringSubmatch(string(page), -1) {
		if strings.HasPrefix(element[0], "<!--") {
			continue
		}
		values := map[string]string{}
		for _, attribute := range attributePattern.FindAllStringSubmatch(element[1], -1) {
			values[attribute[1]] = strings.TrimSpace(html.UnescapeString(strings.Join(attribute[2:], "")))
		}
		if figure := (Figure{values["scenario"], values["view"], values["data"]}); !slices.Contains(figures, figure) {
			figures = append(figures, figure)
		}
	}
	return figures
}

const framePage = "embed.html"

type entry struct {
	Figure
	URL   string `json:"url"`
	Bytes int    `json:"bytes"` // unzipped
}

// Add stores a figure among a site's files, which must be of this program's version.
// Packed is the figure's data, or nil if it has none of its own.
func Add(ctx context.Context, site map[string][]byte, figure Figure, packed []byte) error {
	page := site[framePage]
	at := listPattern.FindSubmatchIndex(page)
	if at == nil {
		return errors.New(framePage + " has no list of stored figures")
	}
	var list []entry
	if err := json.Unmarshal(page[at[2]:at[3]], &list); err != nil {
		return fmt.Errorf("the list of stored figures in %s: %w", framePage, err)
	}
	if figure.Data = ""; packed != nil {
		figure.Data = fmt.Sprintf("%x", sha256.Sum256(packed))
	}
	if slices.ContainsFunc(list, func(e entry) bool { return e.Figure == figure }) {
		return nil
	}
	shown, err := show(ctx, figure, packed)
	if err != nil {
		return err
	}
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	_, _ = zipper.Write(shown) // a Buffer takes everything
	_ = zipper.Close()
	name := fmt.Sprintf("assets/figure-%.5x.json.gz", sha256.Sum256(zipped.Bytes()))
	listed, err := json.Marshal(append(list, entry{figure, name, len(shown)})) // it escapes <, so no text can end the element
	site[name], site[framePage] = zipped.Bytes(), slices.Concat(page[:at[2]], listed, page[at[3]:])
	return err
}

// show makes the request that the figure's frame will.
func show(ctx context.Context, figure Figure, packed []byte) ([]byte, error) {
	e, request := engine.New(nil), engine.Request{Link: figure.Scenario}
	if err := e.Hold(packed); err != nil {
		return nil, err
	}
	if packed != nil {
		request.Edits = append(request.Edits, engine.Edit{"data": "published"})
	}
	if figure.View != "" {
		request.Edits = append(request.Edits, engine.Edit{"view": figure.View})
	}
	if e.Resolve(request).WantsRatings {
		e.Supply(movielens.Ratings().Pack())
	}
	return e.Show(ctx, request)
}
