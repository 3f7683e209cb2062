package dataset

import (
	"github.com/slatewise/slatewise/sim/packed"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/slates"
)

// MostKeptRatings is the most ratings that are packed beside their model. Every
// worker of a page holds them, and trains on them for each other split.
const MostKeptRatings = 3_000_000

// Pack returns the dataset in the form that a browser keeps and an author
// publishes. It refuses what Unpack would.
func (d *Dataset) Pack() ([]byte, error) {
	if err := d.check(); err != nil {
		return nil, err
	}
	data := packed.Data{Summary: d.Summary, Log: d.Data.Log, Model: d.Data.Model, Ratings: d.PackedRatings}
	if set := d.Data.Ratings; set != nil && len(set.Value) <= MostKeptRatings {
		data.Ratings = set.Pack()
	}
	bytes, err := data.Pack()
	if err != nil {
		return nil, err
	}
	return bytes, CheckPackedSize(int64(len(bytes)))
}

// Unpack reverses Pack, but leaves the ratings in PackedRatings. The bytes may
// be anyone's, so it refuses what the readers would not have written.
func Unpack(bytes []byte) (*Dataset, error) {
	data, err := packed.Unpack(bytes)
	if err != nil {
		return nil, err
	}
	d := &Dataset{Summary: data.Summary, Data: slates.Data{Log: data.Log, Model: data.Model}, PackedRatings: data.Ratings}
	if err := d.check(); err != nil {
		return nil, err
	}
	return d, nil
}

// UnpackRatings returns PackedRatings, which must not be empty, ready to train on.
func (d *Dataset) UnpackRatings() (*ratings.Set, error) {
	set, err := ratings.Unpack(d.PackedRatings)
	if err != nil {
		return nil, err
	}
	if err := checkRatings(set); err != nil {
		return nil, err
	}
	return set, nil
}
