package adversary

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestUnitGammaHasItsLaw(t *testing.T) {
	const draws = 40_000
	for _, n := range []int{1, 2, 90, 1_000_000} {
		random, gamma := newStream(1, uint64(n)), newUnitGamma(n)
		values := make([]float64, draws)
		for i := range values {
			values[i] = gamma.draw(random)
		}
		slices.Sort(values)
		law := distuv.Gamma{Alpha: float64(n), Beta: float64(n)}
		for i := 0; i < draws; i += 100 {
			// Kolmogorov's statistic exceeds 2 once in 1,500 runs.
			if gap := math.Abs(law.CDF(values[i]) - float64(i)/draws); gap > 2/math.Sqrt(draws) {
				t.Fatalf("n = %d: the distribution is off by %g at %g", n, gap, values[i])
			}
		}
	}
}

func TestBestThreshold(t *testing.T) {
	for _, c := range []struct {
		rehearsed samples
		want      float64
	}{
		{samples{{1, 2, 3}, {7, 8, 9}}, 5},
		{samples{{1, 2, 3, 9}, {0, 4, 5, 6}}, 3.5},
		{samples{{4, 4}, {4, 4}}, 4},
		{samples{{5, 6}, {1, 2}}, 6},
	} {
		if got := c.rehearsed.bestThreshold(); got != c.want {
			t.Errorf("%v: got %v, want %v", c.rehearsed, got, c.want)
		}
	}
}

func TestHistogramLeavesOutALongTail(t *testing.T) {
	values := make(sorted, 1000)
	for i := range values {
		values[i] = 0.005
		if i < 30 {
			values[i] = float64(i - 30)
		}
	}
	edges := values.histogramEdges(0)
	if edges[0] < -0.02 || edges[len(edges)-1] <= 0.005 || !slices.Contains(edges[1:], 0) {
		t.Errorf("edges %v do not frame the threshold and the spike", edges)
	}
}

func TestTheHistogramOfAnEnergyStartsAtZero(t *testing.T) {
	values := make(sorted, 1000)
	for i := range values {
		values[i] = float64(i) / 100
	}
	if edges := values.histogramEdges(1.7); math.Abs(edges[0]) > 1e-12 || edges[len(edges)-1] < 9.9 || !slices.Contains(edges, 1.7) {
		t.Errorf("edges run from %v to %v", edges[0], edges[len(edges)-1])
	}
}

func TestTallyKeepsASpikeSharp(t *testing.T) {
	rehearsed := samples{{-1, 1, 1, 1}, {1, 1, 1, 1}}
	tally := newTally(rehearsed, 0, 4)
	for h := range hypotheses {
		for _, value := range rehearsed[h] {
			tally.add(h, value)
		}
	}
	tally.close()
	for threshold, want := range map[float64][2]float64{-9: {1, 0}, 0: {0.75, 0}, 0.999: {0.75, 0}, 1: {0, 1}, 9: {0, 1}} {
		if falseAlarm, missed := tally.Errors(threshold); [2]float64{falseAlarm, missed} != want {
			t.Errorf("at %v: got %v and %v, want %v", threshold, falseAlarm, missed, want)
		}
	}
}
