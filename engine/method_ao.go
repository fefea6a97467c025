package engine

import "context"

var alternatingMethod = methodEntry{
	name:        AO,
	label:       "Alternating (AO)",
	help:        "Chooses the powers and the pilot length in turn, as in the paper, and ends close to the optimum.",
	fastVarying: solveByAlternating,
}

func solveByAlternating(ctx context.Context, b *linkBudget, _ Progress) (allocation, error) {
	found, err := b.fast.Alternate(ctx)
	return allocation{
		chi: found.Chi, pilotLength: found.PilotLength,
		status: Converged.unlessLimited(found.Limited), trace: found.Trace,
	}, err
}
