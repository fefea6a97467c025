package figures

import (
	"context"

	"covertlab/engine"
	"covertlab/plots"
)

var scaConvergenceEntry = Entry{
	Name:     "sca-convergence",
	Title:    "Convergence of SCA",
	Caption:  "The effective sum rate at each iteration of successive convex approximation, from an equal split.",
	settings: withDrawnFading(paperSettings(engine.QuasiStatic, 3)).WithMethod(engine.SCA), leastReceivers: 1,
	build: func(ctx context.Context, st study) (plots.Figure, error) {
		return st.drawTraces(ctx, engine.SCA)
	},
}
