package quasistatic

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"covertlab/engine/internal/separable"
)

// Limits adds to the paper's problem. Its zero value adds nothing.
type Limits struct {
	Objective separable.Objective
	CapShares separable.CapShares
	// MaxOutage, unless zero, is the highest outage that a code may have.
	MaxOutage float64
}

// RateWithin is Rate with an outage of at most maxOutage, where zero is no limit.
//
// The rate has one peak in u, so past the limit the best u is the limit's. That
// rate is concave in χ too, and has the slope of Rate where they meet.
func (l Link) RateWithin(chi, maxOutage float64) Rate {
	if free := l.Rate(chi); maxOutage == 0 || free.Outage <= maxOutage {
		return free
	}
	floor := l.Noise - math.Log(maxOutage)
	code := math.Log1p(l.Gain * chi / floor)
	return Rate{
		Effective: (1 - maxOutage) * code, Slope: (1 - maxOutage) * l.Gain / (floor + l.Gain*chi),
		Code: code, Outage: maxOutage,
	}
}

// RateOfCode returns what a given code rate R achieves: u = Aχ/(e^R − 1) − b. It
// has no Slope.
func (l Link) RateOfCode(chi, code float64) Rate {
	margin := max(0, l.Gain*chi/math.Expm1(code)-l.Noise)
	return Rate{Effective: -math.Expm1(-margin) * code, Code: code, Outage: math.Exp(-margin)}
}

// EqualWithin is Equal, lowered to the cap if need be.
func (p Problem) EqualWithin(l Limits) []float64 {
	chi := p.Equal()
	if headroom := l.CapShares.Headroom(chi); headroom < 1 {
		floats.Scale(headroom, chi)
	}
	return chi
}

// GlobalWithin is Global under the limits. Those that the paper's optimum keeps
// anyway change nothing.
func (p Problem) GlobalWithin(ctx context.Context, l Limits) (Solution, error) {
	if l.Objective.IsPlainSum() {
		if free, err := p.Global(ctx); err != nil || p.keeps(l, free.Chi) {
			return free, err
		}
	}
	perEpsilon := 1 / p.Epsilon
	general := separable.Problem{
		Objective: l.Objective, Bands: len(p.Links),
		Rate: func(k int, chi float64) (value, slope float64) {
			rate := p.Links[k].RateWithin(chi, l.MaxOutage)
			return rate.Effective, rate.Slope
		},
		Constraints: []separable.Constraint{{Cost: func(_ int, chi float64) (value, slope float64) {
			at := costAt(chi)
			return at.value * perEpsilon, at.slope * perEpsilon
		}}},
	}
	found, err := general.Capped(l.CapShares).Solve(ctx)
	return Solution{Chi: found.X, UpperBound: found.UpperBound, Limited: found.Limited}, err
}

func (p Problem) keeps(l Limits, chi []float64) bool {
	for k := 0; l.MaxOutage > 0 && k < len(chi); k++ {
		if chi[k] > 0 && p.Links[k].Rate(chi[k]).Outage > l.MaxOutage {
			return false
		}
	}
	return l.CapShares.Headroom(chi) >= 1
}
