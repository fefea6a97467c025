// Package zeta computes the paper's ζ(q, n), which says how visible a weak
// signal is in one fast-varying block: the divergence between the adversary's
// two hypotheses tends to ζχ²/2 as χ → 0.
//
// q is the ratio of mean jamming to noise at the adversary, and n is the number
// of samples in the block. ζ is the χ² divergence of noise alone from noise
// with jamming, so it rises with n.
package zeta

// At returns ζ(q, n) for q > 0 and 1 ≤ n ≤ 10,000.
func At(q float64, n int) float64 {
	return Quadrature(q, float64(n))
}
