package quasistatic

import (
	"cmp"
	"context"
	"math"
	"slices"

	"covertlab/engine/internal/separable"
)

// Global returns the optimum with an upper bound that proves it. If the work
// limit leaves a gap above 1e-6, the solution is marked Limited.
//
// Where links are strong, water-filling reaches a point that the Lagrangian
// dual certifies at once. Otherwise the links that cannot be served are set
// aside, and branch and bound decides among the rest.
func (p Problem) Global(ctx context.Context) (Solution, error) {
	// The limit counts evaluations of one link at one price.
	const baseWork, workPerLink = 1_000_000, 2_000
	return p.global(ctx, baseWork+workPerLink*len(p.Links))
}

func (p Problem) global(ctx context.Context, workLimit int) (Solution, error) {
	most := EtaInverse(p.Epsilon)
	if found, certified := p.fillAndCertify(most); certified {
		return found, nil
	}
	kept := p.contenders(most)
	reduced := Problem{Links: make([]Link, len(kept)), Epsilon: p.Epsilon}
	for i, k := range kept {
		reduced.Links[i] = p.Links[k]
	}
	found, err := reduced.branchAndBound(ctx, most, workLimit)
	if err != nil {
		return Solution{}, err
	}
	chi := make([]float64, len(p.Links))
	for i, k := range kept {
		chi[k] = found.Chi[i]
	}
	return Solution{Chi: chi, UpperBound: found.UpperBound, Limited: found.Limited}, nil
}

func (p Problem) fillAndCertify(most float64) (found Solution, certified bool) {
	if len(p.Links) == 1 {
		return Solution{Chi: p.Equal(), UpperBound: p.Links[0].Rate(most).Effective * (1 + separable.BoundPadding)}, true
	}
	w, ok := p.waterFill(p.Equal(), most, make([]linkState, 0, 8)) // a few links fit on the stack
	if !ok {
		return Solution{}, false
	}
	found, rate := w.solution()
	found.UpperBound = w.dualBound() * (1 + separable.BoundPadding)
	return found, found.UpperBound <= rate*(1+separable.TargetGap)
}

// contenders returns the links that an optimum may serve, highest gain first.
//
// At an optimum no link has a higher yield than a served one. Of any j links,
// one has at most ε/j of the budget, and since η′ ≤ 1, a yield of at least its
// r′ there. A link whose yield never gets that high is silent.
func (p Problem) contenders(most float64) []int {
	firstSlope := make([]float64, len(p.Links))
	order := make([]int, len(p.Links))
	for k, link := range p.Links {
		order[k], firstSlope[k] = k, link.Rate(0).Slope
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(firstSlope[b], firstSlope[a]) })

	needed := 0.0
	for j := 1; j <= len(order) && firstSlope[order[j-1]] > needed; j *= 2 {
		chi, lowest := EtaInverse(p.Epsilon/float64(j)), math.Inf(1)
		for _, k := range order[:j] {
			lowest = min(lowest, p.Links[k].Rate(chi).Slope)
		}
		needed = max(needed, lowest)
	}
	needed *= EtaSlope(most) * (1 - separable.BoundPadding)
	order = slices.DeleteFunc(order, func(k int) bool { return firstSlope[k] < needed })

	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(p.Links[b].Gain, p.Links[a].Gain), cmp.Compare(p.Links[a].Noise, p.Links[b].Noise))
	})
	return order
}
