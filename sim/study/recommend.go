package study

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/scenario"
)

// A Recommendation is the setting of FAIR-LA to put into service. Its rewards are those of a
// long run, whose queues are full. Its gaps are from empty queues, and shrink toward the
// tolerance as a run goes on. docs/tuning.md has the method.
type Recommendation struct {
	Tryout
	Tolerance float64 `json:"tolerance"`
	// Met means that its gap is within the limit on every sequence of both folds. If no
	// setting's is, this is one that comes closest.
	Met bool `json:"met"`
	// Starved is of the held-out fold. Unsupplied means that no setting could feed those
	// groups, as the slates offer too few of their candidates.
	Starved    *Starved `json:"starved,omitempty"`
	Unsupplied bool     `json:"unsupplied,omitempty"`

	Today Today `json:"today"`
	// Gain is what it earns less what Today does, paired on the held-out fold, in the regime in
	// which it earns least.
	Gain Estimate `json:"gain"`
	// RoundsNeeded is, where Gain's interval holds 0, about how many rounds in all would tell the
	// two apart four times in five. It is 0 if they are expected to earn the same.
	RoundsNeeded int `json:"rounds_needed,omitempty"`

	// Prices has what would be recommended at other limits, and at this one.
	Prices []Price `json:"prices"`
}

// Today is what a recommendation is set against: the log's own recommender, or else ADVICE.
type Today struct {
	Policy   string        `json:"policy"`
	ChosenOn []RegimeScore `json:"chosen_on"`
	HeldOut  []RegimeScore `json:"held_out"`
	Starved  *Starved      `json:"starved,omitempty"`
	// Explores means that it sometimes shows a random candidate, and pays for that.
	Explores bool `json:"explores,omitempty"`
}

// A Price is the setting for one limit on the gap, and how it does on the held-out fold in the
// regime in which it earns least.
type Price struct {
	MaxGap    float64 `json:"max_gap"`
	Alpha     float64 `json:"alpha"`
	Lambda    float64 `json:"lambda"`
	Tolerance float64 `json:"tolerance"`
	RegimeScore
}

// Applied returns s with the recommended α, λ and tolerance.
func (r *Recommendation) Applied(s scenario.Scenario) scenario.Scenario {
	s.Alpha, s.Lambda, s.Tolerance = r.Alpha, r.Lambda, r.Tolerance
	return s
}

// otherLimits are those at which fairness is priced.
var otherLimits = []float64{0.005, 0.01, 0.02, 0.05, 0.1, 0.2}

// recommend finds α first, and then the tolerance and λ at that α. Picks need no rewards, so
// the gap is checked on both folds. The held-out rewards take no part in the choice.
func (u *tuner) recommend(ctx context.Context, t *Tuning, shape Shape) error {
	plan, err := u.lab.runner.Plan(u.scenario)
	if err != nil {
		return err
	}
	first, err := plan.FirstTrial()
	if err != nil {
		return err
	}
	bands := first.Problem().Owed.Bands
	limit, floor := t.MaxGap, smallestFloor(bands)
	coarse, err := u.search(ctx, t.ChosenOn, searchTask{
		Alphas: u.alphas(first.Sequence.Candidates), Tolerances: []float64{twoDigitsDown(min(limit/2, safeTolerance*floor))}, Lambdas: Lambdas()[1:],
	})
	if err != nil {
		return err
	}
	start := pick(coarse, limit)
	task := searchTask{Alphas: []float64{start.Alpha}, Tolerances: tolerancesFor(limit, floor), Lambdas: lambdasAround(start.Lambda)}
	contenders, err := u.search(ctx, t.ChosenOn, task)
	if err != nil {
		return err
	}
	task.GapsOnly = true
	later, err := u.search(ctx, t.HeldOut, task)
	if err != nil {
		return err
	}
	for i := range contenders {
		contenders[i].worsen(later[i].attempt)
	}

	best, r := pick(contenders, limit), &t.Recommended
	r.Alpha, r.Lambda, r.Tolerance, r.Met = best.Alpha, best.Lambda, best.Tolerance, u.within(best.Gap)
	for _, other := range slices.Compact(slices.Sorted(slices.Values(append([]float64{limit}, otherLimits...)))) {
		if c := pick(contenders, other); c.Gap <= other+roundingError {
			r.Prices = append(r.Prices, Price{MaxGap: other, Alpha: c.Alpha, Lambda: c.Lambda, Tolerance: c.Tolerance})
		}
	}
	r.Today.Policy = Advice
	if logger, err := plan.Policies.Find(Logger); err == nil && logger.WhyNot(plan.Conditions) == "" {
		r.Today.Policy, r.Today.Explores = Logger, plan.Conditions.Weighs || plan.Generator.Simulated()
	}
	if err := u.tryInService(ctx, t, plan, shape); err != nil || r.Starved == nil {
		return err
	}
	// The search lets a group go short only if it cannot be supplied, or is owed too few picks to tell.
	rounds := shape.Rounds
	if replaysLog(u.scenario) {
		rounds /= 2
	}
	r.Unsupplied = !best.Starves && bands[slices.Index(shape.Groups, r.Starved.Group)].Floor*float64(rounds) >= fewPicks
	return nil
}

