package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/slatewise/slatewise/internal/dataset"
	"github.com/slatewise/slatewise/internal/view"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/numeral"
	"github.com/slatewise/slatewise/sim/ratings"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

var (
	// errMissingData means that a link needs a file that has not been given.
	errMissingData = errors.New("this link was made on data that is not loaded here")
	// errWantsRatings means that a link needs what Supply takes.
	errWantsRatings = errors.New("another split needs the bundled ratings, which have not been fetched")
)

// Hold makes the user's packed data available to links that name it. With no
// bytes, it forgets the data held.
func (e *Engine) Hold(packed []byte) error {
	var own *dataset.Dataset
	if len(packed) > 0 {
		var err error
		if own, err = dataset.Unpack(packed); err != nil {
			return err
		}
	}
	e.own = own
	if e.source.IsOwn() {
		e.lab, e.viewer = nil, nil
	}
	return nil
}

// Supply gives the engine the bundled ratings, packed, after a State that wants them.
func (e *Engine) Supply(packed []byte) { e.bundledRatings = packed }

// use makes lab and viewer those of source: with its ratings, if it must retrain.
func (e *Engine) use(source scenario.Source, retrains bool) error {
	if e.lab != nil && e.source == source && (!retrains || e.lab.Data().Ratings != nil) {
		return nil
	}
	data, err := e.data(source)
	if err != nil {
		return err
	}
	options := study.Options{Memory: slateMemory}
	if source.IsOwn() {
		options.Warnings = e.own.Summary.Warnings
	}
	// A helper opens this link to turn to the same data.
	sameData := source.Default()
	if retrains {
		sameData.Split = 1
		if data.Ratings, err = e.ratings(source); err != nil {
			return err
		}
	}
	if e.schedule != nil {
		options.Scheduler = func(ctx context.Context, job study.Job) ([][]float64, error) {
			job.Task = sameData.Link() + "\n" + job.Task
			return e.schedule(ctx, job)
		}
	}
	lab, err := study.NewLab(data, options)
	if err != nil {
		return err
	}
	e.source, e.lab, e.viewer = source, lab, view.New(lab)
	if source.IsOwn() {
		e.viewer.Summary = &e.own.Summary
	}
	return nil
}

func (e *Engine) data(source scenario.Source) (slates.Data, error) {
	switch {
	case source.Example != "":
		log, _, err := slates.Example(source.Example)
		return slates.Data{Log: log}, err
	case !source.IsOwn():
		return slates.Data{Model: movielens.Model()}, nil
	case e.holds(source):
		return e.own.Data, nil
	default:
		return slates.Data{}, errMissingData
	}
}

// ratings unpacks the ratings of a source whose model the engine has.
func (e *Engine) ratings(source scenario.Source) (*ratings.Set, error) {
	switch {
	case !source.IsOwn() && e.bundledRatings == nil:
		return nil, errWantsRatings
	case !source.IsOwn():
		return ratings.Unpack(e.bundledRatings)
	case len(e.own.PackedRatings) > 0:
		return e.own.UnpackRatings()
	case e.own.Summary.Rows > dataset.MostKeptRatings:
		return nil, fmt.Errorf("the page trains on other splits of up to %s ratings, and this data has %s: use split 0, or the command line",
			numeral.Count(dataset.MostKeptRatings), numeral.Count(e.own.Summary.Rows))
	default:
		return nil, errors.New("another split needs the ratings themselves, and only their model was stored: give the files again, or use split 0")
	}
}
