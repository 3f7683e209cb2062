package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/slatewise/slatewise/internal/table"
)

const (
	// patience is how long a command runs before it shows its progress.
	patience = 3 * time.Second
	// A screen has one line, which is written over. A file gets a new line, less often.
	screenInterval, fileInterval = 500 * time.Millisecond, 10 * time.Second
)

// A meter is standard error, with a line on how far a long command has come.
type meter struct {
	mutex    sync.Mutex
	out      io.Writer
	onScreen bool
	shown    int // the characters of the line that is on screen

	stage stage
	pass  pass
}

// A stage is a part of a command that has a name.
type stage struct {
	label string // empty while nothing is under way
	began time.Time
	share float64 // that is done, if the stage itself can tell
}

// A pass is one job on every sequence. A stage may have several.
type pass struct {
	number          int // in its stage, from 1
	began           time.Time
	finished, count int
	share           float64
}

// Write passes a message on, in the place of the line of progress.
func (m *meter) Write(message []byte) (int, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.erase()
	return m.out.Write(message)
}

func (m *meter) erase() {
	if m.shown > 0 {
		fmt.Fprint(m.out, "\r", strings.Repeat(" ", m.shown), "\r")
		m.shown = 0
	}
}

// at says which stage is under way, and what share of it is done: 0 if that is not known.
func (m *meter) at(label string, share float64) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if label != m.stage.label {
		m.stage, m.pass = stage{label: label, began: time.Now()}, pass{}
	}
	m.stage.share = share
}

// rest says that nothing is under way, as the result is about to be printed.
func (m *meter) rest() {
	m.at("", 0)
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.erase()
}

// advance is a lab's Progress.
func (m *meter) advance(finished, count int, share float64) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if share == 0 && (m.pass.number == 0 || m.pass.share > 0) {
		m.pass.number, m.pass.began = m.pass.number+1, time.Now()
	}
	m.pass.finished, m.pass.count, m.pass.share = finished, count, share
}

// run shows the progress until the program ends.
func (m *meter) run() {
	interval := fileInterval
	if m.onScreen {
		interval = screenInterval
	}
	for time.Sleep(patience); ; time.Sleep(interval) {
		m.show(time.Now())
	}
}

func (m *meter) show(now time.Time) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.stage.label == "" {
		return
	}
	line := "slatewise: " + table.Printable(m.stage.label) + m.status(now)
	if !m.onScreen {
		fmt.Fprintln(m.out, line)
		return
	}
	m.erase()
	m.shown = min(utf8.RuneCountInString(line), width-1) // a line that wraps cannot be written over
	fmt.Fprintf(m.out, "%.*s", m.shown, line)
}

// status estimates the time left only from parts that are alike: a stage's own, or
// whole sequences. The parts of one sequence differ too much.
func (m *meter) status(now time.Time) string {
	left := func(began time.Time, share float64) string {
		return roughly(time.Duration(float64(now.Sub(began)) * (1 - share) / share))
	}
	if s := m.stage; s.share > 0 {
		return fmt.Sprintf(": %.0f%%, about %s left.", 100*s.share, left(s.began, s.share))
	}
	p, which := m.pass, ""
	if p.number > 1 {
		which = fmt.Sprintf(", pass %d", p.number)
	}
	switch {
	case p.finished > 0:
		return fmt.Sprintf("%s: %d of %d sequences, about %s left.", which, p.finished, p.count, left(p.began, p.share))
	case p.share > 0:
		return fmt.Sprintf("%s: %.0f%% after %s.", which, 100*p.share, roughly(now.Sub(p.began)))
	}
	return fmt.Sprintf("%s: %s so far.", which, roughly(now.Sub(m.stage.began)))
}

func roughly(d time.Duration) string {
	if d < 100*time.Second {
		return fmt.Sprintf("%.0f s", max(d.Seconds(), 1))
	}
	return fmt.Sprintf("%.0f min", d.Minutes())
}
