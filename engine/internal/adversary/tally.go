package adversary

import (
	"slices"
	"sync/atomic"
)

// Tally counts how a detector's statistic fell. The detector raises the alarm
// when the statistic is above the threshold.
type Tally struct {
	Threshold float64
	// Edges bound the bins of a histogram.
	Edges []float64
	// Cuts are the rising thresholds at which Errors is exact. They include
	// Threshold and Edges.
	Cuts []float64

	trials int
	// counts[h][i] is the number of values above cut i − 1, up to cut i. Once the
	// tally is closed, it is the number of all values up to cut i.
	counts [hypotheses][]atomic.Int64
}

func newTally(rehearsed samples, threshold float64, trials int) *Tally {
	all := sorted(slices.Concat(rehearsed[silent], rehearsed[sending]))
	slices.Sort(all)
	t := &Tally{Threshold: threshold, Edges: all.histogramEdges(threshold), trials: trials}
	t.Cuts = slices.Concat(all.cuts(), t.Edges, []float64{threshold})
	slices.Sort(t.Cuts)
	t.Cuts = slices.Compact(t.Cuts)
	for h := range hypotheses {
		t.counts[h] = make([]atomic.Int64, len(t.Cuts)+1)
	}
	return t
}

func (t *Tally) add(h hypothesis, value float64) {
	i, _ := slices.BinarySearch(t.Cuts, value)
	t.counts[h][i].Add(1)
}

// close ends the counting.
func (t *Tally) close() {
	for _, counts := range t.counts {
		for i := 1; i < len(counts); i++ {
			counts[i].Add(counts[i-1].Load())
		}
	}
}

// Errors returns the rates of both errors at any threshold, by interpolation
// between the cuts.
func (t *Tally) Errors(threshold float64) (falseAlarm, missedDetection float64) {
	trials := float64(t.trials)
	return (trials - t.countUpTo(silent, threshold)) / trials, t.countUpTo(sending, threshold) / trials
}

func (t *Tally) countUpTo(h hypothesis, value float64) float64 {
	i, exact := slices.BinarySearch(t.Cuts, value)
	upTo := float64(t.counts[h][i].Load())
	switch {
	case exact || i == len(t.Cuts):
		return upTo
	case i == 0:
		return 0
	}
	before := float64(t.counts[h][i-1].Load())
	return before + (upTo-before)*(value-t.Cuts[i-1])/(t.Cuts[i]-t.Cuts[i-1])
}

// Densities returns the histograms under silence and while sending.
func (t *Tally) Densities() (whileSilent, whileSending []float64) {
	whileSilent, whileSending = make([]float64, len(t.Edges)-1), make([]float64, len(t.Edges)-1)
	for i := range whileSilent {
		lowAlarms, lowMisses := t.Errors(t.Edges[i])
		highAlarms, highMisses := t.Errors(t.Edges[i+1])
		width := t.Edges[i+1] - t.Edges[i]
		whileSilent[i], whileSending[i] = (lowAlarms-highAlarms)/width, (highMisses-lowMisses)/width
	}
	return whileSilent, whileSending
}
