// Command flow prints a sum that depends on every way in which Go jumps: loops,
// switches, stacks that grow, goroutines that resume, and panics that recover.
package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
)

func depth(n int) int {
	if n == 0 {
		return 0
	}
	return n%7 + depth(n-1)
}

func at(values []int, i int) (value int) {
	defer func() {
		if recover() != nil {
			value = -3
		}
	}()
	return values[i]
}

// mix has loops of arithmetic that skip, leave early, nest, and run past a slice's end.
func mix(values []float64, count int) (sum float64) {
	defer func() {
		if recover() != nil {
			sum = -sum
		}
	}()
	for i := range count {
		if values[i] < 100 {
			continue
		}
		for j := 1.0; j < values[i]; j *= 3 {
			if sum += j; sum > 5e5 {
				return sum + float64(i)
			}
		}
	}
	for i := range count + count%2 {
		if values[i] > 995 {
			break
		} else if values[i] > 500 {
			sum -= values[i]
		}
		sum++
	}
	return sum
}

func main() {
	random, values := rand.New(rand.NewPCG(1, 2)), make(chan int)
	go func() {
		defer close(values)
		for range 5000 {
			values <- random.IntN(1000)
		}
	}()
	var seen []int
	sum := uint64(0)
	for value := range values {
		switch {
		case value%5 == 0:
			continue
		case value%3 == 0:
			value = depth(10 * value)
		case value%97 == 0:
			runtime.GC()
		default:
			value += at(seen, 8*value)
		}
		seen = append(seen, value)
	}
	var floats []float64
	for _, value := range seen {
		floats = append(floats, float64(value%1000))
		sum = 31*sum + uint64(int64(mix(floats, len(floats))))
	}
	slices.Sort(seen)
	for value := range slices.Values(seen) {
		sum = 31*sum + uint64(value)
	}
	fmt.Println(len(seen), sum)
}
