package quasistatic

import (
	"context"
	"math"

	"covertlab/engine/internal/separable"
)

const (
	// firstStride is the first change of ln(price) in the search for a price on
	// the other side of the budget. Each further one is strideGrowth times more.
	firstStride, strideGrowth = 0.05, 2.5
	// maxPrices bounds the prices tried in one region; about ten are usual.
	maxPrices = 80
	// priceReach is how far, in ln(price), a stride may go without overflow.
	priceReach = 100
	// looseDual is how well a region's dual is minimised before the region is
	// split, as a fraction of the gap that will remain.
	looseDual = 0.1
	// workPerPrice is the fixed cost of trying a price, in evaluations of a link.
	workPerPrice = 4
)

// tree is a best-first branch and bound. Each region's bound is its Lagrangian
// dual, the minimum over the price λ of max (Σ r − λ·Σ η) + λε.
//
// The package separable finds the same optimum, but knows nothing of the links'
// shapes, and takes up to five times as long for near twins.
type tree struct {
	Problem
	*relaxation
	work int

	bestChi  []float64
	bestRate float64
}

// branchAndBound needs the links in the order that contenders gives them.
func (p Problem) branchAndBound(ctx context.Context, most float64, workLimit int) (Solution, error) {
	if found, certified := p.fillAndCertify(most); certified {
		return found, nil
	}
	t := tree{Problem: p, relaxation: newRelaxation(p, most)}
	t.offer(p.Equal())
	whole := wholeRegion(t.shapes, len(t.rankings), most)
	whole.price = t.bestRate / p.Epsilon
	bound, err := separable.BestFirst(whole, func(g *region) float64 { return g.bound }, func() bool { return t.work < workLimit },
		func(g *region) ([]*region, error) { return t.explore(ctx, g) })
	if err != nil {
		return Solution{}, err
	}
	if polished, ok := p.waterFill(t.bestChi, most, nil); ok {
		found, _ := polished.solution()
		t.offer(found.Chi)
	}
	bound = max(bound, t.bestRate) * (1 + separable.BoundPadding)
	return Solution{Chi: t.bestChi, UpperBound: bound, Limited: bound > t.bestRate*(1+separable.OptimalGap)}, nil
}

func (t *tree) beaten(bound float64) bool {
	return bound <= t.bestRate*(1+separable.TargetGap)
}

// explore lowers g's bound, and returns its parts if it must be split.
//
// The dual is convex in the price. Once a choice over the budget and one under
// it are known, the mixture of the two that spends ε is a floor under the dual,
// and the slope between them is the next price to try.
func (t *tree) explore(ctx context.Context, g *region) ([]*region, error) {
	if t.beaten(g.bound) {
		return nil, nil
	}
	t.enter(g)
	var over, under *choice
	price, stride := g.price, firstStride
	for range maxPrices {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c := t.tighten(g, price)
		if t.beaten(g.bound) {
			break
		}
		if c.spent > t.Epsilon {
			over, price = c, price*math.Exp(stride)
		} else {
			under, price = c, price/math.Exp(stride)
		}
		stride = min(stride*strideGrowth, priceReach)
		if over == nil || under == nil {
			if c.spent <= t.Epsilon && c.rate > t.bestRate {
				t.offerScaled(c)
			}
			continue
		}
		price = min(max((over.rate-under.rate)/(over.spent-under.spent), over.price), under.price)
		mixture := under.rate + price*(t.Epsilon-under.spent)
		if !t.dualSettled(g, mixture, over, under) {
			continue
		}
		if parts := t.split(g, over, under); parts != nil {
			return parts, nil
		}
	}
	return nil, nil
}

// tighten lowers g's bound to the dual at a price.
func (t *tree) tighten(g *region, price float64) *choice {
	t.work += len(t.Links) + workPerPrice
	c := t.choose(price)
	if c == nil {
		g.bound = math.Inf(-1)
	} else if dual := c.dual(t.Epsilon); dual < g.bound {
		g.bound, g.price = dual, price
	}
	return c
}

// dualSettled reports whether more prices would not close g, even after the
// two choices have been tried as allocations.
func (t *tree) dualSettled(g *region, mixture float64, over, under *choice) bool {
	settled := func() bool { return g.bound-mixture <= looseDual*(g.bound-t.bestRate) }
	if !settled() {
		return false
	}
	t.offerScaled(over)
	t.offerScaled(under)
	return settled() && !t.beaten(g.bound)
}

// offerScaled scales the choice's costs so that they spend the budget.
func (t *tree) offerScaled(c *choice) {
	if c.spent == 0 {
		return
	}
	t.work += len(c.cost)
	scale := t.budget() / c.spent
	chi := make([]float64, len(c.cost))
	for k, cost := range c.cost {
		if k == c.odd.link {
			cost = c.odd.cost
		}
		chi[k] = EtaInverse(cost * scale)
	}
	t.offer(chi)
}

// offer keeps a feasible allocation if it is the best so far.
func (t *tree) offer(chi []float64) {
	if rate := t.SumRate(chi); rate > t.bestRate {
		t.bestChi, t.bestRate = chi, rate
	}
}
