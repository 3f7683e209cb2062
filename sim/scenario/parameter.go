package scenario

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/slatewise/slatewise/sim/internal/attention"
)

// A Kind is the type of a parameter's value.
type Kind string

// The kinds.
const (
	Number  Kind = "number"
	Integer Kind = "integer"
	Choice  Kind = "choice" // one of Options
	List    Kind = "list"   // some of Options, joined by commas
	Flag    Kind = "flag"
	Text    Kind = "text"
)

// A Role says what a parameter decides.
type Role string

// The roles.
const (
	Data    Role = "data"    // which data
	Setting Role = "setting" // the numbers
	Display Role = "display" // what is shown of them
)

// An Option is one value of a Choice or a List.
type Option struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// A Parameter is one row of the table.
type Parameter struct {
	Key     string   `json:"key"` // the same in links, flags and controls
	Label   string   `json:"label"`
	Symbol  string   `json:"symbol,omitempty"` // the paper's
	Help    string   `json:"help"`
	Role    Role     `json:"role"`
	Kind    Kind     `json:"kind"`
	Min     float64  `json:"min"`
	Max     float64  `json:"max"`
	Options []Option `json:"options,omitempty"`

	Step   float64    `json:"step,omitempty"`  // of a linear slider
	Slider [2]float64 `json:"slider,omitzero"` // the ends of a logarithmic one

	Regime      string `json:"regime,omitempty"`       // the only regime that reads it
	RatingsOnly bool   `json:"ratings_only,omitempty"` // a slate log has it fixed
	LogOnly     bool   `json:"log_only,omitempty"`     // it has no effect on ratings

	optional bool   // the empty text is a value
	zero     string // what the field's zero value stands for, in a Scenario built before it had the field
	spelling string // in words: a Text's range, or what a Choice takes besides its options
	field    func(*Scenario) any
	check    func(text string) (problem string)
}

// maxStock is the largest stock that a link may give every item.
const maxStock = 1_000_000

// wholeLog spells a horizon of 0.
const wholeLog = "all"

// Parameters returns the table. Callers must not change the rows' Options.
func Parameters() []Parameter { return slices.Clone(parameters) }

// Lookup returns the parameter with the given key.
func Lookup(key string) (Parameter, bool) {
	for i := range parameters {
		if parameters[i].Key == key {
			return parameters[i], true
		}
	}
	return Parameter{}, false
}

// Range says in words which values the parameter takes.
func (p Parameter) Range() string {
	switch p.Kind {
	case Number:
		return fmt.Sprintf("a number from %s to %s", FormatNumber(p.Min), FormatNumber(p.Max))
	case Integer:
		return fmt.Sprintf("a whole number from %s to %s", FormatNumber(p.Min), FormatNumber(p.Max))
	case Choice:
		if p.check != nil {
			return "one of " + strings.Join(p.values(), ", ") + ", or " + p.spelling
		}
		return "one of " + strings.Join(p.values(), ", ")
	case List:
		return "any of " + strings.Join(p.values(), ", ") + ", joined by commas"
	case Flag:
		return "true or false"
	default:
		return p.spelling
	}
}

// FormatNumber spells x as links do: with the fewest digits that give it back.
func FormatNumber(x float64) string {
	if x != 0 && (math.Abs(x) < 1e-7 || math.Abs(x) > 1e15) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func (p Parameter) values() []string {
	values := make([]string, len(p.Options))
	for i, option := range p.Options {
		values[i] = option.Value
	}
	return values
}

func (p Parameter) get(s *Scenario) string {
	text := p.spell(s)
	if p.zero != "" && (text == "" || text == "0" && p.Kind == Integer) {
		return p.zero
	}
	return text
}

func (p Parameter) spell(s *Scenario) string {
	switch field := p.field(s).(type) {
	case *float64:
		return FormatNumber(*field)
	case *int:
		if field == &s.Horizon && *field == 0 && s.IsLog() {
			return wholeLog
		}
		return strconv.Itoa(*field)
	case *bool:
		return strconv.FormatBool(*field)
	default:
		return *field.(*string)
	}
}

func (p Parameter) set(s *Scenario, text string) error {
	next := *s
	if problem, ok := p.parse(&next, text); !ok {
		return fmt.Errorf("%s must be %s, got %q%s", p.Key, p.Range(), abridge(text), problem)
	}
	if next.IsLog() {
		if defaults := next.Default(); p.RatingsOnly && p.get(&next) != p.get(&defaults) {
			return fmt.Errorf("%s applies only to ratings: a slate log has its own slates, groups and fallback", p.Key)
		}
		if p.Key == "regime" && next.Regime == Shift {
			return fmt.Errorf("regime %s needs ratings: a slate log has no users to draw a new audience from", Shift)
		}
	}
	if p.Role == Data && next.rivals() {
		return fmt.Errorf("%s names a second data set, and a scenario runs on one", p.Key)
	}
	*s = next
	return nil
}

// rivals reports whether the source names more than one data set.
func (s Source) rivals() bool {
	return s.Example != "" && s.IsOwn() || s.Ratings != "" && s.Slates != ""
}

// parse stores text in s. If it cannot, problem may add to what Range says.
func (p Parameter) parse(s *Scenario, text string) (problem string, ok bool) {
	word := strings.TrimSpace(text)
	switch field := p.field(s).(type) {
	case *float64:
		*field, ok = p.number(word)
	case *int:
		if field == &s.Horizon && word == wholeLog && s.IsLog() {
			*field = 0
			return "", true
		}
		x, inRange := p.number(word)
		*field, ok = int(x), inRange && x == math.Trunc(x)
	case *bool:
		*field, ok = word == "true", word == "true" || word == "false"
	case *string:
		*field, problem, ok = p.words(text)
	}
	return problem, ok
}

func (p Parameter) number(text string) (float64, bool) {
	x, err := strconv.ParseFloat(text, 64)
	return math.Abs(x), err == nil && x >= p.Min && x <= p.Max // Abs turns −0 into 0
}

func (p Parameter) words(text string) (value, problem string, ok bool) {
	switch {
	case text == "":
		return "", "", p.optional
	case p.Kind == Choice && (p.check == nil || !strings.ContainsAny(text, "0123456789")):
		return text, "", slices.Contains(p.values(), text)
	case p.Kind == List:
		given := strings.Split(strings.ReplaceAll(text, " ", ""), ",")
		known := slices.DeleteFunc(p.values(), func(v string) bool { return !slices.Contains(given, v) })
		return strings.Join(known, ","), "", !slices.ContainsFunc(given, func(v string) bool { return !slices.Contains(known, v) })
	case p.check != nil:
		if problem := p.check(text); problem != "" {
			return "", ": " + problem, false
		}
	}
	return text, "", utf8.ValidString(text)
}

func checkFingerprint(text string) string {
	if len(text) != 16 || strings.Trim(text, "0123456789abcdef") != "" {
		return "it may be cut short"
	}
	return ""
}

func checkStock(text string) string {
	if n, err := strconv.Atoi(text); text == Unlimited || text == StockColumn || err == nil && n >= 1 && n <= maxStock {
		return ""
	}
	return "it is how often each item may be picked"
}

func checkAttention(text string) string {
	if _, err := attention.Own(text); err != nil {
		return err.Error()
	}
	return ""
}

// abridge keeps a message readable whatever was given.
func abridge(text string) string {
	const most = 80
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}
