package engine

import (
	"context"
	"slices"

	"covertlab/engine/internal/exact"
	"covertlab/engine/internal/quasistatic"
)

var exactMethod = methodEntry{
	name:        Exact,
	label:       "True covertness",
	help:        "Raises and rebalances the paper's optimum until the true total variation reaches ε; the search is local.",
	slow:        true,
	quasiStatic: solveExactQuasiStatic,
	fastVarying: solveExactFastVarying,
}

func solveExactQuasiStatic(ctx context.Context, b *linkBudget, progress Progress) (allocation, error) {
	start, err := solveGlobal(ctx, b, func(float64) {})
	if err != nil {
		return allocation{}, err
	}
	curves := make([]exact.Curve, len(b.bands))
	for k, link := range b.static.Links {
		curves[k] = effectiveRate{link}
	}
	return b.spendBudget(ctx, exact.Problem{Curves: func(int) []exact.Curve { return curves }}, start, progress)
}

func solveExactFastVarying(ctx context.Context, b *linkBudget, progress Progress) (allocation, error) {
	start, err := solveBySearch(ctx, b, func(float64) {})
	if err != nil {
		return allocation{}, err
	}
	curves := func(pilotLength int) []exact.Curve {
		ergodic := b.fast.Curves(pilotLength)
		curves := make([]exact.Curve, len(ergodic))
		for k := range ergodic {
			curves[k] = &ergodic[k]
		}
		return curves
	}
	return b.spendBudget(ctx, exact.Problem{MaxPilotLength: b.fast.BlockLength - 1, Curves: curves}, start, progress)
}

// spendBudget completes a problem that has its rates, and solves it.
func (b *linkBudget) spendBudget(ctx context.Context, p exact.Problem, start allocation, progress Progress) (allocation, error) {
	p.Epsilon, p.Observe, p.Verify = b.scenario.Epsilon(), b.observation, b.totalVariation
	found, err := p.Solve(ctx, start.chi, start.pilotLength, progress)
	if err != nil {
		return allocation{}, err
	}
	a := allocation{
		chi: found.Chi, pilotLength: found.PilotLength, status: Converged, trace: found.Trace,
		totalVariation: Some(found.Variation.Value), warnings: accuracyWarnings(b.scenario.Regime, found.Variation),
	}
	if start.rates != nil && slices.Equal(a.chi, start.chi) {
		// Working the same rates out again could lose a last digit, and look like a loss.
		a.rates, a.trace = start.rates, []float64{b.sumRate(start)}
	}
	return a, nil
}

// effectiveRate is a quasi-static link at its best code rate.
type effectiveRate struct {
	link quasistatic.Link
}

func (e effectiveRate) Rate(chi float64) float64 {
	return e.link.Rate(chi).Effective
}

func (e effectiveRate) Slope(chi float64) float64 {
	return e.link.Rate(chi).Slope
}
