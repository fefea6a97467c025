package job_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"covertlab/app/internal/job"
	"covertlab/app/internal/job/jobtest"
	"covertlab/engine"
)

type recorder struct {
	*jobtest.Loop
	*job.Runner[int]
	outcomes []job.Outcome[int]
}

func newRecorder(t *testing.T) *recorder {
	t.Helper()
	r := &recorder{Loop: jobtest.NewLoop(t)}
	r.Runner = job.NewRunner(r.Pool, func(o job.Outcome[int]) { r.outcomes = append(r.outcomes, o) })
	return r
}

func (r *recorder) values() []int {
	var values []int
	for _, o := range r.outcomes {
		values = append(values, o.Value)
	}
	return values
}

func returning(value int) job.Work[int] {
	return func(context.Context, engine.Progress) (int, error) { return value, nil }
}

func untilCancelled(started chan<- struct{}) job.Work[int] {
	return func(ctx context.Context, _ engine.Progress) (int, error) {
		close(started)
		<-ctx.Done()
		return -1, ctx.Err()
	}
}

func TestFollowDeliversTheRunningPieceAsStaleAndThenTheNewest(t *testing.T) {
	r := newRecorder(t)
	for value := 1; value <= 5; value++ {
		r.Follow(0, returning(value))
	}
	r.Settle()
	if !slices.Equal(r.values(), []int{1, 5}) {
		t.Fatalf("delivered %v, want 1 and 5", r.values())
	}
	if !r.outcomes[0].Stale || r.outcomes[1].Stale {
		t.Errorf("only the first outcome should be stale: %+v", r.outcomes)
	}
}

func TestReplaceCancelsAndHidesEarlierWork(t *testing.T) {
	r := newRecorder(t)
	started := make(chan struct{})
	r.Replace(0, untilCancelled(started))
	<-started
	r.Follow(0, returning(1))
	r.Replace(0, returning(2))
	r.Settle()
	if !slices.Equal(r.values(), []int{2}) {
		t.Errorf("delivered %v, want only 2", r.values())
	}
}

func TestCancelDropsWorkThatHasNotStarted(t *testing.T) {
	r := newRecorder(t)
	r.Replace(time.Hour, returning(1))
	r.Cancel()
	r.Follow(0, returning(2))
	r.Settle()
	if !slices.Equal(r.values(), []int{2}) || r.Busy() {
		t.Errorf("delivered %v, busy %v; want only 2", r.values(), r.Busy())
	}
}

func TestAwaitDeliversOnceWithoutTheLoop(t *testing.T) {
	r := newRecorder(t)
	r.Replace(0, returning(7))
	r.Await(time.Hour)
	before := r.values()
	r.Settle()
	if !slices.Equal(before, []int{7}) || !slices.Equal(r.values(), before) {
		t.Errorf("delivered %v, then %v; want 7 once", before, r.values())
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	r := newRecorder(t)
	r.Replace(0, func(context.Context, engine.Progress) (int, error) { panic("broken plot") })
	r.Settle()
	if err := r.outcomes[0].Err; err == nil || !strings.Contains(err.Error(), "broken plot") {
		t.Errorf("error = %v, want the panic's cause", err)
	}
}

func TestProgressReachesTheOwner(t *testing.T) {
	r := newRecorder(t)
	heard := 0.0
	r.OnProgress = func() { heard = r.Progress() }
	r.Replace(0, func(ctx context.Context, progress engine.Progress) (int, error) {
		for ctx.Err() == nil {
			progress(0.5)
			time.Sleep(time.Millisecond)
		}
		return 0, ctx.Err()
	})
	r.Until(func() bool { return heard != 0 })
	r.Cancel()
	r.Settle()
	if heard != 0.5 || len(r.outcomes) != 0 {
		t.Errorf("heard %v with outcomes %v", heard, r.outcomes)
	}
}

func TestClosingThePoolAbandonsEveryRunner(t *testing.T) {
	loop := jobtest.NewLoop(t)
	r := job.NewRunner(loop.Pool, func(o job.Outcome[int]) { t.Errorf("%+v was delivered", o) })
	untilCancelled := func(ctx context.Context, _ engine.Progress) (int, error) {
		<-ctx.Done()
		return 0, ctx.Err()
	}
	r.Replace(0, untilCancelled)
	r.Follow(0, untilCancelled)
	loop.Pool.Close()
	loop.Settle()
	r.Replace(0, untilCancelled)
	loop.Settle()
}
