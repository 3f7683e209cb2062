package problem

import "errors"

func (p *lists) Ceiling([]float64) (Ceiling, error) {
	return nil, errors.New("PLANNER and HINDSIGHT cannot be solved on lists: set positions to 1")
}
