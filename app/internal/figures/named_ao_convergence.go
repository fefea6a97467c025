package figures

import (
	"context"

	"covertlab/engine"
	"covertlab/plots"
)

var aoConvergenceEntry = Entry{
	Name:     "ao-convergence",
	Title:    "Convergence of AO",
	Caption:  "The ergodic sum rate at each round of alternating optimisation, from pilots that fill half of a block.",
	settings: paperSettings(engine.FastVarying, 4).WithMethod(engine.AO), leastReceivers: 1,
	build: buildAOConvergence,
}

func buildAOConvergence(ctx context.Context, st study) (plots.Figure, error) {
	f, err := st.drawTraces(ctx, engine.AO)
	f.Title += "; the last step is the final refinement"
	return f, err
}
