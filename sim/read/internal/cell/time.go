package cell

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/slatewise/slatewise/sim/read/internal/fault"
)

// A Clock reads the times of one file. Times only order repeated ratings, so a
// time that cannot be read is an error only once it has to be compared. So is one
// whose day and month could be swapped.
//
// A time may be a number, "2005-04-02 23:53:47" with or without a zone,
// "2 Apr 2005" or "02/04/2005".
type Clock struct {
	File string

	first                [forms]doubt // the first time of each form
	dayFirst, monthFirst bool         // some date can only be read that way
}

const (
	unreadable = iota
	counted    // a number on any scale
	yearFirst  // 2005-04-02, or with the month in words
	yearLast   // 02/04/2005, with the day or the month first
	forms
)

const day = 24 * 60 * 60

// Read returns a stamp for Compare.
func (c *Clock) Read(text []byte, line int) float64 {
	form := counted
	plain := Numbers{Mark: '.'}
	stamp, ok := plain.short(text)
	if !ok {
		stamp, form = c.parse(string(text))
	}
	if c.first[form].line == 0 {
		c.first[form] = doubt{line, string(text)}
	}
	return stamp
}

func (c *Clock) parse(text string) (stamp float64, form int) {
	var date, widths [3]int
	rest := text
	for i := range date {
		if i > 0 && rest != "" && strings.IndexByte("-/.", rest[0]) >= 0 {
			rest = rest[1:]
		}
		before := len(rest)
		date[i], rest = leading(rest)
		widths[i] = before - len(rest)
	}
	seconds, ok := timeOfDay(rest)
	switch a, b := date[0], date[1]; {
	case !ok || b < 1 || b > 31:
	case widths[0] == 4 && b <= 12 && date[2] >= 1 && date[2] <= 31:
		return float64(time.Date(a, time.Month(b), date[2], 0, 0, 0, 0, time.UTC).Unix()) + seconds, yearFirst
	case widths[2] == 4 && a >= 1 && a <= 31 && min(a, b) <= 12 && seconds >= 0 && seconds < day:
		c.dayFirst, c.monthFirst = c.dayFirst || a > 12, c.monthFirst || b > 12
		return float64(((date[2]*32+a)*32+b)*day) + seconds, yearLast
	}
	if value, err := new(Numbers).long(text, 1); err == nil {
		return value, counted
	}
	for _, layout := range [...]string{"2 Jan 2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006", "2-Jan-2006"} {
		words := strings.SplitAfterN(text, " ", strings.Count(layout, " ")+2)
		head := strings.Join(words[:min(len(words), strings.Count(layout, " ")+1)], "")
		if date, err := time.Parse(layout, strings.TrimRight(head, ", ")); err == nil {
			if seconds, ok := timeOfDay(text[len(head):]); ok {
				return float64(date.Unix()) + seconds, yearFirst
			}
		}
	}
	return math.NaN(), unreadable
}

// timeOfDay reads what follows a date as seconds from that date's start in UTC.
func timeOfDay(text string) (float64, bool) {
	if text = strings.TrimLeft(text, "T ,"); text == "" {
		return 0, true
	}
	hour, text := leading(text)
	if !strings.HasPrefix(text, ":") {
		return 0, false
	}
	minute, text := leading(text[1:])
	seconds := 0.0
	if strings.HasPrefix(text, ":") {
		rest := strings.TrimLeft(text[1:], "0123456789.")
		var err error
		if seconds, err = strconv.ParseFloat(text[1:len(text)-len(rest)], 64); err != nil {
			return 0, false
		}
		text = rest
	}
	switch zone := strings.ToUpper(strings.TrimSpace(text)); {
	case zone == "AM":
		hour %= 12
	case zone == "PM":
		hour = hour%12 + 12
	case zone == "" || zone == "Z" || zone == "UTC" || zone == "GMT":
	case zone[0] == '+' || zone[0] == '-':
		digits := strings.Replace(zone[1:], ":", "", 1)
		if len(digits) == 2 {
			digits += "00"
		}
		if len(digits) != 4 || !allDigits(digits) {
			return 0, false
		}
		offset, _ := strconv.Atoi(zone[:1] + digits)
		hour, minute = hour-offset/100, minute-offset%100
	default:
		return 0, false
	}
	return float64(hour*3600+minute*60) + seconds, true
}

// leading reads up to four digits.
func leading(text string) (value int, rest string) {
	i := 0
	for ; i < min(len(text), 4) && text[i]-'0' < 10; i++ {
		value = value*10 + int(text[i]-'0')
	}
	return value, text[i:]
}

// Compare orders two stamps. Call it only after the last Read.
func (c *Clock) Compare(a, b float64) (int, error) {
	if math.IsNaN(a) || math.IsNaN(b) {
		return 0, c.fault(unreadable, "cannot be read")
	}
	seen := false
	for form := counted; form < forms; form++ {
		if c.first[form].line > 0 && seen {
			return 0, c.fault(form, "is not written like the other times")
		}
		seen = seen || c.first[form].line > 0
	}
	if c.first[yearLast].line == 0 {
		return cmp.Compare(a, b), nil
	}
	ifMonthFirst, ifDayFirst := cmp.Compare(a, b), cmp.Compare(swapped(a), swapped(b))
	switch {
	case ifMonthFirst == ifDayFirst, c.monthFirst && !c.dayFirst:
		return ifMonthFirst, nil
	case c.dayFirst && !c.monthFirst:
		return ifDayFirst, nil
	}
	return 0, c.fault(yearLast, "could have the day or the month first")
}

// swapped exchanges the day and the month of a yearLast stamp.
func swapped(stamp float64) float64 {
	days := int64(stamp) / day
	a, b := days/32%32, days%32
	return stamp + float64((b-a)*31*day)
}

func (c *Clock) fault(form int, what string) error {
	d := c.first[form]
	return fault.New(c.File, d.line, "the time "+fault.Quote(d.text)+" "+what+", and times decide between repeated ratings",
		"Write times like 2005-04-02 23:53:47, or set the time column to none so that the later row counts").With("column")
}

// IsTime reports whether text is a number or a date.
func IsTime(text string) bool { return !math.IsNaN(new(Clock).Read([]byte(text), 1)) }
