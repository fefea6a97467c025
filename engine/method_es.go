package engine

import "context"

var searchMethod = methodEntry{
	name:        ES,
	label:       "Exhaustive search",
	help:        "Finds the best pilot length and powers under the paper's constraint.",
	fastVarying: solveBySearch,
}

func solveBySearch(ctx context.Context, b *linkBudget, _ Progress) (allocation, error) {
	found, err := b.fast.Search(ctx)
	return allocation{chi: found.Chi, pilotLength: found.PilotLength, status: Optimal}, err
}
