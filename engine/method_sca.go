package engine

import "context"

var scaMethod = methodEntry{
	name:        SCA,
	label:       "Successive convex (SCA)",
	help:        "Improves the equal split by the paper's convex steps, which reach a local optimum of a slightly stricter problem.",
	quasiStatic: solveBySCA,
}

func solveBySCA(ctx context.Context, b *linkBudget, _ Progress) (allocation, error) {
	found, err := b.static.SCA(ctx)
	return allocation{chi: found.Chi, status: Converged.unlessLimited(found.Limited), trace: found.Trace}, err
}
