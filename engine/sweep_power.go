package engine

import (
	"context"
	"sync"
)

// unscaledSolve is what a method decides before its powers are scaled.
type unscaledSolve struct {
	once   sync.Once
	budget linkBudget
	found  allocation
	err    error
}

// allocate runs the method at one point, and scales its powers if their total is
// a variable. It returns spare, unless the points share one budget.
func (w *sweeper) allocate(ctx context.Context, spare *linkBudget, curve int, x float64, drop int) (b *linkBudget, a allocation, err error) {
	series := &w.series[curve]
	solveIn := func(b *linkBudget) (allocation, error) {
		if err := w.scenarioAt(&b.scenario, series, x, drop); err != nil {
			return allocation{}, err
		}
		b.pose()
		return b.allocate(ctx, nil)
	}
	if b = spare; w.unscaled == nil {
		a, err = solveIn(b)
	} else {
		solve := &w.unscaled[curve]
		solve.once.Do(func() { solve.found, solve.err = solveIn(&solve.budget) })
		b, a, err = &solve.budget, solve.found, solve.err
	}
	for i, dBm := range []float64{x, series.ByValue.Value}[:len(w.axes)] {
		if w.axes[i].stage == afterSolving && err == nil {
			var sends bool
			if a, sends = b.Scaled(a, milliwatts(dBm)); !sends {
				err = refusal("", "nothing is sent, so there are no powers to scale; enable a receiver, or give one a power")
			}
		}
	}
	return b, a, err
}
