package engine

import (
	"context"

	"covertlab/engine/internal/quasistatic"
)

var globalMethod = methodEntry{
	name:        Global,
	label:       "Certified optimum",
	help:        "Finds the highest sum rate under the paper's constraint, with an upper bound that proves it.",
	quasiStatic: solveGlobal,
}

func solveGlobal(ctx context.Context, b *linkBudget, _ Progress) (allocation, error) {
	found, err := b.static.Global(ctx)
	return boundedAllocation(found), err
}

// boundedAllocation converts the solution of a method that has an upper bound.
func boundedAllocation(found quasistatic.Solution) allocation {
	return allocation{
		chi: found.Chi, rates: found.Rates, status: Optimal.unlessLimited(found.Limited),
		upperBound: Some(found.UpperBound), trace: found.Trace, boundTrace: found.BoundTrace,
		traceStride: found.TraceStride,
	}
}
