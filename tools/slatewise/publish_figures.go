package main

import (
	"context"
	"fmt"
	"path"

	"github.com/slatewise/slatewise/internal/stored"
)

// storeFigures adds to site the finished documents of the figures in page, so that they
// are drawn before the engine has arrived. A figure that is left out still works.
func (r *request) storeFigures(ctx context.Context, site map[string][]byte, page, packed []byte) error {
	if carried == "" {
		r.tell("The figures will wait for the engine: only a program that carries its site is sure to compute what that site does, and so can store them.")
		return nil
	}
	defer r.stderr.rest()
	figures := stored.Figures(page)
	for i, figure := range figures {
		data := packed
		if figure.Data == "" {
			data = nil
		} else if packed == nil || path.Clean(figure.Data) != publishedData {
			continue
		}
		r.stderr.at(fmt.Sprintf("Drawing figure %d of %d", i+1, len(figures)), 0)
		if err := stored.Add(ctx, site, figure, data); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			r.tell("The figure with scenario=%q was not stored: %v.", figure.Scenario, err)
		}
	}
	return nil
}
