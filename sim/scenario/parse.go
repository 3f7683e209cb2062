package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Fault is something wrong with a link.
type Fault struct {
	Message string `json:"message"`
	// Repaired means that there is no doubt what the link meant. Otherwise
	// something was set aside, and the scenario may not be the sender's.
	Repaired bool `json:"repaired"`
}

// ParseStrict is Parse for programs: a fault that was not repaired is an error.
func ParseStrict(text string) (Link, error) {
	link, faults := Parse(text)
	var errs []error
	for _, fault := range faults {
		if !fault.Repaired {
			errs = append(errs, errors.New(fault.Message))
		}
	}
	return link, errors.Join(errs...)
}

// Parse reads a whole address or just the text after its #. It keeps all that
// is valid, and reports each thing that it repaired or set aside.
func Parse(text string) (Link, []Fault) {
	var p parser
	pairs := p.split(p.tidy(text))
	pairs = p.checkWhole(p.checkVersion(pairs))

	var link Link
	for _, pair := range pairs {
		if pair.is(Data) {
			p.set(&link.Scenario, pair.key, pair)
		}
	}
	link.Scenario = link.Scenario.Default()
	for _, pair := range pairs {
		key, pinned := strings.CutPrefix(pair.key, pinPrefix)
		switch {
		case pair.is(Data):
		case pair.is(Setting) || pair.is(Display):
			p.set(&link.Scenario, key, pair)
		case pinned && hasRole(key, Setting):
			p.set(link.pin(), key, pair)
		case pair.key == pinKey && pair.value == pinDefault:
			link.pin()
		default:
			p.lose("Set aside %q: this release knows no such setting.", pair)
		}
	}
	return link, p.faults
}

// Stated returns the keys that a link gives a value, its source's aside: those
// of its own scenario, and those of the pinned one. With them, a link can be
// laid over other defaults than its source's.
func Stated(text string) (own, pinned []string) {
	var p parser
	for _, pair := range p.split(p.tidy(text)) {
		if pair.is(Setting) || pair.is(Display) {
			own = append(own, pair.key)
		} else if key, ok := strings.CutPrefix(pair.key, pinPrefix); ok && hasRole(key, Setting) {
			pinned = append(pinned, key)
		}
	}
	return own, pinned
}

func (l *Link) pin() *Scenario {
	if l.Pinned == nil {
		pinned := l.Scenario.Default()
		l.Pinned = &pinned
	}
	return l.Pinned
}

type pair struct {
	key, value string
	garbled    bool // its percent-encoding is broken
}

func (p pair) String() string { return abridge(p.key + "=" + p.value) }

func (p pair) is(role Role) bool { return hasRole(p.key, role) }

func hasRole(key string, role Role) bool {
	parameter, ok := Lookup(key)
	return ok && parameter.Role == role
}

func kindOf(key string) Kind {
	parameter, _ := Lookup(strings.TrimPrefix(key, pinPrefix))
	return parameter.Kind
}

type parser struct{ faults []Fault }

// mostFaults keeps the report on a garbled link short.
const mostFaults = 20

func (p *parser) repair(message string) { p.faults = append(p.faults, Fault{message, true}) }

func (p *parser) lose(format string, args ...any) {
	if len(p.faults) < mostFaults {
		p.faults = append(p.faults, Fault{Message: fmt.Sprintf(format, args...)})
	}
}

func (p *parser) set(s *Scenario, key string, given pair) {
	if given.garbled {
		p.lose("Set aside %q: its percent-encoding is broken.", given)
		if !given.is(Data) {
			return // but a garbled name still says that the data is the user's
		}
		given.value = strings.ToValidUTF8(given.value, "?")
	}
	if err := s.Set(key, given.value); err != nil {
		p.lose("Set aside %q: %v.", given, err)
	}
}

