package loader_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/loader"
)

func TestThePageStartsShuffledOnlyIfRowOrderPredictsTheReward(t *testing.T) {
	for _, sorted := range []bool{true, false} {
		log := []byte("round,item,group,reward,advice\n")
		for row := range 500 {
			round, reward := row/5, 0
			if sorted && row%5 == 0 || !sorted && row%5 == round%5 {
				reward = 1
			}
			log = fmt.Appendf(log, "%d,%d,g%d,%d,0.5\n", round, row, row%3, reward)
		}
		loaded, _ := loader.Load(t.Context(), text("log.csv", string(log)), loader.Options{}, nil)
		if loaded.Error != "" || strings.Contains(loaded.Link, "shuffle=true") != sorted {
			t.Errorf("sorted is %v, but got %+v", sorted, loaded)
		}
	}
}
