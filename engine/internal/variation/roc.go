package variation

import (
	"context"
	"math"
)

// ROC is the best detector's operating characteristic, as the least of its
// tangents: at a threshold τ on ln LR,
//
//	detection ≤ E₀[(LR − e^τ)₊] + e^τ·(false alarms).
type ROC []tangent

type tangent struct {
	intercept, slope float64
}

// Detection returns the highest probability of detection at a probability of
// false alarm.
func (r ROC) Detection(falseAlarm float64) float64 {
	detection := 1.0
	for _, t := range r {
		detection = min(detection, t.intercept+t.slope*falseAlarm)
	}
	return max(detection, falseAlarm)
}

// ROC returns the operating characteristic for the same observation. The
// thresholds may span many scales, so they are taken in rings of growing reach,
// each with a contour of its own.
func (e Estimate) ROC(ctx context.Context) (ROC, error) {
	const (
		ringRatio  = 4
		perRing    = 12
		ringPoints = 256
		// farthest is the last threshold: it matters only for errors below e^−12.
		farthest = 12
		// flat is the distance from the asymptotes, relative to V, that ends the curve.
		flat = 1e-5
	)
	roc := ROC{{e.Value, 1}}
	if e.contour.gaps == nil {
		return roc, nil // V is 0 or 1
	}
	l, err := newLadder(ctx, e.sum)
	if err != nil {
		return nil, err
	}
	for reach := e.Value; ; reach = min(farthest, reach*ringRatio) {
		line := l.line(reach)
		line.Points = ringPoints
		c, err := newContour(ctx, e.sum, line)
		if err != nil {
			return nil, err
		}
		for i := range perRing {
			threshold := reach * math.Pow(ringRatio, -float64(i)/perRing)
			roc = append(roc, tangent{c.advantage(threshold), math.Exp(threshold)}, tangent{c.advantage(-threshold), math.Exp(-threshold)})
		}
		if reach == farthest || max(c.advantage(reach), c.advantage(-reach)+math.Expm1(-reach)) < flat*e.Value {
			return roc, nil
		}
	}
}