// tidy finds the fragment and undoes what mail clients and chat programs do.
func (p *parser) tidy(text string) string {
	text = strings.TrimSpace(text)
	if strings.ContainsAny(text, "\r\n") {
		text = strings.Join(strings.Fields(text), "")
		p.repair("The link was broken across lines; they were joined.")
	}
	text = fragment(text)
	if decoded, ok := unescape(text); ok && !strings.Contains(text, "=") && strings.Contains(decoded, "=") {
		text = decoded
		p.repair("The link was percent-encoded twice; it was decoded.")
	}
	if strings.Contains(text, "&amp;") {
		for strings.Contains(text, "&amp;") {
			text = strings.ReplaceAll(text, "&amp;", "&")
		}
		p.repair(`The link had "&amp;" for "&"; that was undone.`)
	}
	trimmed := withRuleClosed(strings.TrimRight(text, `.,;:!?)]>"'`), text)
	if trimmed == text {
		return text
	}
	// "alpha=0." is as likely a cut 0.5 as a 0 that ends a sentence.
	start := strings.LastIndexByte(trimmed, '&') + 1
	key, value, _ := strings.Cut(trimmed[start:], "=")
	if kindOf(key) == Number && text[len(trimmed):] == "." && !strings.ContainsAny(value, ".e") {
		p.lose("Set aside %q: it may be a whole number and a full stop, or a decimal cut short.", abridge(text[start:]))
		return trimmed[:start]
	}
	p.repair(fmt.Sprintf("The link ended in %q, which was ignored.", abridge(text[len(trimmed):])))
	return trimmed
}

// fragment returns the part of an address that holds the settings.
func fragment(text string) string {
	if _, after, ok := strings.Cut(text, "#"); ok {
		return after
	}
	if first, _, _ := strings.Cut(text, "="); !strings.ContainsAny(first, "/?") && !strings.Contains(first, ".html") {
		return text
	}
	for _, mark := range []string{"%23", "?"} {
		if _, after, ok := strings.Cut(text, mark); ok {
			return after
		}
	}
	if strings.Contains(text, "=") {
		return text
	}
	return ""
}

func (p *parser) split(text string) []pair {
	var pairs []pair
	seen := map[string]int{}
	for field := range strings.SplitSeq(text, "&") {
		if field == "" {
			continue
		}
		key, value, _ := strings.Cut(field, "=")
		spaced := value
		if kindOf(key) != Number && (!isRule(key) || !keepsPlus(value)) { // the + of 1e+0 is no space
			spaced = strings.ReplaceAll(value, "+", " ")
		}
		next := pair{key: key, value: value, garbled: true}
		if decoded, ok := unescape(spaced); ok && strings.ToValidUTF8(decoded, "") == decoded {
			next = pair{key: key, value: decoded}
		}
		if at, ok := seen[key]; !ok {
			seen[key], pairs = len(pairs), append(pairs, next)
		} else if pairs[at] != next {
			p.lose("Set aside %q: the link also says %q.", pairs[at], next)
			pairs[at] = next
		}
	}
	return pairs
}

// take removes the pair with the given key.
func take(pairs []pair, key string) (rest []pair, value string, found bool) {
	at := slices.IndexFunc(pairs, func(p pair) bool { return p.key == key })
	if at < 0 {
		return pairs, "", false
	}
	value = pairs[at].value
	return slices.Delete(pairs, at, at+1), value, true
}

func (p *parser) checkVersion(pairs []pair) []pair {
	pairs, text, found := take(pairs, versionKey)
	switch version, err := strconv.Atoi(text); {
	case !found && len(pairs) > 0:
		p.repair("The link has no version; it was read as version 1.")
	case found && (err != nil || version < 1):
		p.lose("The link's version, %q, is not a version; it was read as version %d.", abridge(text), Version)
	case version > Version:
		p.lose("The link is of version %d, from a newer Slatewise. It was read as version %d, so its numbers may differ here.", version, Version)
	}
	return pairs
}

// checkWhole notices a link that announces more than it holds. Its last value
// may then be a stump, such as 0.3 for 0.35.
func (p *parser) checkWhole(pairs []pair) []pair {
	pairs, text, found := take(pairs, countKey)
	if !found || slices.ContainsFunc(pairs, func(p pair) bool { return p.key == lastKey }) {
		return pairs
	}
	if count, err := strconv.Atoi(text); err == nil && len(pairs) >= count {
		return pairs
	}
	p.lose("The link is cut short: it announces %s settings and holds %d. The missing ones took their defaults.", abridge(text), len(pairs))
	if len(pairs) == 0 {
		return pairs
	}
	last := pairs[len(pairs)-1]
	if kind := kindOf(last.key); last.is(Data) || kind == Flag || kind == Choice && !strings.ContainsAny(last.value, "0123456789") {
		return pairs // a stump of these is invalid or harmless
	}
	p.lose("Set aside %q: it may be incomplete.", last)
	return pairs[:len(pairs)-1]
}
