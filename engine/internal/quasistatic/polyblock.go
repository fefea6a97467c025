package quasistatic

import (
	"context"
	"math"
	"slices"

	"covertlab/engine/internal/root"
)

const (
	// polyblockGap is the relative gap at which the polyblock method stops.
	polyblockGap = 0.01
	// The work limit has three parts: steps bound the trace, stored coordinates
	// bound the memory, and visited coordinates bound the time.
	maxPolyblockSteps = 30_000
	maxCoordinates    = 1 << 21
	maxVisits         = 1_500_000_000
	// visitsPerProjection is the cost of projecting one coordinate.
	visitsPerProjection = 500
	// projectionTolerance is the relative accuracy of a projection.
	projectionTolerance = 1e-14
)

// PolyblockStep is one iteration, as an observer sees it. Its slices are valid
// only during the call.
type PolyblockStep struct {
	// Vertices holds the corners of the polyblock before the cut, one after another.
	Vertices                []float64
	Chosen, Projected, Best []float64
	Rate, UpperBound        float64
	// Done estimates the fraction of the run that is over.
	Done float64
}

// polyblock is a union of boxes from the origin that holds every feasible
// point better than the best one found.
type polyblock struct {
	Problem
	vertices vertexList
	// cut holds the vertices that the current step removes.
	cut    vertexList
	visits int
	// dropped is the highest rate of a vertex that was given up as hopeless.
	dropped float64

	bestChi  []float64
	bestRate float64
}

// Polyblock is the paper's polyblock outer approximation. The sum rate rises
// with every χ, so the best vertex bounds the optimum; each step projects that
// vertex onto the constraint and cuts off all that lies above the projection.
//
// It departs from the paper in three ways, without which it stalls along the
// axes: it projects along (1, …, 1), cuts every vertex above the projection,
// and drops dominated and hopeless vertices. observe may be nil.
func (p Problem) Polyblock(ctx context.Context, observe func(PolyblockStep)) (Solution, error) {
	b := newPolyblock(p)
	var found Solution
	for {
		if err := ctx.Err(); err != nil {
			return Solution{}, err
		}
		chosen, bound := b.top()
		projected, rates := b.project(chosen)
		found.Chi, found.UpperBound = b.bestChi, max(bound, b.dropped, b.bestRate)*(1+boundPadding)
		found.Trace = append(found.Trace, b.bestRate)
		found.BoundTrace = append(found.BoundTrace, found.UpperBound)
		if observe != nil {
			observe(PolyblockStep{b.vertices.chi, chosen, projected, b.bestChi, b.bestRate, found.UpperBound, b.done(&found)})
		}
		if b.hopeless(bound) {
			return found, nil
		}
		if len(found.Trace) == maxPolyblockSteps || !b.cutAbove(projected, rates) {
			found.Limited = true
			return found, nil
		}
	}
}

func newPolyblock(p Problem) *polyblock {
	width := len(p.Links)
	b := &polyblock{Problem: p, vertices: vertexList{width: width}, cut: vertexList{width: width}}
	corner := slices.Repeat([]float64{EtaInverse(p.Epsilon)}, width)
	rates, sum := p.rates(corner)
	b.vertices.add(corner, rates, sum)
	return b
}

func (p Problem) rates(chi []float64) (rates []float64, sum float64) {
	rates = make([]float64, len(chi))
	for k, link := range p.Links {
		rates[k] = link.Rate(chi[k]).Effective
		sum += rates[k]
	}
	return rates, sum
}

// hopeless leaves room for the padding of the bound.
func (b *polyblock) hopeless(rate float64) bool {
	return rate*(1+2*boundPadding) <= b.bestRate*(1+polyblockGap)
}

// top returns the vertex with the highest sum rate.
func (b *polyblock) top() (chi []float64, rate float64) {
	best := 0
	for i, sum := range b.vertices.sums {
		if sum > rate {
			best, rate = i, sum
		}
	}
	chi, _ = b.vertices.at(best)
	return chi, rate
}

// project lowers every χ of a vertex by the same amount, stopping at zero,
// until the constraint holds. It keeps the result if it is the best so far.
func (b *polyblock) project(vertex []float64) (chi, rates []float64) {
	b.visits += visitsPerProjection * len(vertex)
	highest := slices.Max(vertex)
	chi = make([]float64, len(vertex))
	// The unknown is what is left of the highest χ, which keeps its precision
	// when nearly all is taken off.
	excess := func(logLeft float64) float64 {
		left := math.Exp(logLeft)
		for k, v := range vertex {
			chi[k] = max(0, left-(highest-v))
		}
		return Bound(chi)/b.budget() - 1
	}
	if above := root.At(excess, math.Log(highest)); above.Value > 0 {
		below := root.At(excess, math.Log(b.Epsilon/float64(2*len(vertex))))
		logLeft := root.Between(excess, below, above, projectionTolerance)
		for back := projectionTolerance; excess(logLeft) > budgetMargin/2; back *= 2 {
			logLeft -= back
		}
	}
	rates, sum := b.rates(chi)
	if sum > b.bestRate {
		b.bestChi, b.bestRate = chi, sum
	}
	return chi, rates
}

// cutAbove replaces each vertex above a point of the boundary by the vertices
// that have one coordinate lowered to it. It reports false at the work limit.
func (b *polyblock) cutAbove(boundary, rates []float64) bool {
	b.visits += len(b.vertices.chi)
	b.vertices.moveAbove(boundary, &b.cut)
	b.visits += len(b.cut.sums) * len(b.cut.chi)
	if b.visits > maxVisits || len(b.vertices.chi)+len(b.cut.chi)*len(boundary) > maxCoordinates {
		return false
	}
	dominated := make([]bool, len(boundary))
	for i, sum := range b.cut.sums {
		b.cut.markDominated(i, dominated)
		chi, own := b.cut.at(i)
		for k := range chi {
			// A coordinate that was stopped at zero has nothing left below it.
			if dominated[k] || boundary[k] == 0 {
				continue
			}
			lowered := sum - own[k] + rates[k]
			if b.hopeless(lowered) {
				b.dropped = max(b.dropped, lowered)
				continue
			}
			newChi, newRates := b.vertices.add(chi, own, lowered)
			newChi[k], newRates[k] = boundary[k], rates[k]
		}
	}
	if len(b.vertices.sums) == 0 {
		b.vertices.add(boundary, rates, b.bestRate)
	}
	return true
}

// done takes the nearest of the ways to end. The steps needed grow about as a
// power of the gap, whose exponent is K − 1.
func (b *polyblock) done(found *Solution) float64 {
	gap := max(found.UpperBound/b.bestRate-1, polyblockGap)
	return min(1, max(
		math.Pow(polyblockGap/gap, float64(len(b.Links)-1)),
		float64(len(found.Trace))/maxPolyblockSteps,
		float64(b.visits)/maxVisits,
	))
}
