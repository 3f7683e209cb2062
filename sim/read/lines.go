package read

import "github.com/slatewise/slatewise/sim/read/summary"

// A service must take its raw scores to [0, 1] just as the log's were taken, so each
// step that changes the advice or the fallback records itself in the summary.

// startLines records that no score has been changed yet.
func (l *loader) startLines() {
	l.summary.Lines = map[string]summary.Line{}
	l.recordLine("advice", unitInterval, unitInterval)
	l.recordLine("fallback", unitInterval, unitInterval)
}

// recordLine records that role's scores went through scale.squeeze with wide.
func (l *loader) recordLine(role string, scale, wide interval) {
	l.summary.Lines[role] = summary.Line{Low: scale.low, High: scale.high, Lowest: wide.low, Highest: wide.high}
}

func (l *loader) recordReversal(role string) {
	if line, has := l.summary.Lines[role]; has {
		line.Reversed = true
		l.summary.Lines[role] = line
	}
}
