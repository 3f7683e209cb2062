package summary

// A Line is how a log's raw scores were taken to [0, 1]: Low became 0 and High became 1.
// If the two are equal, every score became 0.5.
type Line struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
	// Lowest and Highest are Low and High, unless scores overshot the line. The scores
	// from Lowest up to those that the line takes to 0.05 were then spread evenly from 0
	// to 0.05, and likewise from 0.95 to 1 at the top.
	Lowest  float64 `json:"lowest"`
	Highest float64 `json:"highest"`
	// Reversed means that each result x then became 1 − x.
	Reversed bool `json:"reversed"`
}
