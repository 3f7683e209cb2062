package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestRacePrintsEveryFormat(t *testing.T) {
	const settings = " --regime benign --horizon 40 --slate 4 --group-count 2 --seeds 2"
	type race struct {
		Cost     float64
		Outcomes []struct {
			Alpha, Lambda float64
			Honest        struct{ CR struct{ Mean float64 } }
		}
	}
	got := decoded[race](t, "race --race-cost 0.4"+settings)
	if want := decoded[report](t, "run"+settings).of("fair-la").CR.Mean; got.Cost != 0.4 || len(got.Outcomes) != 18 || got.Outcomes[0].Honest.CR.Mean != want {
		t.Errorf("got %+v, want 18 races, the first with an honest CR of %v", got, want)
	}
	rows := records(t, output(t, "race --race-cost 0.4 --format csv"+settings))
	if own := rows[9]; len(rows) != 18 || own["alpha"]+" "+own["lambda"] != fmt.Sprint(got.Outcomes[0].Alpha, got.Outcomes[0].Lambda) ||
		!strings.Contains(own["permalink"], "race-cost=0.4&view=incentives") {
		t.Errorf("got the rows %v", rows)
	}
	for format, want := range map[string]string{"table": "The race turn by turn, at α 0.3 and λ 0.002", "latex": `\begin{tabular}`} {
		if text := output(t, "race --format "+format+settings); !strings.Contains(text, want) {
			t.Errorf("%s lacks %q:\n%s", format, want, text)
		}
	}
	refused(t, "the arms race is too large to run", "race --horizon 20000")
}
