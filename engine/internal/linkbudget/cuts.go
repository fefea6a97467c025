package linkbudget

import (
	"context"
	"math"
	"slices"
)

const (
	// maxCuts is the work limit. Most solves need one place, and few over five.
	maxCuts = 32
	// smallExcess is the part of ε by which a bound may exceed it and be brought
	// back by lowering all powers, at no loss that the methods' tolerance shows.
	smallExcess = 1e-8
)

// SolveEverywhere runs a method that keeps the regime's bound at the Places, and
// adds the worst place of all until there is none to add. Leaving places out can
// only raise the optimum, so an upper bound stays one.
func (b *Budget) SolveEverywhere(ctx context.Context, solve func() (Allocation, error)) (Allocation, error) {
	if b.OnePlace() {
		return solve()
	}
	for {
		a, err := solve()
		if err != nil {
			return a, err
		}
		if err := b.FindWorst(ctx, &a); err != nil {
			return a, err
		}
		worst := WorstOf(a.WorstForBound)
		if settled := worst.Value <= b.Epsilon*(1+smallExcess); settled || len(b.Places) == maxCuts {
			a.Limited = a.Limited || !settled
			err := b.lowerUntilWithin(&a, worst.Value, func() (float64, error) {
				err := b.FindWorst(ctx, &a)
				return WorstOf(a.WorstForBound).Value, err
			})
			return a, err
		}
		b.KeepAt(slices.Insert(b.Places, 0, worst.Place)...)
	}
}

// lowerUntilWithin lowers all powers alike while a measure of them is above ε.
func (b *Budget) lowerUntilWithin(a *Allocation, value float64, measure func() (float64, error)) (err error) {
	// margin covers rounding, on the way to dBm and back too.
	const margin = 2e-12
	// A measure grows about as the power, but more slowly near 1.
	for exponent := 1.25; value > b.Epsilon && err == nil; exponent *= 2 {
		factor := math.Pow(b.Epsilon/value*(1-margin), exponent)
		for k := range a.Chi {
			a.Chi[k] *= factor
		}
		a.Rates = nil
		value, err = measure()
	}
	return err
}
