package generate

import (
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/portable"
	"github.com/slatewise/slatewise/sim/internal/stream"
)

// Stress is what happens to the advice before a policy sees it. The result is
// clipped to [0, 1].
type Stress struct {
	Perfect   bool      // start from the true reward, not from the prediction
	Sigma     float64   // σ: add N(0, σ²)
	Bias      float64   // add this for the favoured group, subtract it for the others
	Inflate   float64   // m: add this for the favoured group alone
	Inflation Inflation // add this for each group
	Favoured  int
	From      int // the first round affected, counted from 0
}

// An Inflation has a byte for each group, in hundredths, or none at all. It is a string
// so that a Stress can be compared.
type Inflation string

// A Sample is one seed's slates, ready for any stress. Every σ scales the same
// draws, so results move smoothly with it. A Sample is not safe for concurrent
// use.
type Sample struct {
	sequence     *instance.Sequence
	seed         int
	pool         []float64
	clean, noise []float64 // made when first needed
	applied      Stress
}

func newSample(sequence *instance.Sequence, seed int) *Sample {
	return &Sample{sequence: sequence, seed: seed, pool: sequence.Pool()}
}

// Bytes returns the memory that the sample takes once it has been stressed.
func (s *Sample) Bytes() int {
	const (
		perCandidate = 32 + 8 + 4 + 8 + 8 // itself, its reward and item, its clean advice and its noise
		perRound     = 8                  // where it starts
	)
	return perCandidate*len(s.sequence.Candidates) + perRound*s.sequence.Rounds()
}

// Target returns shares, or the pool's shares if shares is nil.
func (s *Sample) Target(shares []float64) []float64 {
	if shares == nil {
		return s.pool
	}
	return shares
}

// Clean returns each candidate's advice before any stress. The caller must not
// change it.
func (s *Sample) Clean() []float64 {
	if s.clean == nil {
		s.clean = make([]float64, len(s.sequence.Candidates))
		for i := range s.clean {
			s.clean[i] = s.sequence.Candidates[i].Advice
		}
	}
	return s.clean
}

// Apply returns the sequence under stress. The next call overwrites its advice.
func (s *Sample) Apply(stress Stress) *instance.Sequence {
	sequence := s.sequence
	if stress == s.applied {
		return sequence
	}
	s.applied = stress
	if s.noise == nil {
		s.noise = make([]float64, len(sequence.Candidates))
		portable.Normals(stream.New(stream.Noise, s.seed), s.noise)
	}
	base := s.Clean()
	if stress.Perfect {
		base = sequence.Rewards
	}
	tilt := make([]float64, len(sequence.Groups))
	for g := range tilt {
		tilt[g] = -stress.Bias
	}
	tilt[stress.Favoured] = stress.Bias + stress.Inflate
	for g := range len(stress.Inflation) {
		tilt[g] += float64(stress.Inflation[g]) / 100
	}

	first := sequence.Starts[stress.From]
	for i := range first {
		sequence.Candidates[i].Advice = base[i]
	}
	for i := first; i < len(sequence.Candidates); i++ {
		c := &sequence.Candidates[i]
		advice := base[i] + float64(stress.Sigma*s.noise[i]) + tilt[c.Group]
		if advice <= 0 {
			advice = 0
		} else if advice > 1 {
			advice = 1
		}
		c.Advice = advice
	}
	return sequence
}
