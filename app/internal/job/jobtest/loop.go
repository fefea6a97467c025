// Package jobtest stands in for the window's thread in tests, since Fyne's
// test driver does not serialise fyne.Do.
package jobtest

import (
	"testing"
	"time"

	"covertlab/app/internal/job"
)

// hangLimit only tells a hang from slow work on a busy machine.
const hangLimit = 3 * time.Minute

// Loop runs a pool's outcomes on the test's goroutine, when asked to.
type Loop struct {
	Pool *job.Pool

	tb    testing.TB
	queue chan func()
}

// NewLoop returns a loop with a pool of its own.
func NewLoop(tb testing.TB) *Loop {
	tb.Helper()
	loop := &Loop{tb: tb, queue: make(chan func(), 1<<14)}
	loop.Pool = job.NewPool(func(f func()) { loop.queue <- f })
	return loop
}

// Until runs outcomes until the condition holds.
func (l *Loop) Until(condition func() bool) {
	l.tb.Helper()
	for !condition() {
		select {
		case f := <-l.queue:
			f()
		case <-time.After(hangLimit):
			l.tb.Fatal("background work never finished")
		}
	}
}

// Settle runs outcomes until no work is left.
func (l *Loop) Settle() {
	l.tb.Helper()
	l.Until(l.Pool.Idle)
}
