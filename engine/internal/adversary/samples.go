package adversary

import (
	"math"
	"slices"
)

// samples holds a statistic's values in the rehearsal, as many under each
// hypothesis.
type samples [hypotheses][]float64

// bestThreshold sorts the samples, and returns the threshold with the fewest errors.
func (s samples) bestThreshold() float64 {
	slices.Sort(s[silent])
	slices.Sort(s[sending])
	best, bestLead := s[silent][len(s[silent])-1], 0
	missed := 0
	for i, value := range s[silent] {
		for missed < len(s[sending]) && s[sending][missed] <= value {
			missed++
		}
		if lead := i + 1 - missed; lead > bestLead {
			// Halfway to the next transmission, which matters when the two are far apart.
			best, bestLead = (value+s[sending][missed])/2, lead
		}
	}
	return best
}

// sorted holds the values under both hypotheses together.
type sorted []float64

func (s sorted) quantile(level float64) float64 {
	return s[int(math.Round(level*float64(len(s)-1)))]
}

// histogramEdges returns equal bins that show the bulk of the values and have
// an edge at the threshold. A rare tail is cut off, even one that is a thousand
// times longer than the bulk is wide.
func (s sorted) histogramEdges(threshold float64) []float64 {
	const (
		bins = 60
		// tail is the part that may always be left out at each end.
		tail = 0.003
		// whiskers is the most that is shown beyond the quartiles, in spreads.
		whiskers = 3
		// margin keeps the threshold and any spike off the frame.
		margin = 0.04
	)
	low, high := min(s.quantile(0.25), threshold), max(s.quantile(0.75), threshold)
	reach := whiskers * (high - low)
	low = min(low, max(s.quantile(tail), low-reach))
	high = max(high, min(s.quantile(1-tail), high+reach))
	if high == low {
		low, high = low-1, high+1 // the statistic is a constant
	}
	width := (high - low) * (1 + 2*margin) / bins
	// Bins narrower than this would be lost in the threshold's rounding.
	width = max(width, math.Abs(threshold)*1e-12)
	first := math.Floor((low - margin*(high-low) - threshold) / width)
	count := bins + 2
	// An energy has no density below zero, so zero is an edge too, unless the
	// threshold lies within half a bin of it.
	if below := math.Round(threshold / width); s.quantile(0) >= 0 && below >= 1 && threshold+first*width < 0 {
		width, first = threshold/below, -below
		count = int(math.Ceil(high*(1+margin)/width)) + 1
	}
	edges := make([]float64, count)
	for i := range edges {
		edges[i] = threshold + (first+float64(i))*width
	}
	return edges
}

// cuts returns rising values that split the samples into small, equal parts. A
// value that repeats gets a cut just below it too, to hold its mass in place.
func (s sorted) cuts() []float64 {
	const parts = 400
	cuts := make([]float64, 0, parts+1)
	for i := range parts + 1 {
		cut := s.quantile(float64(i) / parts)
		if i > 0 && cut == s.quantile(float64(i-1)/parts) {
			cut = math.Nextafter(cut, math.Inf(-1))
		}
		cuts = append(cuts, cut)
	}
	return cuts
}
