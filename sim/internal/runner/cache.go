package runner

import (
	"slices"
	"sync"

	"github.com/slatewise/slatewise/sim/internal/generate"
)

// An lru keeps the values most recently asked for. It holds a few dozen at most,
// so a list in order of use is all that it needs.
type lru[K comparable, V any] struct {
	mutex   sync.Mutex
	most    int
	entries []lruEntry[K, V]
}

type lruEntry[K comparable, V any] struct {
	key   K
	value V
}

// load returns key's value, and computes it if it is not cached. The lock is not
// held meanwhile, and a failure is not cached.
func (c *lru[K, V]) load(key K, compute func() (V, error)) (V, error) {
	matches := func(e lruEntry[K, V]) bool { return e.key == key }
	entry := lruEntry[K, V]{key: key}
	c.mutex.Lock()
	at := slices.IndexFunc(c.entries, matches)
	if at >= 0 {
		entry = c.entries[at]
	}
	c.mutex.Unlock()
	if at < 0 {
		var err error
		if entry.value, err = compute(); err != nil {
			return entry.value, err
		}
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.entries = append(slices.DeleteFunc(c.entries, matches), entry)
	c.entries = slices.Delete(c.entries, 0, max(0, len(c.entries)-c.most))
	return entry.value, nil
}

func (c *lru[K, V]) clear() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.entries = nil
}

// cachedSeeds is how many of a scenario's seeds have their slates kept: the
// default's worth. The rest are drawn again, so more seeds take no more memory.
const cachedSeeds = 20

// overhead is the bytes of a cached sample's headers and memo, which are nearly
// all of a very short sequence. It also keeps the cache short enough to search.
const overhead = 16 << 10

type sampleKey struct {
	design   generate.Design
	seed     int
	resample generate.Resample // zero for the seed's own sequence
}

// A cachedSample is one seed's slates, with what has been measured on them.
type cachedSample struct {
	key    sampleKey
	sample *generate.Sample
	memo   memo
}

func (c *cachedSample) bytes() int { return overhead + c.sample.Bytes() }

// A sampleCache keeps slates between tasks. A task takes a sample out and puts
// it back, so that no two tasks stress the same one at once.
type sampleCache struct {
	mutex        sync.Mutex
	budget, used int
	samples      []*cachedSample // the longest unused first
}

// take removes and returns key's sample, or nil.
func (c *sampleCache) take(key sampleKey) *cachedSample {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if at := slices.IndexFunc(c.samples, func(s *cachedSample) bool { return s.key == key }); at >= 0 {
		return c.remove(at)
	}
	return nil
}

// put keeps a sample if those of other designs can make room for it. It never
// drops one of the same design: tasks go through the seeds in order, so that
// would drop each sample just before its turn.
func (c *sampleCache) put(key sampleKey, sample *cachedSample) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for c.used+sample.bytes() > c.budget {
		at := slices.IndexFunc(c.samples, func(s *cachedSample) bool { return s.key.design != key.design })
		if at < 0 {
			return
		}
		c.remove(at)
	}
	sample.key = key
	c.samples, c.used = append(c.samples, sample), c.used+sample.bytes()
}

func (c *sampleCache) remove(at int) *cachedSample {
	removed := c.samples[at]
	c.samples, c.used = slices.Delete(c.samples, at, at+1), c.used-removed.bytes()
	return removed
}
