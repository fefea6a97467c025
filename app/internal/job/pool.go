// Package job runs work off the window's thread so that the newest request wins.
package job

import (
	"context"
	"sync"
)

// Pool ties runners to the window's thread and counts their unfinished work.
// Pools and runners are used from that thread only.
type Pool struct {
	dispatch func(func())
	running  int
	// open ends with Close.
	open  context.Context
	close context.CancelFunc

	mutex  sync.Mutex
	posted []func()
}

// NewPool returns a pool whose outcomes arrive through dispatch, which must
// run its argument on the window's thread.
func NewPool(dispatch func(func())) *Pool {
	p := &Pool{dispatch: dispatch}
	p.open, p.close = context.WithCancel(context.Background())
	return p
}

// Close abandons the requests of all runners, and any that come later.
func (p *Pool) Close() {
	p.close()
}

// Idle reports whether every request has been delivered or dropped.
func (p *Pool) Idle() bool {
	return p.running == 0
}

// post hands news to the window's thread, all that is waiting in one call.
// When frames are slow Fyne takes only about one call between two of them, and
// separate calls would queue up for seconds.
func (p *Pool) post(news func()) {
	p.mutex.Lock()
	p.posted = append(p.posted, news)
	first := len(p.posted) == 1
	p.mutex.Unlock()
	if first {
		p.dispatch(p.drain)
	}
}

func (p *Pool) drain() {
	p.mutex.Lock()
	posted := p.posted
	p.posted = nil
	p.mutex.Unlock()
	for _, news := range posted {
		news()
	}
}
