package view

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/sim/alloc"
	"github.com/slatewise/slatewise/sim/instance"
	"github.com/slatewise/slatewise/sim/movielens"
	"github.com/slatewise/slatewise/sim/scenario"
	"github.com/slatewise/slatewise/sim/slates"
	"github.com/slatewise/slatewise/sim/study"
)

// exactly is the estimate of a single seed, which has no interval.
func exactly(x float64) study.Estimate { return study.NewEstimate([]float64{x}) }

// about is an estimate over two seeds whose interval is mean ± margin.
func about(mean, margin float64) study.Estimate {
	const student = 12.7062047 // at 95%, with one degree of freedom
	return study.Estimate{Mean: mean, Low: mean - margin, High: mean + margin, Samples: []float64{mean - margin/student, mean + margin/student}}
}

// tiny names tinyLog in a link, with the settings that it was worked out for.
const tiny = "slates=tiny.csv&alpha=0.25&lambda=0.5&"

// tinyLog has five rounds, each of one item of A and one of B, so each group is
// owed half. At α 0.25 and λ 0.5:
//
//	round  A's queue  mixed a, b  ADVICE  ROBUST-LA  FAIR-LA
//	1       0         0.70 0.50   a1      a1         a1
//	2       0.5       0.75 0.50   a2      a2         b2
//	3       0         0.45 0.60   a3      b3         b3
//	4      −0.5       0.20 0.40   b4      b4         a4
//	5       0         0.90 0.10   a5      a5         a5
//
// They earn 3.5, 3.9 and 3.1 of a possible 3.9. ε is 1/5 and κ is 1.3/5.
func tinyLog() *instance.Sequence {
	return logOf(
		[]offer{{0.8, 0.4, 1}, {0.4, 0.8, 0.5}},
		[]offer{{0.8, 0.6, 0.8}, {0.6, 0.2, 0.4}},
		[]offer{{0.6, 0, 0.2}, {0.5, 0.9, 0.6}},
		[]offer{{0.2, 0.2, 0.1}, {0.4, 0.4, 0.5}},
		[]offer{{0.9, 0.9, 1}, {0.1, 0.1, 0}},
	)
}

type offer struct{ advice, fallback, reward float64 }

// logOf gives the offers of each round to the groups A, B and so on, and names
// each item by its group and round.
func logOf(rounds ...[]offer) *instance.Sequence {
	log := &instance.Sequence{Starts: []int{0}}
	for g := range rounds[0] {
		log.Groups = append(log.Groups, string(rune('A'+g)))
	}
	for t, offers := range rounds {
		for g, o := range offers {
			log.Candidates = append(log.Candidates, alloc.Candidate{Group: g, Advice: o.advice, Fallback: o.fallback, Popularity: o.fallback})
			log.Rewards, log.Items = append(log.Rewards, o.reward), append(log.Items, int32(len(log.Names)))
			log.Names = append(log.Names, fmt.Sprintf("%c%d", 'a'+g, t+1))
		}
		log.Starts = append(log.Starts, len(log.Candidates))
	}
	return log
}

func viewerOf(t *testing.T, data slates.Data, warnings ...string) *Viewer {
	t.Helper()
	lab, err := study.NewLab(data, study.Options{Memory: 1 << 24, Warnings: warnings})
	if err != nil {
		t.Fatal(err)
	}
	return New(lab)
}

func filmViewer(t *testing.T) *Viewer { return viewerFor(t, "") }

// linkOf reads a link, which may leave out its version.
func linkOf(t *testing.T, settings string) scenario.Link {
	t.Helper()
	link, err := scenario.ParseStrict(strings.TrimSuffix("v=1&"+strings.TrimPrefix(settings, "v=1&"), "&"))
	if err != nil {
		t.Fatal(err)
	}
	return link
}

// requestOf is a request with no lab, for the code that only words results.
func requestOf(t *testing.T, settings string, shape study.Shape) *request {
	t.Helper()
	link := linkOf(t, settings)
	return &request{Viewer: &Viewer{}, scenario: link.Scenario, pinned: link.Pinned, shape: shape}
}

// render returns a view's documents, and checks that each of them can be sent.
func render(t *testing.T, v *Viewer, settings string) (partials []Document, whole Document) {
	t.Helper()
	whole, err := v.Render(t.Context(), linkOf(t, settings), func(d Document) { partials = append(partials, d) })
	if err != nil {
		t.Fatal(err)
	}
	if _, err := json.Marshal(append(partials, whole)); err != nil {
		t.Fatal(err)
	}
	return partials, whole
}

// renderSmall renders settings on a few short sequences.
func renderSmall(t *testing.T, v *Viewer, settings string) (partials []Document, whole Document) {
	t.Helper()
	return render(t, v, "horizon=150&seeds=3&"+settings)
}

// viewerFor returns a viewer of the data that settings name: the bundle, an example
// or tinyLog.
func viewerFor(t *testing.T, settings string, warnings ...string) *Viewer {
	t.Helper()
	var data slates.Data
	switch s := linkOf(t, settings).Scenario; {
	case s.Example != "":
		data.Log, _, _ = slates.Example(s.Example)
	case s.IsLog():
		data.Log = tinyLog()
	default:
		data.Model = movielens.Model()
	}
	return viewerOf(t, data, warnings...)
}

// blocksAt returns a view's blocks by ID, with the partial documents that came first.
func blocksAt(t *testing.T, settings string) (map[string]Block, []Document) {
	t.Helper()
	partials, whole := render(t, viewerFor(t, settings), settings)
	return byID(t, whole.Blocks), partials
}

func join(settings, more string) string { return strings.TrimSuffix(settings, "&") + "&" + more }

func byID(t *testing.T, list []Block) map[string]Block {
	t.Helper()
	blocks := map[string]Block{}
	for _, b := range list {
		if _, taken := blocks[b.ID]; taken {
			t.Errorf("two blocks have the ID %q", b.ID)
		}
		blocks[b.ID] = b
	}
	return blocks
}

func blockNames(blocks []Block) string {
	var ids []string
	for _, block := range blocks {
		ids = append(ids, block.ID)
	}
	return strings.Join(ids, " ")
}

func resultOf(policy string, cr, gap float64) study.Result {
	return study.Result{Policy: policy, CR: exactly(cr), Gap: exactly(gap)}
}
