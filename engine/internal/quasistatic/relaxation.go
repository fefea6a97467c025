package quasistatic

import (
	"cmp"
	"math"
	"slices"
)

// roles is a set of the parts that a link may play.
//
// Two links on convex parts of their curves would gain by trading budget. So
// at an optimum every link is silent or on its concave stretch, except at most
// one, the odd link.
type roles uint8

const (
	silent roles = 1 << iota
	concave
	odd
)

// region is a set of allocations: a node of the branch-and-bound tree.
type region struct {
	// roles is shared between regions, and is copied before a change.
	roles []roles
	// fewest and most limit the number of links on their concave stretches.
	fewest, most int
	// oddLow and oddHigh limit the χ of the odd link, whichever that is. There
	// need not be one while oddLow is zero.
	oddLow, oddHigh float64

	// bound and price come from the parent, until the region is explored.
	bound, price float64
}

// choice is the allocation in a region with the highest Lagrangian at a price.
// It need not keep to the budget.
type choice struct {
	price, rate, spent float64
	// cost is η(χ) of the links on their concave stretches, and otherwise zero.
	cost  []float64
	count int
	// oddLink is −1 when there is none.
	oddLink int
	oddCost float64
}

// dual returns the upper bound that the choice proves for its region.
func (c *choice) dual(epsilon float64) float64 {
	return c.rate + c.price*(epsilon-c.spent)
}

// relaxation maximises the Lagrangian over one region after another.
type relaxation struct {
	links  []Link
	shapes []shape
	// best is each link's best concave point at the last price.
	best []point

	region *region
	// corners holds the ends of the convex parts open to the odd link. The
	// maximum of a convex function is at one of them.
	corners []corner
	// ranked lists the links that may be concave: first the required ones,
	// which may not be silent, then the others by falling profit.
	ranked   []int
	required int
	// onlyOdd counts the links that have no other role.
	onlyOdd int

	profit, totals []float64
	rank           []int
}

type corner struct {
	link       int
	rate, cost float64
}

func newRelaxation(links []Link, most float64) *relaxation {
	n := len(links)
	r := &relaxation{
		links: links, shapes: make([]shape, n), best: make([]point, n),
		profit: make([]float64, n), totals: make([]float64, n+1), rank: make([]int, n),
	}
	for k, link := range links {
		if k > 0 && link == links[k-1] {
			r.shapes[k] = r.shapes[k-1]
		} else {
			r.shapes[k] = link.shape(most)
		}
		r.best[k] = r.shapes[k].until
	}
	return r
}

// everything returns the root of the tree.
func (r *relaxation) everything(most float64) *region {
	all := &region{roles: make([]roles, len(r.links)), most: len(r.links), oddHigh: most, bound: math.Inf(1)}
	for k := range all.roles {
		all.roles[k] = silent | odd
		if r.shapes[k].hasConcave {
			all.roles[k] |= concave
		}
	}
	return all
}

// enter prepares for choices in g.
func (r *relaxation) enter(g *region) {
	r.region, r.ranked, r.corners = g, r.ranked[:0], r.corners[:0]
	r.required, r.onlyOdd = 0, 0
	for k, allowed := range g.roles {
		r.rank[k] = len(r.links)
		switch {
		case allowed&(concave|silent) == concave:
			r.ranked = slices.Insert(r.ranked, r.required, k)
			r.required++
		case allowed&concave != 0:
			r.ranked = append(r.ranked, k)
		case allowed&silent == 0:
			r.onlyOdd++
		}
	}
	for k, allowed := range g.roles {
		if allowed&odd != 0 && (r.onlyOdd == 0 || r.onlyOdd == 1 && allowed == odd) {
			r.addCorners(k)
		}
	}
}

func (r *relaxation) addCorners(k int) {
	s, low, high := &r.shapes[k], r.region.oddLow, r.region.oddHigh
	add := func(chi float64) {
		at := point{}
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
	profitable := r.required
	for profitable < len(r.ranked) && r.profit[r.ranked[profitable]] > 0 {
		profitable++
	}
	best, bestEnd, bestProfit := corner{link: -1}, 0, math.Inf(-1)
	consider := func(c corner, rank int) {
		end, profit := r.bestPrefix(profitable, rank)
		if profit += c.rate - price*c.cost; profit > bestProfit {
			best, bestEnd, bestProfit = c, end, profit
		}
	}
	if r.region.oddLow == 0 && r.onlyOdd == 0 {
		consider(corner{link: -1}, len(r.links))
	}
	for _, c := range r.corners {
		consider(c, r.rank[c.link])
	}
	if math.IsInf(bestProfit, -1) {
		return nil
	}
	chosen := &choice{
		price: price, rate: best.rate, spent: best.cost,
		cost: make([]float64, len(r.links)), oddLink: best.link, oddCost: best.cost,
	}
	for _, k := range r.ranked[:bestEnd] {
		if k != best.link {
			chosen.cost[k] = r.best[k].cost.value
			chosen.rate += r.best[k].rate.Effective
			chosen.spent += chosen.cost[k]
			chosen.count++
		}
	}
	return chosen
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
	slices.SortFunc(r.ranked[r.required:], func(a, b int) int {
		return cmp.Or(cmp.Compare(r.profit[b], r.profit[a]), a-b)
	})
	for i, k := range r.ranked {
		r.rank[k], r.totals[i+1] = i, r.totals[i]+r.profit[k]
	}
}

// bestPrefix picks the concave links, given that the odd link has the rank
// skipped: they are ranked[:end] without it. The profit is −∞ when the region's
// limits on their number cannot be kept.
func (r *relaxation) bestPrefix(profitable, skipped int) (end int, profit float64) {
	countUpTo := func(end int) int {
		if skipped < end {
			return end - 1
		}
		return end
	}
	fewest := max(r.region.fewest, countUpTo(r.required))
	most := min(r.region.most, countUpTo(len(r.ranked)))
	if fewest > most {
		return 0, math.Inf(-1)
	}
	count := min(max(countUpTo(profitable), fewest), most)
	if skipped < count {
		return count + 1, r.totals[count+1] - r.profit[r.ranked[skipped]]
	}
	return count, r.totals[count]
}
