package likelihood

import "math"

// Nearly all of a table's time goes into exponentials. Taken a row at a time
// and without calls, they overlap in the processor and cost a fifth of math's.

const (
	// An exponential is a power of 2^(1/octaveSteps) times a short series.
	octaveSteps = 128
	// An argument is cut to ±widestExponent, which keeps e^x a normal number.
	widestExponent = 700
	// rounder, added to a float64, leaves the nearest integer in its low bits.
	rounder = 3 << 51
)

var octave = func() (bits [octaveSteps]uint64) {
	for i := range bits {
		bits[i] = math.Float64bits(math.Exp2(float64(i) / octaveSteps))
	}
	return bits
}()

// exponentials replaces each x by e^x, and puts e^x − 1 in less. Both are right
// to 1e-13 of themselves, however small x is.
func exponentials(xs, less []float64) {
	less = less[:len(xs)]
	for i, x := range xs {
		if x < -widestExponent {
			x = -widestExponent
		} else if x > widestExponent {
			x = widestExponent
		}
		rounded := x*(octaveSteps/math.Ln2) + rounder
		steps := math.Float64bits(rounded)
		power := math.Float64frombits(octave[steps%octaveSteps] + steps/octaveSteps<<52)
		r := x - (rounded-rounder)*(math.Ln2/octaveSteps)
		square := r * r
		rest := power * (r + square*(1./2+r*(1./6)+square*(1./24+r*(1./120))))
		xs[i], less[i] = power+rest, power-1+rest
	}
}

// excessFrom returns e^x − 1 − x without cancellation, given e^x − 1.
func excessFrom(x, less float64) float64 {
	const seriesBelow = 0.01 // where five terms are right to 4e-14
	if x > -seriesBelow && x < seriesBelow {
		return x * x * (1./2 + x*(1./6+x*(1./24+x*(1./120+x*(1./720)))))
	}
	return less - x
}
