package variation

import (
	"context"
	"math"
	"slices"

	"covertlab/engine/internal/likelihood"
)

const (
	// maxLogGrowth is the most that ln M may be where the contour crosses the
	// real axis. Errors grow with M, and the period needed shrinks.
	maxLogGrowth = 3
	// topLogMoment is the ln M beyond which a sample no longer improves a bound.
	topLogMoment = 40
	// maxMoments lets the samples span the whole range of float64's square roots.
	maxMoments = 512
	// smallVariation is the V below which the line Re s = ½ is not used, because
	// its first term would then be lost in rounding.
	smallVariation = 1e-4
)

// realMoment is ln M at a real a.
type realMoment struct {
	a, logMoment float64
}

// logChernoff returns ln(c·M(a)), where c is the least constant with
// (x − 1)₊ ≤ c·x^a for a ≥ 1, or (1 − x)₊ ≤ c·x^a for a ≤ 0. It bounds ln V.
func (r realMoment) logChernoff() float64 {
	d := max(r.a-1, -r.a)
	if d == 0 {
		return r.logMoment
	}
	return r.logMoment - math.Log1p(d) - d*math.Log1p(1/d)
}

// tailBounds samples M on the real axis, at doubling distances above 1 and below 0.
// It tells how far the tails of ln LR reach, and so where the contour can lie
// and how close its points must be. No scale is assumed.
type tailBounds struct {
	*sum
	above, below []realMoment
	// size is Chernoff's bound on V, usually within a factor of three.
	size float64
}

func newTailBounds(ctx context.Context, s *sum) (*tailBounds, error) {
	// If ln LR were normal, this would be its standard deviation.
	deviation := math.Sqrt(-8 * min(s.logAffinity, 0))
	first := max(0.25, 0.25/deviation)
	l := &tailBounds{sum: s, above: sampleOutwards(ctx, s, 1, first), below: sampleOutwards(ctx, s, 0, -first), size: 1}
	for _, r := range l.moments() {
		l.size = min(l.size, math.Exp(r.logChernoff()))
	}
	return l, ctx.Err()
}

// sampleOutwards starts where M is 1, and doubles the offset from there until M is huge.
func sampleOutwards(ctx context.Context, s *sum, start, offset float64) []realMoment {
	moments := []realMoment{{a: start}}
	for ; len(moments) < maxMoments && ctx.Err() == nil; offset *= 2 {
		a := start + offset
		logMoment := s.cumulant(a)
		if !(logMoment < math.Inf(1)) {
			break
		}
		moments = append(moments, realMoment{a, logMoment})
		if logMoment > topLogMoment {
			break
		}
	}
	return moments
}

func (l *tailBounds) moments() []realMoment {
	return slices.Concat(l.above, l.below)
}

// line returns the line with the widest step that keeps the aliases small, for
// thresholds on ln LR up to ±reach. Its number of points is left to the caller.
func (l *tailBounds) line(reach float64) likelihood.Line {
	const middle = 0.5
	crossing, period := middle, l.period(middle, reach)
	middleIsUsable := max(l.size, reach) >= smallVariation
	for _, r := range l.moments() {
		onPole := r.a == 0 || r.a == 1
		if onPole || r.logMoment+math.Abs(r.a-0.5)*reach > maxLogGrowth {
			continue
		}
		if p := l.period(r.a, reach); p < period || !middleIsUsable && crossing == middle && p < math.Inf(1) {
			crossing, period = r.a, p
		}
	}
	return likelihood.Line{Real: crossing, Step: 2 * math.Pi / period, Tolerance: momentError / l.count}
}

// period returns the least period W for a line through θ. A step of 2π/W adds
// aliases to the integral, all positive. By Chernoff's bound the nearest two are
// at most c·M(a)·e^(−|a − θ|W), for any a on their own side of θ.
func (l *tailBounds) period(crossing, reach float64) float64 {
	needed := func(moments []realMoment, side float64) float64 {
		least := math.Inf(1)
		for _, r := range moments {
			if distance := side * (r.a - crossing); distance > 0 {
				excess := r.logChernoff() + math.Abs(r.a-0.5)*reach - math.Log(l.accuracy.aliasing*l.size)
				least = min(least, excess/distance)
			}
		}
		return least
	}
	return max(needed(l.above, 1), needed(l.below, -1))
}
