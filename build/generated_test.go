package main

import (
	"bytes"
	"testing"
)

func TestTheFirstViewIsReproducible(t *testing.T) {
	var views [2][]byte
	for i := range views {
		var err error
		if views[i], err = firstView(); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(views[0], views[1]) {
		t.Error("two builds give different first views")
	}
	if !bytes.Contains(views[0], []byte(`"figure":`)) {
		t.Errorf("the first view has no figure: %s", views[0])
	}
}
