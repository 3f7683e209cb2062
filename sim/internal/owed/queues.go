package owed

import "github.com/slatewise/slatewise/sim/alloc"

// Queues count the exposure that a policy has handed out: 1 for a pick, and its
// attention for a position in a list.
type Queues struct {
	Lambda float64
	Edges  []alloc.Band // by group: where its queue starts to count
	Served []float64    // by group
	Total  float64
}

// NewQueues returns empty queues. It refuses a config exactly when, and in the words
// that, alloc.New does.
func NewQueues(config alloc.Config) (Queues, error) {
	if _, err := alloc.New(config); err != nil {
		return Queues{}, err
	}
	edges := New(config.Target, config.Bands).Edges(config.Tolerance)
	return Queues{Lambda: config.Lambda, Edges: edges, Served: make([]float64, len(edges))}, nil
}

// Queue returns Q(g).
func (q *Queues) Queue(group int) float64 { return q.Edges[group].Queue(q.Served[group], q.Total) }

// Penalty returns λ·Q(g).
func (q *Queues) Penalty(group int) float64 { return float64(q.Lambda * q.Queue(group)) }

// Serve gives group some exposure.
func (q *Queues) Serve(group int, weight float64) {
	q.Served[group] += weight
	q.Total += weight
}
