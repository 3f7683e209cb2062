// Package attention says how much of a reader's attention each position of a list draws.
// A curve is a value of the parameter attention: one of Curves, or the user's own weights.
//
// It imports only portable.
package attention

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/slatewise/slatewise/sim/internal/portable"
)

// Curves are the curves that have names. Callers must not change them.
var Curves = []string{"log", "inverse", "geometric", "flat"}

// Own returns the weights that text lists, such as 1,0.6,0.45.
func Own(text string) ([]float64, error) {
	const least, most = 1e-6, 1e6
	var weights []float64
	for part := range strings.SplitSeq(text, ",") {
		weight, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || !(weight >= least && weight <= most) {
			return nil, errors.New("each weight must be a number from 0.000001 to 1000000")
		}
		if last := len(weights); last > 0 && weight > weights[last-1] {
			return nil, fmt.Errorf("position %d cannot draw more attention than position %d, as policies put their best candidates first", last+1, last)
		}
		weights = append(weights, weight)
	}
	return weights, nil
}

// Check refuses a curve that has fewer weights than there are positions.
func Check(curve string, positions int) error {
	if own, err := Own(curve); err == nil && len(own) < positions {
		return fmt.Errorf("attention has weights for %d of the %d places in a list: give a weight for each", len(own), positions)
	}
	return nil
}

// Shares returns each position's share of a list's attention. The curve must pass Check.
func Shares(curve string, positions int) []float64 {
	weights, sum := weightsOf(curve, positions), 0.0
	for _, weight := range weights {
		sum += weight
	}
	return over(weights, sum)
}

// Seen returns θ: the chance that each position is looked at, if the first always is.
func Seen(curve string, positions int) []float64 {
	weights := weightsOf(curve, positions)
	return over(weights, weights[0])
}

func weightsOf(curve string, positions int) []float64 {
	if own, err := Own(curve); err == nil {
		return slices.Clip(own[:positions])
	}
	weights, power := make([]float64, positions), 1.0
	for j := range weights {
		switch curve {
		case "inverse":
			weights[j] = 1 / float64(j+1)
		case "geometric":
			weights[j], power = power, float64(0.85*power)
		case "flat":
			weights[j] = 1
		default:
			weights[j] = 1 / portable.Log(float64(j+2)) // the base goes with the scaling
		}
	}
	return weights
}

func over(weights []float64, divisor float64) []float64 {
	for j := range weights {
		weights[j] /= divisor
	}
	return weights
}
