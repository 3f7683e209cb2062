// Package packed is the versioned form in which a user's data is kept once it has
// been read, and trained on if it is ratings. Browsers hold data in this form, so
// every release reads every earlier version.
//
// It imports instance, model and summary, and none of the readers.
package packed

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/wire"
	"github.com/slatewise/slatewise/sim/model"
	"github.com/slatewise/slatewise/sim/read/summary"
)

// Version 2 adds Ratings; version 3 a log's decisions, propensities and stock; and
// version 4 its clicks and users, and logs that know no reward.
const (
	kind    = "slatewise data"
	version = 4
)

// Data is a slate log or a trained model, as Summary.Kind says.
type Data struct {
	Summary summary.Summary
	Log     *instance.Sequence
	Model   *model.Model
	// Ratings, if not empty, is ratings.Set.Pack of what Model was trained on.
	// Only another split needs them, so they stay packed until then.
	Ratings []byte
}

// Pack returns d in the latest version.
func (d *Data) Pack() ([]byte, error) {
	described, err := json.Marshal(d.Summary)
	if err != nil {
		return nil, err
	}
	w := wire.NewWriter(kind, version)
	w.Text(string(described))
	switch isLog := d.Summary.Kind == summary.Slates; {
	case isLog && d.Log != nil:
		packLog(w, d.Log)
	case !isLog && d.Model != nil:
		w.Bytes(d.Model.Pack())
		w.Bytes(d.Ratings)
	default:
		return nil, fmt.Errorf("the summary is of kind %q, but there is no such data to pack", d.Summary.Kind)
	}
	return w.Close(), nil
}

// Unpack reverses Pack, for any version.
func Unpack(data []byte) (*Data, error) {
	r, err := wire.NewReader(data, kind, version)
	if err != nil {
		return nil, err
	}
	d := &Data{}
	r.Require(json.Unmarshal([]byte(r.Text()), &d.Summary) == nil)
	if d.Summary.Kind == summary.Slates {
		if d.Log = unpackLog(r); r.Close() == nil {
			err = d.Log.Check()
		}
	} else if d.Model, err = model.Unpack(r.Bytes()); r.Version() >= 2 {
		d.Ratings = append(d.Ratings, r.Bytes()...)
	}
	if err = cmp.Or(r.Close(), err); err != nil {
		return nil, err
	}
	if r.Version() == 1 && d.Log != nil && rewardsSqueezed(d) {
		d.Summary.Warnings = append(d.Summary.Warnings, squeezed)
	}
	return d, nil
}

const squeezed = "An earlier release rescaled this log's rewards by the range of its scores, which can make every policy look good. " +
	"Give the file again, and the rewards will be scaled by themselves."

// rewardsSqueezed reports whether a score, and no reward, set an end of the one
// scale by which version 1 mapped both.
func rewardsSqueezed(d *Data) bool {
	setBy := func(end float64) bool {
		return !slices.Contains(d.Log.Rewards, end) &&
			slices.ContainsFunc(d.Log.Candidates, func(c alloc.Candidate) bool { return c.Advice == end || c.Fallback == end })
	}
	low, high := d.Summary.Scale[0], d.Summary.Scale[1]
	return low < high && (low != 0 || high != 1) && (setBy(0) || setBy(1))
}
