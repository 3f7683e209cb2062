package engine

import (
	"fmt"

	"github.com/slatewise/slatewise/sim/scenario"
)

// parse reads a request's link. A page that is open on an author's data begins its
// edits with data=published, which parse takes off. A link that names no data is
// then laid over that data's start, as the command line lays --link over --slates.
func (e *Engine) parse(request *Request) (scenario.Link, []scenario.Fault) {
	written, faults := scenario.Parse(request.Link)
	if len(request.Edits) == 0 || request.Edits[0]["data"] != "published" {
		return written, faults
	}
	request.Edits = request.Edits[1:]
	if written.Scenario.Source != (scenario.Source{}) {
		return written, faults
	}
	// With nothing held, the link still must not fall back on the bundled data.
	start := scenario.Source{Slates: "the published file"}.Default()
	if e.own != nil {
		start = e.own.Start()
	}
	over := func(from scenario.Scenario, keys []string) scenario.Scenario {
		s := start
		for _, key := range keys {
			if err := s.Set(key, from.Get(key)); err != nil {
				faults = append(faults, scenario.Fault{Message: fmt.Sprintf("Set aside %s, which does not suit this data: %v.", key, err)})
			}
		}
		return s
	}
	own, pinned := scenario.Stated(request.Link)
	link := scenario.Link{Scenario: over(written.Scenario, own)}
	if written.Pinned != nil {
		link.Pinned = new(over(*written.Pinned, pinned))
	}
	return link, faults
}
