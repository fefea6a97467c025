package lesson

import (
	"cmp"
	"sync"

	"covertlab/app/internal/figures"
	"covertlab/engine"
)

// cache remembers what was computed for the latest scenario of each case,
// so that dragging a threshold does not simulate again. The zero value is empty.
type cache struct {
	mu     sync.Mutex
	latest map[string]*findings
}

func (c *cache) of(caseName string, s engine.Scenario) *findings {
	c.mu.Lock()
	defer c.mu.Unlock()
	if f := c.latest[caseName]; f != nil && f.scenario.Equal(s) {
		return f
	}
	if c.latest == nil {
		c.latest = map[string]*findings{}
	}
	c.latest[caseName] = &findings{scenario: s.Clone()}
	return c.latest[caseName]
}

// findings holds the engine's answers for one scenario, each computed when it
// is first asked for.
type findings struct {
	scenario            engine.Scenario
	allocated, verified memo[engine.Result]
	simulated           memo[engine.Simulation]
	traced              memo[engine.PolyblockRun]
}

// subject is what a quantity is measured on. After a failure, which the reading
// keeps, its answers mean nothing.
type subject struct {
	*reading
	*findings
	plot figures.Recipe
}

func (of subject) allocation() engine.Result {
	return of.allocated.get(of.reading, 0, func() (engine.Result, error) { return engine.Allocate(of.ctx, of.scenario, nil) })
}

// verification is the allocation with its true total variation.
func (of subject) verification() engine.Result {
	r := of.allocation()
	if r.Covertness.TotalVariation.Set {
		return r
	}
	return of.verified.get(of.reading, 0, func() (engine.Result, error) { return engine.Verify(of.ctx, of.scenario, r) })
}

// detector simulates with the plot's own trials, so that text and plot agree.
func (of subject) detector(which figures.Detector) engine.Detector {
	r, trials := of.allocation(), cmp.Or(of.plot.Trials, defaultTrials)
	return which.In(of.simulated.get(of.reading, trials, func() (engine.Simulation, error) {
		return engine.Simulate(of.ctx, of.scenario, r, trials, nil)
	}))
}

// iteration returns that of the polyblock method which the plot shows.
func (of subject) iteration() engine.PolyblockStep {
	run := of.traced.get(of.reading, 0, func() (engine.PolyblockRun, error) { return engine.TracePolyblock(of.ctx, of.scenario) })
	if of.plot.Step < 1 || len(run.Steps) == 0 {
		return engine.PolyblockStep{Rate: absent, UpperBound: absent}
	}
	return run.Steps[min(of.plot.Step, len(run.Steps))-1]
}

// memo computes a value once for a setting. Unlike sync.OnceValues it forgets a
// failure, which is usually a cancellation, and a caller can give up waiting.
type memo[T any] struct {
	prepare sync.Once
	// turn is a lock that can be waited for in a select.
	turn    chan struct{}
	known   bool
	setting int
	value   T
}

func (m *memo[T]) get(at *reading, setting int, compute func() (T, error)) (none T) {
	if at.err != nil {
		return none
	}
	m.prepare.Do(func() { m.turn = make(chan struct{}, 1) })
	select {
	case m.turn <- struct{}{}:
		defer func() { <-m.turn }()
	case <-at.ctx.Done():
		at.err = at.ctx.Err()
		return none
	}
	if !m.known || m.setting != setting {
		m.value, at.err = compute()
		m.known, m.setting = at.err == nil, setting
	}
	return m.value
}
