// Package parallel spreads independent pieces of work over all cores.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls work for every index from 0 to count−1, on up to GOMAXPROCS
// goroutines, and waits for them. A panic in work becomes an error.
//
// After a failure or a cancellation no new index is started. Indices start in
// order and the failure of the lowest one is returned, so the error does not
// depend on the number of cores.
func For(ctx context.Context, count int, work func(index int) error) error {
	return ForWithProgress(ctx, count, nil, work)
}

// maxReports keeps a long loop from flooding whoever shows its progress.
const maxReports = 1000

// ForWithProgress is For that also reports the fraction done. The reports rise
// to 1 and come one at a time. progress may be nil.
func ForWithProgress(ctx context.Context, count int, progress func(fraction float64), work func(index int) error) error {
	l := loop{count: count, work: work, progress: progress}
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count) - 1 {
		workers.Go(func() { l.run(ctx) })
	}
	l.run(ctx)
	workers.Wait()
	if err := ctx.Err(); err != nil {
		return err
	}
	return l.err
}

type loop struct {
	count    int
	work     func(int) error
	progress func(float64)

	next atomic.Int64

	mu       sync.Mutex
	done     int
	err      error
	errIndex int
}

func (l *loop) run(ctx context.Context) {
	for ctx.Err() == nil {
		index := int(l.next.Add(1)) - 1
		if index >= l.count {
			return
		}
		if err := l.do(index); err != nil {
			l.fail(index, err)
		}
	}
}

func (l *loop) do(index int) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	if err := l.work(index); err != nil {
		return err
	}
	if l.progress != nil {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.done++
		if l.done%(1+(l.count-1)/maxReports) == 0 || l.done == l.count {
			l.progress(float64(l.done) / float64(l.count))
		}
	}
	return nil
}

func (l *loop) fail(index int, err error) {
	l.next.Store(int64(l.count)) // leaves no index to start
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.err == nil || index < l.errIndex {
		l.err, l.errIndex = err, index
	}
}
