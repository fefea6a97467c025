package quasistatic

import (
	"context"
	"math"
)

// Global climbs from the equal split, moving budget towards the bands that
// gain the most from it. Its upper bound gives every band the whole budget.
func (p Problem) Global(ctx context.Context) (Solution, error) {
	chi := p.Equal()
	share := make([]float64, len(chi))
	for range 200 {
		if err := ctx.Err(); err != nil {
			return Solution{}, err
		}
		total := 0.0
		for k, link := range p.Links {
			at := costAt(chi[k])
			share[k] = math.Max(at.value*link.Rate(chi[k]).Slope/at.slope, math.SmallestNonzeroFloat64)
			total += share[k]
		}
		for k := range chi {
			chi[k] = EtaInverse(p.budget() * share[k] / total)
		}
	}
	bound := 0.0
	for _, link := range p.Links {
		bound += link.Rate(EtaInverse(p.Epsilon)).Effective
	}
	return Solution{Chi: chi, UpperBound: bound}, nil
}
