package separable

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// choice is an x for every band, within the budgets or not.
type choice struct {
	x, spent []float64
	value    float64
}

// dual lowers a region's bound. At any prices λ ≥ 0 of the budgets and quotas,
//
//	Σ_j λ_j·limit_j + Σ_k max_x (w_k·r_k(x) − Σ_j λ_j·c_jk(x))
//
// is an upper bound, and the maxima make a choice. The best mixture of the choices
// so far that keeps the limits is a floor under all such bounds, and its prices
// are the next to try (Dantzig and Wolfe), unless Newton's are doing well.
type dual struct {
	*tree
	*region
	// master counts values in units of unit.
	master *simplex
	unit   float64
	// mixture is the value of the master's optimum.
	mixture float64
	next    []float64
	// lowest is the lowest bound at prices tried here; the region's may be its parent's.
	lowest     float64
	hessian    []float64
	lastNewton bool
}

func (t *tree) newDual(g *region) *dual {
	// penalty, in units of the bound, is the highest price of a quota.
	const penalty = 1e3
	m := len(t.Constraints)
	limits := slices.Repeat([]float64{1}, m+len(g.quotas)+1)
	for i, q := range g.quotas {
		limits[m+i] = q.sign * float64(q.count)
	}
	d := &dual{
		tree: t, region: g, master: newSimplex(limits, penalty*g.bound/t.bestValue), unit: t.bestValue, next: g.bestPrices,
		lowest: math.Inf(1), hessian: make([]float64, m*m),
	}
	for _, c := range g.choices {
		d.addColumn(c)
	}
	d.mixture = d.master.solve() * d.unit
	return d
}

// addColumn's last row makes the shares add up to at most 1; the rest is silence.
func (d *dual) addColumn(c *choice) {
	column := append(make([]float64, 0, len(d.master.limits)), c.spent...)
	for _, q := range d.quotas {
		column = append(column, q.sign*q.above(c.x))
	}
	d.master.add(append(column, 1), c.value/d.unit)
}

// gap is how much more prices could lower the bound.
func (d *dual) gap() float64 {
	return d.bound - d.mixture
}

// step tries the next prices.
func (d *dual) step() {
	prices, gapBefore, mixtureBefore := d.next, d.gap(), d.mixture
	c, bound := d.choose(prices)
	improved := bound < d.lowest
	if improved {
		d.lowest, d.bound, d.bestPrices = bound, min(d.bound, bound), prices
	}
	d.choices = append(d.choices, c)
	d.addColumn(c)
	d.mixture = d.master.solve() * d.unit
	d.work, d.master.work = d.work+d.master.work, 0

	const goodProgress = 0.7
	d.next = nil
	if len(d.quotas) == 0 && improved && (!d.lastNewton || d.gap() < goodProgress*gapBefore) {
		d.next = newtonPrices(prices, c.spent, d.hessian)
	}
	if d.lastNewton = d.next != nil && floats.Sum(d.next) <= d.bound; d.lastNewton {
		return
	}
	// The master's prices swing widely, so they are met halfway from the best
	// ones (Wentges), as long as that teaches the master something.
	part := 0.5
	if d.mixture <= mixtureBefore {
		part = 1
	}
	d.next = make([]float64, len(prices))
	for j, best := range d.bestPrices {
		d.next[j] = (1-part)*best + part*max(0, d.master.prices[j]*d.unit)
	}
}

// choose returns every band's response to the prices, and the bound there. It
// works only as precisely as the gap that is left calls for.
func (d *dual) choose(prices []float64) (c *choice, bound float64) {
	const coarsest, ofGap = 0.02, 0.02
	gap := min(1, max(0, d.gap())/d.bestValue)
	accuracy := max(TargetGap/8, gap*min(ofGap, gap), min(ofGap*gap, ofGap*(d.mixture/d.bestValue-1)))
	tolerance, precision := accuracy*d.bestValue/float64(d.Bands), min(coarsest, accuracy)/8

	m := len(d.Constraints)
	store := make([]float64, d.Bands+m)
	c = &choice{x: store[:d.Bands], spent: store[d.Bands:]}
	bound = floats.Dot(prices, d.master.limits[:len(prices)])
	d.prices = prices[:m]
	clear(d.hessian)
	for k := range c.x {
		d.steps = d.steps[:0]
		for i, q := range d.quotas {
			if prices[m+i] > 0 && q.group.has(k) {
				d.steps = append(d.steps, step{q.threshold, q.sign * prices[m+i]})
			}
		}
		r := d.respond(k, tolerance, precision)
		c.x[k], c.value, bound = r.x, c.value+r.rate, bound+r.ceiling
		for i := range m {
			c.spent[i] += r.costs[2*i]
			for j := 0; j < m && r.give > 0; j++ {
				d.hessian[i*m+j] += r.give * r.costs[2*i+1] * r.costs[2*j+1]
			}
		}
	}
	return c, bound
}
