package engine

import (
	"context"
	"fmt"

	"covertlab/engine/internal/quasistatic"
)

// allocation is what a method decides. linkBudget.result works out the rest.
type allocation struct {
	// chi has one entry for each band.
	chi         []float64
	pilotLength int
	status      Status

	// rates, where a quasi-static method has them, saves computing them again.
	rates []quasistatic.Rate

	upperBound        Optional
	trace, boundTrace []float64
	traceStride       int
	// totalVariation is set by a method that has computed it anyway.
	totalVariation Optional
	warnings       []string
}

// Allocate validates s and chooses the transmit powers by its method. It does
// not compute the true total variation, unless the method has it anyway; Solve
// does. Only slow methods report progress.
func Allocate(ctx context.Context, s Scenario, progress Progress) (Result, error) {
	if err := s.Validate(); err != nil {
		return Result{}, err
	}
	b := newLinkBudget(s)
	a, err := b.allocate(ctx, progress)
	if err != nil {
		return Result{}, err
	}
	return b.result(a), nil
}

// allocate runs the scenario's method.
func (b *linkBudget) allocate(ctx context.Context, progress Progress) (allocation, error) {
	if err := ctx.Err(); err != nil {
		return allocation{}, err
	}
	s := &b.scenario
	solve := s.Method().entry().solverFor(s.Regime)
	if solve == nil {
		return allocation{}, fmt.Errorf("the %s regime has no method %q", s.Regime, s.Method())
	}
	if len(b.bands) == 0 {
		idle := allocation{status: Evaluated}
		if s.Regime == FastVarying {
			idle.pilotLength = min(s.FastVarying.manualPilotLength(), s.FastVarying.BlockLength-1)
		}
		return idle, nil
	}
	if progress == nil {
		progress = func(float64) {}
	}
	return solve(ctx, b, progress)
}

// sumRate returns what result would report as SumRate.
func (b *linkBudget) sumRate(a allocation) float64 {
	if b.scenario.Regime == FastVarying {
		return b.fast.SumRate(a.chi, a.pilotLength)
	}
	sum := 0.0
	for k, chi := range a.chi {
		if chi > 0 {
			sum += b.staticRate(&a, k).Effective
		}
	}
	return sum
}

func (b *linkBudget) staticRate(a *allocation, k int) quasistatic.Rate {
	if a.rates != nil {
		return a.rates[k]
	}
	return b.static.Links[k].Rate(a.chi[k])
}

// result evaluates an allocation.
func (b *linkBudget) result(a allocation) Result {
	s := &b.scenario
	r := Result{
		Regime: s.Regime, Method: s.Method(), Status: a.status,
		UpperBound: a.upperBound, PilotLength: a.pilotLength,
		Trace: a.trace, BoundTrace: a.boundTrace, TraceStride: a.traceStride,
		Covertness: Covertness{Epsilon: s.Epsilon(), TotalVariation: a.totalVariation},
		Receivers:  make([]ReceiverResult, len(s.Receivers)),
	}
	for i := range r.Receivers {
		r.Receivers[i].Name = s.NodeName(Node(i))
	}
	if s.Regime == FastVarying {
		b.evaluateFastVarying(a, &r)
	} else {
		b.evaluateQuasiStatic(a, &r)
	}
	spent := 0.0
	for _, receiver := range r.Receivers {
		spent += receiver.BudgetShare
	}
	for k, band := range b.bands {
		receiver := &r.Receivers[band.receiver]
		receiver.BudgetShare /= max(spent, 1)
		receiver.Chi = a.chi[k]
		r.SumRate += receiver.Rate
		if power := a.chi[k] * band.powerPerChi; power > 0 {
			receiver.PowerDBm = Some(decibelMilliwatts(power))
			r.TotalPowerMW += power
		}
	}
	r.Covertness.Covert = isCovert(a.totalVariation.Or(r.Covertness.Bound), s.Epsilon())
	r.Warnings = append(b.warnings(r), a.warnings...)
	return r
}

func (b *linkBudget) evaluateQuasiStatic(a allocation, r *Result) {
	for k, chi := range a.chi {
		if chi == 0 {
			continue
		}
		rate, cost := b.staticRate(&a, k), quasistatic.Eta(chi)
		receiver := &r.Receivers[b.bands[k].receiver]
		receiver.Rate, receiver.CodeRate, receiver.Outage = rate.Effective, Some(rate.Code), Some(rate.Outage)
		receiver.BudgetShare = cost / b.static.Epsilon
		r.Covertness.Bound += cost
	}
}

func (b *linkBudget) evaluateFastVarying(a allocation, r *Result) {
	zetas := b.fast.Zetas(b.fast.BlockLength - a.pilotLength)
	for k, curve := range b.fast.Curves(a.pilotLength) {
		alone := b.fast.Bound(a.chi[k:k+1], zetas[k:k+1]) / b.fast.Epsilon
		receiver := &r.Receivers[b.bands[k].receiver]
		receiver.Rate, receiver.BudgetShare = curve.Rate(a.chi[k]), alone*alone
	}
	r.Covertness.Bound = b.fast.Bound(a.chi, zetas)
}
