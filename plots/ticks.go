package plots

import (
	"math"
	"strconv"
)

// tickSlack, in steps, keeps a tick that rounding has put just outside a range.
const tickSlack = 1e-9

// resolvable reports whether a range is wide enough to be divided into ticks.
func resolvable(low, high float64) bool {
	return high-low > max(1e-11*max(math.Abs(low), math.Abs(high)), 1e-290)
}

// roundStep is the distance digit × 10^exponent, where digit is 1, 2 or 5.
type roundStep struct{ digit, exponent int }

func stepAtLeast(distance float64) roundStep {
	step := roundStep{1, int(math.Floor(math.Log10(distance)))}
	for step.times(1) < distance*(1-tickSlack) {
		step = step.next()
	}
	return step
}

func (s roundStep) next() roundStep {
	switch s.digit {
	case 1:
		return roundStep{2, s.exponent}
	case 2:
		return roundStep{5, s.exponent}
	default:
		return roundStep{1, s.exponent + 1}
	}
}

// times goes through decimal text, so that three steps of 0.1 are exactly 0.3.
func (s roundStep) times(count int) float64 {
	value, _ := strconv.ParseFloat(strconv.Itoa(count*s.digit)+"e"+strconv.Itoa(s.exponent), 64) // ±Inf on overflow
	return value
}

// below and above count the steps to the nearest multiple on that side of v.
func (s roundStep) below(v float64) int { return int(math.Floor(v/s.times(1) + tickSlack)) }
func (s roundStep) above(v float64) int { return int(math.Ceil(v/s.times(1) - tickSlack)) }

func (s roundStep) within(low, high float64) []float64 {
	var ticks []float64
	for i, last := s.above(low), s.below(high); i <= last; i++ {
		ticks = append(ticks, s.times(i))
	}
	return ticks
}
