package likelihood

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

const (
	// windowDrop is how far the logarithm of an integrand falls from its peak
	// before the rest is left out: e^−22 is 3e-10.
	windowDrop = 22
	// innerOrder Gauss points integrate one such peak, or a stretch of up to
	// innerWidth in ln(1 + x), to about 1e-8.
	innerOrder = 24
	innerWidth = 4
)

var innerNodes, innerWeights = gaussLegendre(innerOrder)

// gaussLegendre returns the nodes and weights of a Gauss rule on [−1, 1].
func gaussLegendre(order int) (nodes, weights []float64) {
	nodes, weights = make([]float64, order), make([]float64, order)
	quad.Legendre{}.FixedLocations(nodes, weights, -1, 1)
	return nodes, weights
}

// posterior is the integrand of
//
//	I(m) = ∫ exp(−x/m) k(y | x) dx,   k = exp(−n(e^d − 1 − d)),  d = y − ln(1 + x),
//
// where y = ln(z/n), and k is the density of y given x but for a constant
// factor. So I(m)/m is the density of y when x is exponential with mean m.
//
// In w = ln(1 + x) the integrand is log-concave and its mode solves a quadratic.
// At a distance δ from the mode its logarithm has changed by
//
//	(1 − n)δ − energy·(e^−δ − 1) − prior·(e^δ − 1).
type posterior struct {
	samples float64
	// power is 1 + x at the mode, energy is z/power and prior is power/m.
	power, energy, prior float64
	// mode is ln(power), and logPeak is the logarithm of the integrand there.
	mode, logPeak float64
}

func newPosterior(samples, mean, y float64) posterior {
	z, k := samples*math.Exp(y), samples-1
	power := max(1, 2*z/(k+math.Sqrt(k*k+4*z/mean)))
	mode := math.Log(power)
	return posterior{
		samples: samples, power: power, energy: z / power, prior: power / mean, mode: mode,
		logPeak: mode - (power-1)/mean - samples*excess(y-mode),
	}
}

// change returns the change of the log-integrand at δ from the mode, with
// e^δ − 1 and e^−δ.
func (p *posterior) change(delta float64) (change, growth, shrink float64) {
	if delta > -0.5 && delta < 0.5 {
		growth = math.Expm1(delta)
		shrink = 1 / (1 + growth)
	} else {
		e := math.Exp(delta)
		growth, shrink = e-1, 1/e
	}
	return (1-p.samples)*delta + (p.energy*shrink-p.prior)*growth, growth, shrink
}

// window returns the range of δ that holds all but e^−windowDrop of the peak.
func (p *posterior) window() (from, to float64) {
	to = min(reachOfWall(p.prior), reachOfSlope(p.energy))
	if slope := 1 - p.samples + p.energy - p.prior; slope < 0 {
		to = min(to, windowDrop/-slope) // the mode lies on the edge x = 0
	}
	if p.mode > 0 {
		from = max(-p.mode, p.tighten(-min(reachOfWall(p.energy), reachOfSlope(p.prior))))
	}
	return from, p.tighten(to)
}

// reachOfWall returns a δ at which c(e^δ − 1 − δ) is at least windowDrop.
func reachOfWall(c float64) float64 {
	r := math.Sqrt(2 * windowDrop / c)
	return math.Log1p(r + r*r/2)
}

// reachOfSlope returns a δ at which c(e^−δ − 1 + δ) is at least windowDrop.
func reachOfSlope(c float64) float64 {
	return math.Sqrt(2*windowDrop/c) + windowDrop/c
}

// tighten moves an end of the window inwards. Concavity keeps Newton's steps
// from going too far.
func (p *posterior) tighten(delta float64) float64 {
	for range 2 {
		change, _, shrink := p.change(delta)
		delta -= (change + windowDrop) / (1 - p.samples + p.energy*shrink - p.prior/shrink)
	}
	return delta
}

// integral is the integral of a posterior.
type integral struct {
	log float64
	// score is the mean of ∂ ln k/∂x over the integrand.
	score float64
}

// integrate returns I(m). A weight that is not nil multiplies the integrand,
// and must be smooth across the window.
func (p *posterior) integrate(weight func(x float64) float64) integral {
	from, to := p.window()
	panels := math.Ceil((to - from) / innerWidth)
	half := (to - from) / panels / 2
	var sum, score float64
	for panel := range int(panels) {
		centre := from + float64(2*panel+1)*half
		for i, node := range innerNodes {
			change, growth, shrink := p.change(centre + half*node)
			term := innerWeights[i] * math.Exp(change)
			if weight != nil {
				term *= weight(p.excessPower(growth, shrink))
			}
			sum += term
			score += term * (p.energy*shrink - p.samples) * shrink
		}
	}
	return integral{log: p.logPeak + math.Log(sum*half), score: score / sum / p.power}
}

// excessPower returns x at a distance δ from the mode, given e^δ − 1 and e^−δ.
func (p *posterior) excessPower(growth, shrink float64) float64 {
	if growth < -0.5 {
		return p.power/shrink - 1
	}
	return p.power - 1 + p.power*growth
}

// excess returns e^x − 1 − x without cancellation.
func excess(x float64) float64 {
	const seriesBelow = 0.01 // where five terms are right to 4e-14
	if x > -seriesBelow && x < seriesBelow {
		return x * x * (1./2 + x*(1./6+x*(1./24+x*(1./120+x/720))))
	}
	return math.Exp(x) - 1 - x
}
