package quasistatic

import "math"

// choice is the allocation in a region with the highest Lagrangian at a price.
// It need not keep to the budget.
type choice struct {
	price, rate, spent float64
	// cost is η(χ) of the links on their concave stretches, and otherwise zero.
	cost []float64
	odd  corner
}

// dual returns the upper bound that the choice proves for its region.
func (c *choice) dual(epsilon float64) float64 {
	return c.rate + c.price*(epsilon-c.spent)
}

// corner is an end of a convex part that is open to the odd link. The maximum
// of a convex function is at one of them.
type corner struct {
	link       int
	rate, cost float64
}

// noCorner stands for having no odd link.
var noCorner = corner{link: -1}

// relaxation maximises the Lagrangian over one region after another.
type relaxation struct {
	links    []Link
	shapes   []shape
	groupOf  []int
	rankings []ranking

	region  *region
	corners []corner

	// best is each link's best concave point at the last price.
	best   []point
	profit []float64
	rank   []int
}

func newRelaxation(p Problem, most float64) *relaxation {
	n := len(p.Links)
	r := &relaxation{links: p.Links, shapes: make([]shape, n), best: make([]point, n), profit: make([]float64, n), rank: make([]int, n)}
	for k, link := range p.Links {
		if k > 0 && link == p.Links[k-1] {
			r.shapes[k] = r.shapes[k-1]
		} else {
			r.shapes[k] = link.shape(most)
		}
		r.best[k] = r.shapes[k].until
	}
	var groups int
	r.groupOf, groups = groupLinks(r.shapes, p.Epsilon)
	r.rankings = make([]ranking, groups)
	return r
}

// enter prepares for choices in g.
func (r *relaxation) enter(g *region) {
	r.region, r.corners = g, r.corners[:0]
	for group, q := range g.quotas {
		r.rankings[group].reset(q)
	}
	var mustBeOdd []int
	for k, allowed := range g.roles {
		r.rank[k] = unranked
		if allowed&concave != 0 {
			r.rankings[r.groupOf[k]].add(k, allowed&silent == 0)
		} else if allowed&silent == 0 {
			mustBeOdd = append(mustBeOdd, k)
		}
	}
	if len(mustBeOdd) == 0 && g.oddLow == 0 {
		r.corners = append(r.corners, noCorner)
	}
	for k, allowed := range g.roles {
		if allowed&odd != 0 && (len(mustBeOdd) == 0 || len(mustBeOdd) == 1 && mustBeOdd[0] == k) {
			r.addCorners(k)
		}
	}
}

func (r *relaxation) addCorners(k int) {
	s, low, high := &r.shapes[k], r.region.oddLow, r.region.oddHigh
	add := func(chi float64) {
		var at point
		switch chi {
		case 0:
		case s.from.chi:
			at = s.from
		case s.until.chi:
			at = s.until
		case s.end.chi:
			at = s.end
		default:
			at = r.links[k].at(chi)
		}
		r.corners = append(r.corners, corner{k, at.rate.Effective, at.cost.value})
	}
	if s.convexStart && low < s.from.chi {
		add(low)
		add(min(high, s.from.chi))
	}
	if high > s.until.chi {
		add(max(low, s.until.chi))
		add(high)
	}
}

// choose returns nil when the region is empty.
func (r *relaxation) choose(price float64) *choice {
	r.rankLinks(price)
	odd, found := r.bestCorner(price)
	if !found {
		return nil
	}
	c := &choice{price: price, rate: odd.rate, spent: odd.cost, cost: make([]float64, len(r.links)), odd: odd}
	for group := range r.rankings {
		links, _ := r.pick(group, odd)
		for _, k := range links {
			if k != odd.link {
				c.cost[k] = r.best[k].cost.value
				c.rate += r.best[k].rate.Effective
				c.spent += c.cost[k]
			}
		}
	}
	return c
}

func (r *relaxation) rankLinks(price float64) {
	last := -1
	for k, allowed := range r.region.roles {
		if allowed&concave == 0 {
			continue
		}
		if last >= 0 && r.links[k] == r.links[last] {
			r.best[k] = r.best[last]
		} else {
			r.links[k].bestConcave(&r.shapes[k], price, &r.best[k])
		}
		r.profit[k], last = r.best[k].profit(price), k
	}
	for group := range r.rankings {
		r.rankings[group].sort(r.profit, r.rank)
	}
}

// bestCorner chooses the odd link, which changes the pick of its own group only.
func (r *relaxation) bestCorner(price float64) (best corner, found bool) {
	// without[g] is the profit of all groups but g. It is summed from both
	// ends, because a group's profit may be −∞.
	without := make([]float64, len(r.rankings))
	var before, after float64
	for first := range without {
		last := len(without) - 1 - first
		without[first] += before
		without[last] += after
		_, firstProfit := r.pick(first, noCorner)
		_, lastProfit := r.pick(last, noCorner)
		before, after = before+firstProfit, after+lastProfit
	}
	bestProfit := math.Inf(-1)
	for _, c := range r.corners {
		group := r.groupOf[max(c.link, 0)]
		_, own := r.pick(group, c)
		if profit := without[group] + own + c.rate - price*c.cost; profit > bestProfit {
			best, bestProfit, found = c, profit, true
		}
	}
	return best, found
}

func (r *relaxation) pick(group int, odd corner) (links []int, profit float64) {
	if odd != noCorner && r.groupOf[odd.link] == group {
		return r.rankings[group].pick(r.rank[odd.link])
	}
	return r.rankings[group].pick(unranked)
}
