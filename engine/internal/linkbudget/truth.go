package linkbudget

import (
	"context"
	"fmt"
	"slices"

	"covertlab/engine/internal/region"
	"covertlab/engine/internal/variation"
	"covertlab/internal/parallel"
)

const (
	// roundingSlack is the part of a limit by which a value may exceed it and still
	// keep it. One band alone can have V = ε exactly.
	roundingSlack = 1e-9
	// rimGap is the part of a total variation that the stretches of a rim, between
	// the places evaluated, may add to it.
	rimGap = 4e-4
)

// Within reports whether a value keeps a limit, but for rounding.
func Within(value, limit float64) bool {
	return value <= limit*(1+roundingSlack)
}

// Truth is what the adversaries can really tell of an allocation.
type Truth struct {
	// Worst has an entry for each adversary.
	Worst []WorstPlace
	// Estimate is the total variation at the worst place of all.
	Estimate variation.Estimate
}

// Ceiling is the total variation that is reported: no place has more.
func (t *Truth) Ceiling() (highest float64) {
	for _, w := range t.Worst {
		highest = max(highest, w.Ceiling)
	}
	return highest
}

// Verify gives an allocation its Truth.
func (b *Budget) Verify(ctx context.Context, a *Allocation) error {
	t := &Truth{Worst: make([]WorstPlace, len(b.rims))}
	estimates := make([]variation.Estimate, len(b.rims))
	how := region.Search{Gap: rimGap, Level: b.Epsilon * (1 + roundingSlack), Width: 2e-3}
	chosen := *a // so that a need not be on the heap
	err := parallel.For(ctx, len(b.rims), func(i int) (err error) {
		highest := -1.0
		t.Worst[i], err = b.searchRim(&b.rims[i], how, func(at *Place, onMap bool) (float64, error) {
			v, err := b.Problem.TotalVariation(ctx, b.Observation(&chosen, at), variation.Fine)
			if onMap && v.Value > highest {
				estimates[i], highest = v, v.Value
			}
			return v.Value, err
		})
		return err
	})
	a.Truth = t
	if err == nil {
		t.Estimate = estimates[slices.Index(t.Worst, WorstOf(t.Worst))]
	}
	return err
}

// AccuracyWarnings gives the range of a truth that misses the Tolerance.
func (b *Budget) AccuracyWarnings(t *Truth) []string {
	v, highest := t.Estimate, t.Ceiling()
	if v.Error <= b.Tolerance*v.Value && highest <= v.Value*(1+rimGap) {
		return nil
	}
	return []string{fmt.Sprintf(
		"The total variation could not be computed to %g%%: it lies between %.4g and %.4g, and the higher value is reported.",
		100*b.Tolerance, max(0, v.Value-v.Error), highest)}
}
