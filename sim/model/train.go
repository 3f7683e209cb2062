package model

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/slatewise/slatewise/sim/internal/stat"
	"github.com/slatewise/slatewise/sim/internal/stream"
	"github.com/slatewise/slatewise/sim/ratings"
)

// fewestRatings leaves at least three held out.
const fewestRatings = 10

// Train is TrainSplit on split 0, which scenarios use by default.
func Train(ctx context.Context, set *ratings.Set, progress func(done float64)) (*Model, error) {
	return TrainSplit(ctx, set, 0, progress)
}

// TrainSplit holds out a random 30% of set, another for each value of split, and
// fits every score to the rest. If progress is not nil, it is called from time to
// time with the share of the work done.
func TrainSplit(ctx context.Context, set *ratings.Set, split int, progress func(done float64)) (*Model, error) {
	if len(set.Value) < fewestRatings {
		return nil, fmt.Errorf("training needs at least %d ratings, got %d", fewestRatings, len(set.Value))
	}
	if !(set.High > set.Low) {
		return nil, fmt.Errorf("the rating scale must rise, got %v to %v", set.Low, set.High)
	}
	if progress == nil {
		progress = func(float64) {}
	}
	heldOut := holdOut(len(set.Value), split)
	m := &Model{Low: set.Low, High: set.High, Items: describe(set)}
	byUser := m.summarise(set, heldOut)
	fit, err := factorise(ctx, byUser, len(m.Items), progress)
	if err != nil {
		return nil, err
	}
	m.score(set, heldOut, fit)
	return m, nil
}

// holdOut marks 30% of count ratings, every such subset being equally likely.
func holdOut(count, split int) []bool {
	random := rand.New(stream.New(stream.Split, split))
	heldOut := make([]bool, count)
	wanted := count * 3 / 10
	for i := range heldOut {
		if random.IntN(count-i) < wanted {
			heldOut[i] = true
			wanted--
		}
	}
	return heldOut
}

func describe(set *ratings.Set) []Item {
	items := make([]Item, len(set.Items))
	for i, item := range set.Items {
		name := cmp.Or(item.Title, "Item "+item.ID)
		if item.Title != "" && item.Year != 0 {
			name += yearSuffix(item.Year)
		}
		items[i] = Item{Name: name, Genre: item.Genre, Year: item.Year}
	}
	for _, item := range set.Item {
		items[item].Ratings++
	}
	return items
}

// summarise fits all that needs no factors, and returns the training part as
// the factors see it: centred, in stars.
func (m *Model) summarise(set *ratings.Set, heldOut []bool) matrix {
	count := 0
	for i, item := range set.Item {
		if !heldOut[i] {
			m.Items[item].Trained++
			m.Items[item].Sum += set.Reward(i)
			m.Mean += set.Reward(i)
			count++
		}
	}
	m.Mean /= float64(count)

	logs, means := make([]float64, len(m.Items)), make([]float64, len(m.Items))
	for i, item := range m.Items {
		logs[i], means[i] = logCount(item.Trained), item.Sum/float64(max(item.Trained, 1))
	}
	byUser := matrix{starts: make([]int, 1, set.Users()+1), column: make([]int32, 0, count), value: make([]float32, 0, count)}
	m.Agreement = make([]float64, set.Users())
	var popularity stat.Fit
	for user := range m.Agreement {
		var taste stat.Fit
		for i := set.Starts[user]; i < set.Starts[user+1]; i++ {
			if heldOut[i] {
				continue
			}
			item, reward := set.Item[i], set.Reward(i)
			popularity.Add(logs[item], reward)
			taste.Add(means[item], reward)
			byUser.column = append(byUser.column, item)
			byUser.value = append(byUser.value, float32((reward-m.Mean)*stars))
		}
		byUser.starts = append(byUser.starts, len(byUser.column))
		m.Agreement[user] = taste.Correlation()
	}
	m.Intercept, m.Slope = popularity.Line()
	return byUser
}

// score keeps each user's held-out ratings, by falling advice.
func (m *Model) score(set *ratings.Set, heldOut []bool, fit *factors) {
	type scored struct {
		item           int32
		reward, advice float64
	}
	count := len(heldOut) * 3 / 10
	m.Starts = make([]int, 1, set.Users()+1)
	m.Item, m.Reward, m.Advice = make([]int32, 0, count), make([]float64, 0, count), make([]float64, 0, count)
	var own []scored
	for user := range set.Users() {
		own = own[:0]
		for i := set.Starts[user]; i < set.Starts[user+1]; i++ {
			if heldOut[i] {
				advice := clip(m.Mean + fit.predict(user, int(set.Item[i]))/stars)
				own = append(own, scored{set.Item[i], set.Reward(i), math.Round(float64(advice*adviceSteps)) / adviceSteps})
			}
		}
		slices.SortFunc(own, func(a, b scored) int {
			return cmp.Or(cmp.Compare(b.advice, a.advice), cmp.Compare(a.item, b.item))
		})
		for _, s := range own {
			m.Item, m.Reward, m.Advice = append(m.Item, s.item), append(m.Reward, s.reward), append(m.Advice, s.advice)
		}
		m.Starts = append(m.Starts, len(m.Item))
	}
}
