// Package registry is the one list of policies. The `policies` parameter, the
// figures' marks, the curves and the reference page are all made from it.
//
// It imports alloc, policy, instance, problem and ration.
package registry

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/internal/problem"
)

// A Policy is one row of the registry. It has exactly one of Rule, New, Reading
// and Maximises.
type Policy struct {
	ID    string
	Label string
	Help  string
	Look
	// InPaper marks the paper's five, which are always shown.
	InPaper bool
	// Knob is the setting by which it trades reward for a smaller gap, if any.
	Knob  Knob
	Reads Inputs
	// Beyond marks a policy that has no meaning in the paper's own problem.
	Beyond bool
	// A resample may be shorter than its log, and a policy's knobs are usually scaled to
	// make up for that. Rescales marks a policy that does this by itself, so it must be
	// given its knobs unscaled.
	Rescales bool
	// Unfit, if not nil, returns the sentence that says why the policy has no
	// meaning under the conditions, or "" if it has.
	Unfit func(Conditions) string

	// Rule gives the α and λ of a policy that is a setting of the paper's
	// allocator. Such a policy runs on the fast path.
	Rule func(Settings) (alpha, lambda float64)
	// New returns a fresh online policy for one sequence. It is called
	// concurrently.
	New func(Settings) (alloc.Policy, error)
	// Reading is New for a policy that reads more of the sequence than its slates.
	// It must keep from the rewards and from later rounds by itself.
	Reading func(*instance.Sequence, Settings) (alloc.Policy, error)
	// Maximises gives a value for each candidate. The policy is then a ceiling:
	// the allocation of highest total value whose gap is within MaxGap.
	Maximises func(*instance.Sequence, Settings) []float64
}

// Online returns a fresh instance of a policy that is not a ceiling.
func (p Policy) Online(sequence *instance.Sequence, s Settings) (alloc.Policy, error) {
	if p.Reading != nil {
		return p.Reading(sequence, s)
	}
	if p.Rule == nil {
		return p.New(s)
	}
	s.Alpha, s.Lambda = p.Rule(s)
	return alloc.New(s.Config())
}

// Conditions are what decides whether a policy has a meaning.
type Conditions struct {
	problem.Traits
	// NoCeilings, if the problem is too large for them, is the sentence that says so.
	NoCeilings string
}

// WhyNot returns the sentence that says why p has no meaning under c, or "".
func (p Policy) WhyNot(c Conditions) string {
	why := ""
	if p.Unfit != nil {
		why = p.Unfit(c)
	}
	if why == "" && p.Maximises != nil {
		return c.NoCeilings
	}
	return why
}

// Inputs is the set of things that can change a policy's picks, besides the
// slates, what is owed and its knob. Results are reused while none of them moves.
type Inputs uint8

// The inputs.
const (
	Advised  Inputs = 1 << iota // the advice, and so the noise and the bias
	Cautious                    // α
	// Anything is for a policy that may read any part of the scenario.
	Anything = ^Inputs(0)
)

// Has reports whether all of other is in the set.
func (i Inputs) Has(other Inputs) bool { return i&other == other }

// A Registry is a list of policies with distinct ids.
type Registry []Policy

// With returns r with more policies, such as those that a caller, the data or a
// link brings. A row with no Label gets the label and look that Describe gives.
func (r Registry) With(more ...Policy) (Registry, error) {
	r = slices.Clip(r)
	for _, p := range more {
		if _, err := r.Find(p.ID); err == nil || p.ID == "" || p.Rule == nil && p.New == nil && p.Reading == nil && p.Maximises == nil {
			return nil, fmt.Errorf("entrant %q needs an id of its own and a New function", p.ID)
		}
		if p.Label == "" {
			described := Describe(p.ID)
			p.Label, p.Look = described.Label, described.Look
		}
		r = append(r, p)
	}
	return r, nil
}

// Find returns the policy id, or an error that lists the ids there are.
func (r Registry) Find(id string) (Policy, error) {
	at := slices.IndexFunc(r, func(p Policy) bool { return p.ID == id })
	if at < 0 {
		return Policy{}, fmt.Errorf("a policy must be one of %s, got %q", strings.Join(r.IDs(), ", "), id)
	}
	return r[at], nil
}

// IDs returns the policies' ids, in order.
func (r Registry) IDs() []string {
	ids := make([]string, len(r))
	for i, p := range r {
		ids[i] = p.ID
	}
	return ids
}

// Describe returns how any id is shown. A built-in one has its row. Another gets
// a look of its own that depends on the id alone, so it is the same in every
// figure. In an id of the form kind:NAME, NAME is the user's and keeps its case.
func Describe(id string) Policy {
	if at := slices.IndexFunc(builtIn, func(p Policy) bool { return p.ID == id }); at >= 0 {
		return builtIn[at]
	}
	kind, _, _ := strings.Cut(id, ":")
	return Policy{ID: id, Label: strings.ToUpper(kind) + id[len(kind):], Look: spareLook(id), Reads: Anything}
}
