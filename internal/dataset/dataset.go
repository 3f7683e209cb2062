// Package dataset is a user's data once it has been read: how links name it,
// and the packed form in which a browser keeps it.
//
// It imports packed and slates, and none of the readers.
package dataset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/read/summary"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
)

// A Dataset is the user's data, ready to run.
type Dataset struct {
	Summary summary.Summary
	Data    slates.Data
	// PackedRatings stand in for Data.Ratings in a dataset that was unpacked.
	PackedRatings []byte
}

// Source returns how links name the data.
func (d *Dataset) Source() scenario.Source {
	// A file's name may be any bytes, but a link's must be text, and not empty.
	name := cmp.Or(strings.ToValidUTF8(d.Summary.Name, "\uFFFD"), "data")
	if d.Data.Log != nil {
		return scenario.Source{Slates: name, Fingerprint: d.Summary.Fingerprint, Extras: d.Summary.Extras}
	}
	return scenario.Source{Ratings: name, Fingerprint: d.Summary.Fingerprint}
}

// Fingerprints returns the words that follow a file's name, to tell it from others
// of that name. They are empty if the source has no fingerprint.
func Fingerprints(source scenario.Source) string {
	switch {
	case source.Extras != "":
		return " (fingerprint " + source.Fingerprint + ", with the decisions and stock " + source.Extras + ")"
	case source.Fingerprint != "":
		return " (fingerprint " + source.Fingerprint + ")"
	default:
		return ""
	}
}

// Start returns the source's default scenario, suited to the data. A log is
// shuffled if the readers found that its row order matters. Ratings are grouped by
// popularity if they have fewer than two genres, and in no more groups than genres.
func (d *Dataset) Start() scenario.Scenario {
	s := d.Source().Default()
	s.Shuffle, s.Positions = d.Summary.Shuffle, max(d.Summary.Positions, 1)
	if log := d.Data.Log; log != nil && slices.Contains(log.Groups, instance.Ungrouped) {
		s.AtLeast = "1" // if the others were owed exact shares, its own would be fixed too
	}
	if d.Summary.Fitted {
		s.Baseline = scenario.Fitted
	}
	if d.Data.Model == nil {
		return s
	}
	if genres := slates.Genres(d.Data.Model); genres < 2 {
		s.Groups = "popularity"
	} else {
		s.GroupCount = min(s.GroupCount, genres)
	}
	return s
}

// Retrains reports whether a link needs the ratings themselves, and not only the
// model of split 0.
func Retrains(link scenario.Link) bool {
	s := link.Scenario
	return !s.IsLog() && (s.Split != 0 || link.Pinned != nil && link.Pinned.Split != 0 ||
		s.View == "noise" && s.Sweep == "split" || s.View == "paper" && s.Splits > 1)
}

// Matches reports whether a link's source means the data that have names. A
// file may have been renamed, so the fingerprint decides where there is one.
func Matches(wanted, have scenario.Source) bool {
	if wanted.Extras != "" && wanted.Extras != have.Extras {
		return false
	}
	if wanted.Fingerprint != "" {
		return wanted.Fingerprint == have.Fingerprint && wanted.IsLog() == have.IsLog()
	}
	return wanted.IsOwn() && wanted.Ratings == have.Ratings && wanted.Slates == have.Slates
}
