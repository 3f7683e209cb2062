package alloc_test

import (
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"

	"github.com/slatewise/slatewise/sim/alloc"
)

// A service shares one allocator among its requests. Every call on the
// allocator holds the lock, and no reading or writing of a request does.
type service struct {
	mu        sync.Mutex
	allocator *alloc.Allocator
}

func (s *service) choose(w http.ResponseWriter, r *http.Request) {
	var slate []alloc.Candidate
	if !decode(w, r, &slate) {
		return
	}
	s.mu.Lock()
	pick, err := s.allocator.Choose(slate)
	s.mu.Unlock()
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	fmt.Fprintln(w, pick)
}

func (s *service) retarget(w http.ResponseWriter, r *http.Request) {
	var shares []float64
	if !decode(w, r, &shares) {
		return
	}
	s.mu.Lock()
	err := s.allocator.Retarget(shares)
	s.mu.Unlock()
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
}

// state returns a copy, which can be encoded and stored without the lock.
func (s *service) state() alloc.State {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.allocator.State()
}

func decode(w http.ResponseWriter, r *http.Request, value any) bool {
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, 1<<20)).Decode(value)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
	return err == nil
}

// An HTTP service answers concurrent requests from one allocator, and changes
// its target while it runs.
func Example_httpHandler() {
	allocator, err := alloc.New(alloc.Config{Alpha: 0.5, Lambda: 0.1, Target: []float64{0.5, 0.5}})
	if err != nil {
		log.Fatal(err)
	}
	if err := allocator.SetMaxQueue(50); err != nil {
		log.Fatal(err)
	}
	s := &service{allocator: allocator}
	mux := http.NewServeMux()
	mux.HandleFunc("POST /choose", s.choose)
	mux.HandleFunc("PUT /target", s.retarget) // a real service lets only its operators call this

	send := func(method, path, body string) {
		response := httptest.NewRecorder()
		mux.ServeHTTP(response, httptest.NewRequest(method, path, strings.NewReader(body)))
		if response.Code != http.StatusOK {
			fmt.Print(response.Code, " ", response.Body)
		}
	}
	sendHundredAtOnce := func() {
		const slate = `[{"group":0,"advice":0.9,"fallback":0.6}, {"group":1,"advice":0.4,"fallback":0.6}]`
		var requests sync.WaitGroup
		for range 100 {
			requests.Go(func() { send(http.MethodPost, "/choose", slate) })
		}
		requests.Wait()
		fmt.Println("served so far:", s.state().Served)
	}

	sendHundredAtOnce()
	send(http.MethodPut, "/target", "[0.2, 0.9]")
	send(http.MethodPut, "/target", "[0.2, 0.8]")
	sendHundredAtOnce()
	// Output:
	// served so far: [51 49]
	// 400 the target shares must sum to 1, got 1.1
	// served so far: [72 128]
}
