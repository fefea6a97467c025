// Package drops places receivers at random, and takes means over the placings.
package drops

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// These keep the places, and the seeds of drops, apart from a seed's other uses.
const placeStream, seedStream = 0x5ca77e2ed0d15c, 0xd409 << 32

// Seed returns a seed of its own for each drop.
func Seed(seed int64, drop int) int64 {
	return int64(rand.NewPCG(uint64(seed), seedStream+uint64(drop)).Uint64())
}

// Disc returns a function that draws the next point, uniformly, from a disc
// around the origin.
func Disc(radius float64, seed int64) func() (x, y float64) {
	random := rand.New(rand.NewPCG(uint64(seed), placeStream))
	return func() (x, y float64) {
		// The area within a distance grows with its square.
		distance := radius * math.Sqrt(random.Float64())
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		return distance * cos, distance * sin
	}
}

// Summarise takes the mean of each run of so many drops, with Student's 95% interval.
// NaN is left out.
func Summarise(values []float64, drops int) (means, low, high []float64) {
	if drops == 1 {
		return slices.Clone(values), nil, nil
	}
	perDeviation := map[int]float64{0: math.NaN(), 1: math.NaN()}
	for sample := range slices.Chunk(values, drops) {
		sample = slices.DeleteFunc(slices.Clone(sample), math.IsNaN)
		if _, known := perDeviation[len(sample)]; !known {
			n := float64(len(sample))
			perDeviation[len(sample)] = distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) / math.Sqrt(n)
		}
		mean, variance := stat.MeanVariance(sample, nil)
		reach := perDeviation[len(sample)] * math.Sqrt(max(variance, 0))
		means, low, high = append(means, mean), append(low, mean-reach), append(high, mean+reach)
	}
	return means, low, high
}
