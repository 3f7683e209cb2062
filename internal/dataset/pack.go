package dataset

import (
	"github.com/slatewise/slatewise/sim/packed"
	"github.com/slatewise/slatewise/sim/slates"
)

// MostKeptRatings is the most ratings that are packed beside their model. Every
// worker of a page holds them, and trains on them for each other split.
const MostKeptRatings = 3_000_000

// Pack returns the dataset in the form that a browser keeps.
func (d *Dataset) Pack() ([]byte, error) {
	data := packed.Data{Summary: d.Summary, Log: d.Data.Log, Model: d.Data.Model, Ratings: d.PackedRatings}
	if set := d.Data.Ratings; set != nil && len(set.Value) <= MostKeptRatings {
		data.Ratings = set.Pack()
	}
	return data.Pack()
}

// Unpack reverses Pack, but leaves the ratings in PackedRatings.
func Unpack(bytes []byte) (*Dataset, error) {
	data, err := packed.Unpack(bytes)
	if err != nil {
		return nil, err
	}
	return &Dataset{Summary: data.Summary, Data: slates.Data{Log: data.Log, Model: data.Model}, PackedRatings: data.Ratings}, nil
}
