package engine

import (
	"context"
	"sync"
)

// unscaledSolve is what a method decides before its powers are scaled.
type unscaledSolve struct {
	once   sync.Once
	budget *linkBudget
	found  allocation
	err    error
}

// allocate runs the method at one point, and scales its powers if their total is a variable.
func (w *sweeper) allocate(ctx context.Context, curve int, x float64, drop int) (*linkBudget, allocation, error) {
	series := &w.series[curve]
	solveAt := func() (*linkBudget, allocation, error) {
		s, err := w.scenarioAt(series, x, drop)
		if err != nil {
			return nil, allocation{}, err
		}
		b := newLinkBudget(s)
		a, err := b.allocate(ctx, nil)
		return b, a, err
	}
	var b *linkBudget
	var a allocation
	var err error
	if w.unscaled == nil {
		b, a, err = solveAt()
	} else {
		solve := &w.unscaled[curve]
		solve.once.Do(func() { solve.budget, solve.found, solve.err = solveAt() })
		b, a, err = solve.budget, solve.found, solve.err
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
