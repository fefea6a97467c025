package engine

import "context"

var globalMethod = methodEntry{
	name:        Global,
	label:       "Certified optimum",
	help:        "Finds the highest sum rate under the paper's constraint, with an upper bound that proves it.",
	quasiStatic: solveGlobal,
}

func solveGlobal(ctx context.Context, b *linkBudget, _ Progress) (allocation, error) {
	found, err := b.static.Global(ctx)
	return allocation{chi: found.Chi, status: Converged, upperBound: Some(found.UpperBound)}, err
}
