package generate

import (
	"context"
	"fmt"

	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/ratings"
)

// Data is what sequences are made from. It has the fields of slates.Data.
type Data struct {
	Model   *model.Model
	Log     *instance.Sequence
	Ratings *ratings.Set
}

// OnSplit returns the data with the model of the given split, which takes as
// long as training does unless split is 0.
func (d Data) OnSplit(split int) (Data, error) {
	if split == 0 || d.Model == nil {
		return d, nil
	}
	if d.Ratings == nil {
		return d, fmt.Errorf("split %d needs the ratings themselves, to train on again, but the data has only the model of split 0", split)
	}
	var err error
	d.Model, err = model.TrainSplit(context.Background(), d.Ratings, split, nil)
	return d, err
}
