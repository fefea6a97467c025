package engine

import (
	"context"
	"fmt"

	"covertlab/engine/internal/likelihood"
	"covertlab/engine/internal/variation"
)

// observation returns what the adversary sees of an allocation.
func (b *linkBudget) observation(chi []float64, pilotLength int) variation.Observation {
	samples, blocks := b.scenario.QuasiStatic.Samples, 1
	if b.scenario.Regime == FastVarying {
		samples, blocks = b.fast.BlockLength-pilotLength, b.fast.Blocks
	}
	bands := make([]likelihood.Band, len(b.bands))
	for k, band := range b.bands {
		bands[k] = likelihood.Band{Chi: chi[k], Jamming: band.jammingToNoise, Samples: samples}
	}
	return variation.Observation{Bands: bands, Blocks: blocks}
}

// totalVariation returns the value that is reported for an allocation.
func (b *linkBudget) totalVariation(ctx context.Context, chi []float64, pilotLength int) (variation.Estimate, error) {
	estimate, err := variation.Total(ctx, b.observation(chi, pilotLength), variation.Fine)
	if err != nil || b.scenario.Regime == FastVarying || b.scenario.QuasiStatic.Samples == 0 {
		return estimate, err
	}
	// Finitely many samples tell less than the limit does. The margin for error
	// must not make it look otherwise.
	limit, err := variation.Total(ctx, limitObservation(chi), variation.Fine)
	estimate.Value = min(estimate.Value, limit.Value)
	return estimate, err
}

// limitObservation is the paper's quasi-static one, of infinitely many samples.
func limitObservation(chi []float64) variation.Observation {
	bands := make([]likelihood.Band, len(chi))
	for k := range bands {
		bands[k].Chi = chi[k]
	}
	return variation.Observation{Bands: bands, Blocks: 1}
}

func accuracyWarnings(regime Regime, e variation.Estimate) []string {
	tolerance := quasiStaticTolerance
	if regime == FastVarying {
		tolerance = fastVaryingTolerance
	}
	if e.Error <= tolerance*e.Value {
		return nil
	}
	return []string{fmt.Sprintf(
		"The total variation could not be computed to %g%%: it lies between %.4g and %.4g, and the higher value is reported.",
		100*tolerance, max(0, e.Value-e.Error), e.Value)}
}
