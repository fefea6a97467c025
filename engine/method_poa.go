package engine

import (
	"context"

	"covertlab/engine/internal/quasistatic"
)

var polyblockMethod = methodEntry{
	name:        POA,
	label:       "Polyblock (POA)",
	help:        "Closes in on the optimum from outside to within 1%, as in the paper; it suits up to about four receivers.",
	slow:        true,
	quasiStatic: solveByPolyblock,
}

func solveByPolyblock(ctx context.Context, b *linkBudget, progress Progress) (allocation, error) {
	const smallestReport = 0.01
	reported := 0.0
	found, err := b.static.Polyblock(ctx, func(step quasistatic.PolyblockStep) {
		if step.Done >= reported+smallestReport {
			reported = step.Done
			progress(reported)
		}
	})
	if err != nil {
		return allocation{}, err
	}
	progress(1)
	return boundedAllocation(found), nil
}
