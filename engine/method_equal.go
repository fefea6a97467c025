package engine

import "context"

var equalMethod = methodEntry{
	name:  Equal,
	label: "Equal split",
	help:  "Gives every receiver the same ratio of signal to jamming at the adversary, and fills the paper's constraint.",
	quasiStatic: func(_ context.Context, b *linkBudget, _ Progress) (allocation, error) {
		return allocation{chi: b.static.Equal(), status: Evaluated}, nil
	},
	fastVarying: func(ctx context.Context, b *linkBudget, _ Progress) (allocation, error) {
		found, err := b.fast.Equal(ctx)
		return allocation{chi: found.Chi, pilotLength: found.PilotLength, status: Evaluated}, err
	},
}
