package main

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/slatewise/slatewise/internal/stored"
	"github.com/slatewise/slatewise/internal/tour"
)

const exampleMarker = "<!--example-->"

// addTour adds the guided tour, with its game, its guesses and its figures worked out.
func (s *site) addTour(scratch string) error {
	computed, err := tour.New(context.Background())
	if err != nil {
		return fmt.Errorf("the tour: %w", err)
	}
	module, err := json.Marshal(computed)
	if err != nil {
		return err
	}
	source, err := readPage("web/companion.html")
	if err != nil {
		return err
	}
	if strings.Count(source.text, exampleMarker) != 1 {
		return fmt.Errorf("%s needs one %s", source.file, exampleMarker)
	}
	for _, figure := range stored.Figures([]byte(source.text)) {
		if err := stored.Add(context.Background(), s.files, figure, nil); err != nil {
			return fmt.Errorf("the tour's figure of %s: %w", figure.Scenario, err)
		}
	}
	source.text = strings.Replace(source.text, exampleMarker, computed.Example, 1)
	return s.addPage(source, bundler{scratch: scratch, modules: map[string][]byte{"slatewise-tour": module}}.bundle)
}
