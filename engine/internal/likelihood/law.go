// Package likelihood gives the law of the adversary's log-likelihood ratio in
// one band and one block.
//
// In units of the adversary's noise, the power that reaches it is 1 + x. The
// excess x is q·E₁ when the transmitter is silent and q·E₁ + p·E₂ when it
// sends, with p = χq and E₁, E₂ unit exponentials. From n samples the adversary
// learns the energy z = (1 + x)·Gamma(n), which is a sufficient statistic; from
// infinitely many it learns x itself.
package likelihood

// Band is what the adversary faces in one band.
type Band struct {
	// Chi is χ = p/q, the ratio of signal to jamming.
	Chi float64
	// Jamming is q, the ratio of jamming to noise. The limit does not read it.
	Jamming float64
	// Samples is n. Zero stands for the limit of infinitely many.
	Samples int
}

// faintest is the least χ or p that counts as a signal. The square of anything
// smaller would underflow.
const faintest = 1e-140

// Silent reports whether the band carries no signal.
func (b Band) Silent() bool {
	return b.Chi < faintest || b.Samples > 0 && b.Chi*b.Jamming < faintest
}

// Law describes the likelihood ratio LR = f₁/f₀ of a band. Expectations are
// taken under silence.
type Law interface {
	// Cumulant returns ln E[LR^a], which is +Inf where the mean diverges.
	Cumulant(a float64) float64
	// LogMoments returns ln E[LR^s] at the points of a line, on any branch of
	// the logarithm. The line must cross the real axis where Cumulant is finite.
	LogMoments(line Line) []complex128
	// Divergence returns the Kullback–Leibler divergence D(f₀‖f₁) = −E[ln LR].
	Divergence() float64
	// LogRatio returns ln LR for what the adversary has observed: the energy
	// per sample z/n, or in the limit x/q.
	LogRatio(observed float64) float64
}

// Line is a row of equally spaced points on a vertical line of the complex plane.
type Line struct {
	Real, Step float64
	Points     int
	// Tolerance is the absolute error allowed in E[LR^s].
	Tolerance float64
}

// At returns the j-th point, counted upwards from the real axis.
func (l Line) At(j int) complex128 {
	return complex(l.Real, float64(j)*l.Step)
}

// New returns the law of a band that is not silent.
func New(b Band) Law {
	if b.Samples == 0 {
		return limit{chi: b.Chi}
	}
	return newTable(b)
}
