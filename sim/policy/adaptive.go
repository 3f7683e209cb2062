package policy

import (
	"errors"
	"fmt"

	"github.com/slatewise/slatewise/sim/alloc"
)

// Adaptive is ADAPTIVE-LA: FAIR-LA that learns α from the rewards of its own
// picks. It is not in the paper. After each reward it fits
//
//	reward − advice ≈ α·(fallback − advice) + γ·level + c(group)
//
// to its picks so far by least squares, and clips α to [0, 1]. The level is the
// mean advice over the pick's slate. The last two terms keep out of α what does
// not bear on the choice:
//
//   - Advice knows which users rate generously, which predicts the reward but
//     ranks no slate. Without γ, noisy advice would be trusted for it.
//   - Advice may be biased by group, which the queues already price away.
//     Without c, well-ranked advice would be distrusted for it. So with λ at or
//     near 0, nothing answers such a bias, and a larger fixed α may do better.
//
// A pick's weight falls by 1/500 with each later reward, so α follows advice
// that changes within some hundreds of rounds. A weak prior adds
// 0.01·((α − α₀)² + γ²) to the squared error, where α₀ is the configured α.
type Adaptive struct {
	allocator *alloc.Allocator
	prior     float64 // α₀
	fit       regression

	// The latest choice or list, its slate's level, and how many of its rewards
	// have been observed.
	shown    []alloc.Candidate
	level    float64
	observed int
}

// NewAdaptive returns a policy that starts as FAIR-LA with config.
func NewAdaptive(config alloc.Config) (*Adaptive, error) {
	allocator, err := alloc.New(config)
	if err != nil {
		return nil, err
	}
	return &Adaptive{
		allocator: allocator, prior: config.Alpha, fit: newRegression(max(len(config.Target), len(config.Bands))),
		shown: make([]alloc.Candidate, 0, 1),
	}, nil
}

// Alpha returns the weight of the fallback in the next choice.
func (a *Adaptive) Alpha() float64 { return a.allocator.Alpha() }

// Choose implements alloc.Policy. A choice whose reward has not been observed by
// the next one teaches nothing.
func (a *Adaptive) Choose(slate []alloc.Candidate) (int, error) {
	pick, err := a.allocator.Choose(slate)
	if err != nil {
		return 0, err
	}
	a.await(slate, pick)
	return pick, nil
}

// Rank implements alloc.Ranker. The whole list is filled at one α, and Observe
// then takes its rewards, top first. They count equally in the fit, as a reward
// is the item's own wherever it stood. Rank allocates memory only for a list
// longer than any before.
func (a *Adaptive) Rank(slate []alloc.Candidate, attention []float64, list []int) (int, error) {
	length, err := a.allocator.Rank(slate, attention, list)
	if err != nil {
		return 0, err
	}
	a.await(slate, list[:length]...)
	return length, nil
}

// await keeps what Observe needs to know of picks.
func (a *Adaptive) await(slate []alloc.Candidate, picks ...int) {
	sum := 0.0
	for i := range slate {
		sum += slate[i].Advice
	}
	a.shown, a.level, a.observed = a.shown[:0], sum/float64(len(slate)), 0
	for _, pick := range picks {
		a.shown = append(a.shown, slate[pick])
	}
}

// Observe implements alloc.Learner. It may be called once after each choice, or
// once for each position of a list, and allocates no memory. After an error the
// policy is as it was before the call.
func (a *Adaptive) Observe(reward float64) error {
	if !(reward >= 0 && reward <= 1) {
		return fmt.Errorf("a reward must be from 0 to 1, got %v", reward)
	}
	if a.observed == len(a.shown) {
		return errors.New("no choice is waiting for its reward: call Observe at most once after each Choose, or for each position of a list")
	}
	pick := &a.shown[a.observed]
	a.observed++
	// Against the score at α₀ the slope is α − α₀, which the ridge pulls to 0.
	a.fit.add(pick.Group, pick.Fallback-pick.Advice, a.level, reward-pick.Robust(a.prior))
	return a.allocator.SetAlpha(min(max(a.prior+a.fit.slope(), 0), 1))
}
