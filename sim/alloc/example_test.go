package alloc_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/slatewise/slatewise/sim/alloc"
)

// Drama scores 0.25 above comedy, so it wins until its queue costs more than that.
func ExampleAllocator_Choose() {
	groups := []string{"drama", "comedy"}
	allocator, err := alloc.New(alloc.Config{Alpha: 0.5, Lambda: 0.1, Target: []float64{0.5, 0.5}})
	if err != nil {
		log.Fatal(err)
	}
	for range 5 {
		slate := []alloc.Candidate{
			{Group: 0, Advice: 0.9, Fallback: 0.6},
			{Group: 1, Advice: 0.4, Fallback: 0.6},
		}
		pick, err := allocator.Choose(slate)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s, which leaves drama's queue at %.1f\n", groups[slate[pick].Group], allocator.Queue(0))
	}
	// Output:
	// drama, which leaves drama's queue at 0.5
	// drama, which leaves drama's queue at 1.0
	// drama, which leaves drama's queue at 1.5
	// comedy, which leaves drama's queue at 1.0
	// drama, which leaves drama's queue at 1.5
}

// The top position puts drama's queue at 0.25. That costs the second drama its
// lead over the comedy, so it drops to third.
func ExampleAllocator_Rank() {
	allocator, err := alloc.New(alloc.Config{Lambda: 0.5, Target: []float64{0.5, 0.5}})
	if err != nil {
		log.Fatal(err)
	}
	slate := []alloc.Candidate{
		{Group: 0, Advice: 0.9}, // drama
		{Group: 0, Advice: 0.8}, // drama
		{Group: 1, Advice: 0.6}, // comedy
		{Group: 1, Advice: 0.3}, // comedy
	}
	attention := []float64{0.5, 0.3, 0.2}
	list := make([]int, len(attention))
	length, err := allocator.Rank(slate, attention, list)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v, which leaves drama's queue at %.1f\n", list[:length], allocator.Queue(0))
	// Output: [0 2 1], which leaves drama's queue at 0.2
}

// A service saves the allocator before it stops, and comedy is still owed its
// turn when it starts again.
func ExampleRestore() {
	allocator, err := alloc.New(alloc.Config{Alpha: 0.5, Lambda: 0.1, Target: []float64{0.5, 0.5}})
	if err != nil {
		log.Fatal(err)
	}
	slate := []alloc.Candidate{
		{Group: 0, Advice: 0.9, Fallback: 0.6}, // drama
		{Group: 1, Advice: 0.4, Fallback: 0.6}, // comedy
	}
	for range 3 {
		if _, err := allocator.Choose(slate); err != nil {
			log.Fatal(err)
		}
	}
	saved, err := json.Marshal(allocator.State())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(saved))

	var state alloc.State
	if err := json.Unmarshal(saved, &state); err != nil {
		log.Fatal(err)
	}
	restored, err := alloc.Restore(state)
	if err != nil {
		log.Fatal(err)
	}
	pick, err := restored.Choose(slate)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("next pick:", pick)
	// Output:
	// {"alpha":0.5,"lambda":0.1,"target":[0.5,0.5],"served":[3,0]}
	// next pick: 1
}
