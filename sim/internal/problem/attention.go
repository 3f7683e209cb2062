package problem

import "github.com/slatewise/slatewise/sim/internal/portable"

// Attention returns the weights of a list's positions, which sum to 1. The kind
// is a value of the parameter attention.
func Attention(kind string, positions int) []float64 {
	weights, sum, power := make([]float64, positions), 0.0, 1.0
	for j := range weights {
		switch kind {
		case "inverse":
			weights[j] = 1 / float64(j+1)
		case "geometric":
			weights[j], power = power, float64(0.85*power)
		case "flat":
			weights[j] = 1
		default:
			weights[j] = 1 / portable.Log(float64(j+2)) // the base goes with the scaling
		}
		sum += weights[j]
	}
	for j := range weights {
		weights[j] /= sum
	}
	return weights
}