// untuned returns the scenario without the settings that the recommendation does not read.
func (u *tuner) untuned() scenario.Scenario {
	s := withoutKnobs(u.scenario)
	s.Tolerance = 0
	return s
}

// alphas returns the values of α to try. They stop short of 1, which throws the model away.
// A fallback that is the same for every candidate only rescales λ, so α then stays as it is.
func (u *tuner) alphas(candidates []alloc.Candidate) []float64 {
	alphas := []float64{0, 0.2, 0.4, 0.6, 0.7, 0.8, 0.9}
	switch {
	case slices.ContainsFunc(candidates, func(c alloc.Candidate) bool { return c.Fallback != candidates[0].Fallback }):
		return alphas
	case u.scenario.Alpha > slices.Max(alphas):
		return alphas[:1]
	}
	return []float64{u.scenario.Alpha}
}

// smallestFloor returns the smallest floor above 0, or 1 if there is none.
func smallestFloor(bands []alloc.Band) float64 {
	floor := 1.0
	for _, band := range bands {
		if band.Floor > 0 {
			floor = min(floor, band.Floor)
		}
	}
	return floor
}

// tolerancesFor returns tolerances that come close to the limit, one for each other limit,
// and two that are safe for the group with the smallest floor.
func tolerancesFor(limit, floor float64) []float64 {
	all := []float64{0, limit / 2, 0.75 * limit, 0.9 * limit}
	for _, other := range otherLimits {
		all = append(all, 0.75*other)
	}
	if safe := safeTolerance * floor; safe < slices.Max(all) {
		all = append(all, safe/2, safe)
	}
	for i := range all {
		all[i] = twoDigitsDown(all[i])
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// lambdasAround returns the grid's λ from just below lambda to well above it, as a tolerance
// near the limit needs a stronger one. The strongest comes last.
func lambdasAround(lambda float64) []float64 {
	all := Lambdas()[1:]
	at := slices.Index(all, lambda)
	return append(slices.Clip(all[max(at-1, 0):min(at+5, len(all)-1)]), all[len(all)-1])
}

// twoDigitsDown keeps links short, and never rounds up by more than rounding error.
func twoDigitsDown(x float64) float64 {
	text := strconv.FormatFloat(x, 'e', 9, 64)
	x, _ = strconv.ParseFloat(text[:len("1.2")]+text[len("1.234567890"):], 64) // it is still a number
	return x
}

// roundsNeeded returns about how many rounds would show a gain of the expected size four times
// in five, if so many leave it with this margin. That takes twice the rounds at which the two
// are equal.
func roundsNeeded(rounds int, margin, expected float64) int {
	const most = 2e9
	needed := 2 * float64(rounds) * (margin / expected) * (margin / expected)
	if !(needed < most) {
		return 0
	}
	return int(twoDigitsDown(math.Max(needed, 2*float64(rounds))))
}

func byEarned(a, b RegimeScore) int { return cmp.Compare(a.Earned().Mean, b.Earned().Mean) }
